// Chooses members again after a move. The prices are perturbed at random, so that one set of nodes can give many trusses.
import { COVERED } from "../../field/tension/supply.js";
import type { TensionZone } from "../../field/tension/zones.js";
import { ALIGNED, indices, SNAP, tensionIn, type Goal, type Layout } from "../layout.js";
import type { SearchSpace } from "../space/space.js";
import { chooseForces, priceOutSharpAngles } from "./choose.js";
import type { NodeSet } from "./node-set.js";
import { pairsOf, type Pair } from "./pairs.js";
import { drawn } from "./picks.js";
import { favourMainZones, favourZone, priceByField } from "./prices.js";
import { LEAST_CHOSEN, loadedMembers, tidied } from "./tidy.js";

const CHANCES = {
  /** That every pair is offered. Those around the change alone are quicker, and leave the rest as it was tuned. */
  everywhere: 0.15,
  /** That skew ties are offered. Squaring them up finds new layouts, but may fail. */
  skewTies: 0.6,
  /** That the old ties come cheap. Those that are there for the field's sake would never be chosen on price. */
  keepTies: 0.5,
  keepTiesIfBare: 0.1,
  /** That light members are left out, as moving the nodes may well do without them. */
  dropLight: 0.4,
};
/** The heaviest of those, as a share of the design load. */
const LIGHT = 0.04;
/** Moving the nodes can mend an imbalance of this share of the design load. */
const MENDABLE = 0.08;

/** In steps: what a new tie pays, so that the truss changes only for a gain. This many new struts pay as much. */
const [ENTRY_PRICE, STRUTS_A_TIE] = [{ least: 0, spread: 0.5, power: 2 }, 5];
/** The share by which the prices of ties vary. Struts are so cheap that they need this many times more. */
const [NOISE, STRUT_NOISE] = [{ least: 0, spread: 0.3, power: 2 }, 3];
/** Of another combination's tie: mostly cheap, and at times `dear`, so that each finds its own; then cheap again. */
const SHARED_PRICE = { first: { least: 0.05, spread: 0.9, power: 3 }, dear: 0.4, later: 0.1 };
/** On the tension that a main zone wants, so that its ties do not fall just short. */
const ZONE_MARGIN = 1.05;

/** An angle this much too sharp may yet be opened by moving nodes, radians. */
const ANGLE_SLACK = { least: 0, spread: 0.25, power: 2 };
/** Further programmes for sharper ones. A trial that needs more is seldom accepted. */
const ANGLE_ROUNDS = 2;

/** A change to a layout: its new nodes, and what the choice of members is to avoid or favour. */
export interface Change {
  readonly nodeSet: NodeSet;
  /** Members of the old layout that may not come back. */
  readonly banned: readonly number[];
  /** A zone in which ties come cheap. */
  readonly zone?: TensionZone;
}

/** For each two nodes of a set, row by row: the old member that joined them, or -1. */
function oldMembersOf({ cuts, ends }: Layout, { nodes }: NodeSet): Int32Array {
  const newIndices = new Int32Array(cuts.length).fill(-1);
  nodes.forEach(({ oldNodes }, node) => oldNodes.forEach((old) => (newIndices[old] = node)));
  const members = new Int32Array(nodes.length * nodes.length).fill(-1);
  for (let arm = 0; arm < ends.length; arm++) {
    if (newIndices[ends[arm]] >= 0 && newIndices[ends[arm ^ 1]] >= 0)
      members[newIndices[ends[arm]] * nodes.length + newIndices[ends[arm ^ 1]]] = arm >> 1;
  }
  return members;
}

/** The nodes that are new, or have lost a member. */
function disturbedNodes({ ends }: Layout, { nodeSet, banned }: Change): boolean[] {
  const remains = (node: number): boolean => nodeSet.nodes.some(({ oldNodes }) => oldNodes.includes(node));
  const lostMember = indices(ends.length)
    .filter((arm) => banned.includes(arm >> 1) || !remains(ends[arm ^ 1]))
    .map((arm) => ends[arm]);
  return nodeSet.nodes.map(({ oldNodes }) => oldNodes.length !== 1 || lostMember.includes(oldNodes[0]));
}

/** Sets the pairs' forces; false where they leave more out of balance than moving nodes could mend. */
function solved(space: SearchSpace, nodeSet: NodeSet, pairs: readonly Pair[], random: () => number): boolean {
  const balances = (order: readonly number[], sharedPrice: number): boolean =>
    chooseForces(space, nodeSet, pairs, { order, sharedPrice }) < MENDABLE * space.load;
  const first = Math.floor(random() * space.combinationCount);
  const order = indices(space.combinationCount).map((k) => (first + k) % space.combinationCount);
  const sharedPrice = drawn(SHARED_PRICE.first, random);
  if (!balances(order, sharedPrice)) return false;
  // Where sharing was dear, the combinations have each found their own ties, and may now agree on some.
  if (order.length > 1 && sharedPrice > SHARED_PRICE.dear) balances(order, SHARED_PRICE.later);
  const slack = drawn(ANGLE_SLACK, random);
  for (let round = 0; round < ANGLE_ROUNDS; round++) {
    const offending = priceOutSharpAngles(space, nodeSet, pairs, slack);
    if (offending.length === 0) break;
    if (!balances(offending, SHARED_PRICE.later)) return false;
  }
  return true;
}

/** Chooses members for a changed layout, at prices with some chance in them; undefined where it cannot balance. */
export function rechoose(
  space: SearchSpace,
  goal: Goal,
  old: Layout,
  change: Change,
  random: () => number,
): Layout | undefined {
  const { nodeSet, banned, zone } = change;
  const oldMembers = oldMembersOf(old, nodeSet);
  const count = nodeSet.nodes.length;
  const disturbed = disturbedNodes(old, change);
  const everywhere = random() < CHANCES.everywhere;
  const wanted = new Uint8Array(count * count);
  for (let i = 0; i < wanted.length; i++) {
    const open =
      oldMembers[i] >= 0
        ? !banned.includes(oldMembers[i])
        : everywhere || disturbed[Math.floor(i / count)] || disturbed[i % count];
    wanted[i] = open ? 1 : 0;
  }
  const pairs = pairsOf(space, goal, nodeSet, random() < CHANCES.skewTies ? SNAP : ALIGNED, wanted);
  priceByField(space, goal, nodeSet, pairs);

  const entryPrice = space.step * drawn(ENTRY_PRICE, random);
  const noise = drawn(NOISE, random);
  const keepsTies = random() < (goal.aim === "bare" ? CHANCES.keepTiesIfBare : CHANCES.keepTies);
  for (const pair of pairs) {
    const member = oldMembers[pair.from * count + pair.to];
    pair.tiePrice = pair.tiePrice * (1 + noise * random()) + (member < 0 ? entryPrice : 0);
    pair.strutPrice =
      pair.strutPrice * (1 + STRUT_NOISE * noise * random()) + (member < 0 ? entryPrice / STRUTS_A_TIE : 0);
    if (member < 0) continue;
    for (let k = 0; k < old.forces.length; k++) pair.forces[k] = old.forces[k][member];
    if (keepsTies) pair.cheapTension = Math.max(pair.cheapTension, tensionIn(old.forces, member));
  }
  if (zone) favourZone(zone, nodeSet, pairs, COVERED * (1 + random()));
  else if (!keepsTies) favourMainZones(space, goal, nodeSet, pairs, ZONE_MARGIN);

  if (!solved(space, nodeSet, pairs, random)) return undefined;
  const least = random() < CHANCES.dropLight ? LIGHT * random() * space.load : LEAST_CHOSEN * space.tiny;
  return tidied(space, nodeSet, loadedMembers(space, pairs), least);
}
