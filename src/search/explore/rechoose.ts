import { compressionAlignment } from "../../field/tension/stress-raster.js";
import { COVERED, tieSupply } from "../../field/tension/supply.js";
import type { TensionZone } from "../../field/tension/zones.js";
import { ALIGNED, indices, skewOf, tensionIn, wantedIn, type Goal, type Layout } from "../layout.js";
import { INCLINED_PRICE, SKEW_PRICE, STRUT_PRICE } from "../relax/tuning.js";
import type { SearchSpace } from "../space/space.js";
import { chooseForces, priceOutSharpAngles } from "./choose.js";
import type { NodeSet } from "./node-set.js";
import { pairsOf, type Pair } from "./pairs.js";
import { loadedMembers, tidied } from "./tidy.js";

/** A tie may be chosen with this skew (a sine), and is then squared up. */
export const SNAP = 0.2;

/** A change to a layout: its new nodes, and what the choice of members is to shun or seek. */
export interface Change {
  readonly nodeSet: NodeSet;
  /** Members of the old layout that may not come back. */
  readonly banned: readonly number[];
  /** A zone in which ties come cheap. */
  readonly zone?: TensionZone;
}

/** Prices struts by how far they turn from the elastic compression, and ties by their skew. */
export function priceByField(space: SearchSpace, goal: Goal, nodeSet: NodeSet, pairs: readonly Pair[]): void {
  for (const pair of pairs) {
    const a = nodeSet.nodes[pair.from].at;
    const b = nodeSet.nodes[pair.to].at;
    let alignment = goal.aim === "bare" ? 1 : 0;
    for (let k = 0; alignment < 0.9 && k < space.combinationCount; k++) {
      alignment = Math.max(alignment, compressionAlignment(space.guide.raster, k, a[0], a[1], b[0], b[1]));
    }
    pair.strutPrice = STRUT_PRICE * pair.length * (3 - 2 * alignment);
    const skew = skewOf(pair.ux, pair.uy, "orthogonal");
    if (skew > ALIGNED) pair.tiePrice *= goal.aim === "cage" && skew > SNAP ? INCLINED_PRICE : SKEW_PRICE;
    else if (goal.aim === "cage" && pair.mayPull) pair.cheapTension = space.cage.placingOf([a, b]).credit;
  }
}

/** `share` is of the force that the goal wants in each. */
export function favourMainZones(
  space: SearchSpace,
  goal: Goal,
  nodeSet: NodeSet,
  pairs: readonly Pair[],
  share: number,
): void {
  space.guide.zones.forEach((zone, index) => {
    const wanted = wantedIn(space, goal, index);
    if (zone.main && wanted > 0) favourZone(zone, nodeSet, pairs, share * wanted);
  });
}

/** Makes a tie that runs through a zone cheap, up to a share of the zone's force. */
function favourZone(zone: TensionZone, nodeSet: NodeSet, pairs: readonly Pair[], share: number): void {
  for (const pair of pairs) {
    if (!pair.mayPull) continue;
    const a = nodeSet.nodes[pair.from].at;
    const b = nodeSet.nodes[pair.to].at;
    const inside =
      (tieSupply(zone, a[0], a[1], b[0], b[1]) * 2 * zone.halfLength) / Math.min(pair.length, 2 * zone.halfLength);
    if (inside > 0.45) pair.cheapTension = Math.max(pair.cheapTension, share * zone.force);
  }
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
    chooseForces(space, nodeSet, pairs, { order, sharedPrice }) < 0.08 * space.load;
  const first = Math.floor(random() * space.combinationCount);
  const order = indices(space.combinationCount).map((k) => (first + k) % space.combinationCount);
  const sharedPrice = 0.05 + 0.9 * random() ** 3;
  if (!balances(order, sharedPrice)) return false;
  // Where sharing was dear, the combinations have each found their own ties, and may now agree on some.
  if (order.length > 1 && sharedPrice > 0.4) balances(order, 0.1);
  // An angle a little too sharp may yet be opened by moving nodes.
  const slack = 0.25 * random() ** 2;
  for (let round = 0; round < 2; round++) {
    const offending = priceOutSharpAngles(space, nodeSet, pairs, slack);
    if (offending.length === 0) break;
    if (!balances(offending, 0.1)) return false;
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
  // Mostly the choice is opened only around the change, which is quicker and leaves the rest as it was tuned.
  const disturbed = disturbedNodes(old, change);
  const everywhere = random() < 0.15;
  const wanted = new Uint8Array(count * count);
  for (let i = 0; i < wanted.length; i++) {
    const open =
      oldMembers[i] >= 0
        ? !banned.includes(oldMembers[i])
        : everywhere || disturbed[Math.floor(i / count)] || disturbed[i % count];
    wanted[i] = open ? 1 : 0;
  }
  const pairs = pairsOf(space, goal, nodeSet, random() < 0.6 ? SNAP : ALIGNED, wanted);
  priceByField(space, goal, nodeSet, pairs);

  const entryPrice = space.step * 0.5 * random() ** 2;
  const noise = 0.3 * random() ** 2;
  // Ties that are there for the field's sake would never be chosen on price.
  const keepsTies = random() < (goal.aim === "bare" ? 0.1 : 0.5);
  for (const pair of pairs) {
    const member = oldMembers[pair.from * count + pair.to];
    pair.tiePrice = pair.tiePrice * (1 + noise * random()) + (member < 0 ? entryPrice : 0);
    pair.strutPrice = pair.strutPrice * (1 + 3 * noise * random()) + (member < 0 ? entryPrice / 5 : 0);
    if (member < 0) continue;
    for (let k = 0; k < old.forces.length; k++) pair.forces[k] = old.forces[k][member];
    if (keepsTies) pair.cheapTension = Math.max(pair.cheapTension, tensionIn(old.forces, member));
  }
  if (zone) favourZone(zone, nodeSet, pairs, COVERED * (1 + random()));
  else if (!keepsTies) favourMainZones(space, goal, nodeSet, pairs, 1.05);

  if (!solved(space, nodeSet, pairs, random)) return undefined;
  // Light members are left out on trial: moving the nodes may well do without them.
  const least = random() < 0.4 ? 0.04 * random() * space.load : 2 * space.tiny;
  return tidied(space, nodeSet, loadedMembers(space, pairs), least);
}
