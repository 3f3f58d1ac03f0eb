// A first truss: the layout programme on a ground structure of many nodes.
import { areaOf } from "../../math/geometry/region.js";
import { minBy } from "../../math/geometry/scalar.js";
import type { Segment } from "../../math/geometry/segment.js";
import { distance, lerp, type Vec } from "../../math/geometry/vector.js";
import { ALIGNED, followsLine, indices, type Goal, type Layout } from "../layout.js";
import type { SearchSpace } from "../space/space.js";
import { chooseForces, priceOutCrossings, priceOutSharpAngles } from "./choose.js";
import { latticeOf, neighboursIn, type LatticeSpacing } from "./lattice.js";
import { anchorNodes, nodeAt, withNodes, type NodeSet } from "./node-set.js";
import { pairsOf, type Pair } from "./pairs.js";
import { cornerPoints, gridLines, pointsAcross, snapped } from "./proposals.js";
import { favourMainZones, priceByField } from "./rechoose.js";
import { loadedMembers, tidied } from "./tidy.js";

/** Where a first truss takes its nodes from, and the lines along which its members come cheaper. */
export interface Source {
  readonly origin: string;
  readonly points: readonly Vec[];
  readonly lines: readonly Segment[];
}

const ROUNDS = 4;
const LATTICE_ROUNDS = 12;
/** More would make a first truss slow to find. */
const MOST_PANEL_NODES = 48;
/** On the price of a member along one of the source's lines. */
const DISCOUNT = 0.75;

/** Of a strut against a tie, in the plainest truss. Free struts would be woven into nets of arches. */
const PLAIN_STRUT = 0.4;

/**
 * `nodeCount` is a start: it doubles, twice at most, while the loads cannot be balanced.
 * `jointCost`, from 0 to 1, prices every joint and strut, for a truss of fewer members.
 */
export function startingLayout(
  space: SearchSpace,
  goal: Goal,
  source: Source,
  nodeCount: number,
  random: () => number,
  jointCost = 0,
): Layout {
  for (let attempt = 0; ; attempt++) {
    const nodeSet = groundNodes(space, goal, source, nodeCount * 2 ** attempt, random);
    const layout = layoutOn(space, goal, source, nodeSet, { jointCost, ifBalanced: attempt < 2 });
    if (layout) return layout;
  }
}

/** The truss of a beam drawn by hand: nodes at the corners, and across the member from each load and corner. */
export function panelledLayout(space: SearchSpace, goal: Goal, source: Source): Layout | undefined {
  const bare = anchorNodes(space, false);
  const corners = cornerPoints(space);
  const points = [...corners, ...pointsAcross(space, [...corners, ...bare.nodes.map(({ at }) => at)])];
  const nodeSet = withNodes(space, bare, points, 0.3 * space.minLength, bare.nodes.length + MOST_PANEL_NODES);
  return layoutOn(space, goal, source, nodeSet, { jointCost: 0.5, ifBalanced: true });
}

export interface Lattice extends LatticeSpacing {
  /** The most panels that a member spans. */
  readonly reach: number;
  readonly jointCost: number;
}

/** Undefined where the lattice cannot balance the loads. */
export function latticeLayout(space: SearchSpace, goal: Goal, source: Source, spacing: Lattice): Layout | undefined {
  const lattice = latticeOf(space, spacing);
  const { nodeSet } = lattice;
  const pairs = pairsOf(space, goal, nodeSet, ALIGNED, neighboursIn(space, lattice, spacing.reach));
  priceFirstPairs(space, goal, source, nodeSet, pairs, spacing.jointCost);
  // Of two combinations that mirror each other one is solved: tidying gives the other.
  const imageOf = (k: number): number => space.symmetry?.combinations[k] ?? k;
  const order = indices(space.combinationCount).filter((k) => k <= imageOf(k));
  let offending = order;
  for (let round = 0; round < LATTICE_ROUNDS && offending.length > 0; round++) {
    const imbalance = chooseForces(space, nodeSet, pairs, { order: offending, sharedPrice: 0.4 });
    if (imbalance > 0.01 * space.load) return undefined;
    if (round === 0) priceOutLightMembers(space, pairs);
    offending = [
      ...new Set([...priceOutSharpAngles(space, nodeSet, pairs, 0), ...priceOutCrossings(space, nodeSet, pairs)]),
    ];
  }
  return tidied(space, nodeSet, loadedMembers(space, pairs), 2 * space.tiny);
}

function layoutOn(
  space: SearchSpace,
  goal: Goal,
  source: Source,
  nodeSet: NodeSet,
  { jointCost, ifBalanced }: { jointCost: number; ifBalanced: boolean },
): Layout | undefined {
  const order = indices(space.combinationCount);
  const pairs = pairsOf(space, goal, nodeSet, ALIGNED);
  priceFirstPairs(space, goal, source, nodeSet, pairs, jointCost);
  const imbalance = chooseForces(space, nodeSet, pairs, { order, sharedPrice: 0.6 });
  if (ifBalanced && imbalance > 0.01 * space.load) return undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const offending = priceOutSharpAngles(space, nodeSet, pairs, 0.04);
    if (offending.length === 0 && round > 0) break;
    if (round === 0) priceOutLightMembers(space, pairs);
    chooseForces(space, nodeSet, pairs, { order, sharedPrice: 0.4 / (1 + round) });
  }
  return tidied(space, nodeSet, loadedMembers(space, pairs), 2 * space.tiny);
}

function priceFirstPairs(
  space: SearchSpace,
  goal: Goal,
  source: Source,
  nodeSet: NodeSet,
  pairs: readonly Pair[],
  jointCost: number,
): void {
  priceByField(space, goal, nodeSet, pairs);
  for (const pair of pairs) {
    const middle = lerp(nodeSet.nodes[pair.from].at, nodeSet.nodes[pair.to].at, 0.5);
    const follows = followsLine(source.lines, space.step, middle, [pair.ux, pair.uy]);
    const discount = follows ? DISCOUNT : 1;
    if (goal.aim === "follow" && !follows)
      [pair.tiePrice, pair.strutPrice] = [pair.tiePrice + pair.length, pair.strutPrice + pair.length];
    pair.tiePrice = discount * pair.tiePrice + (0.2 + jointCost) * space.step;
    pair.strutPrice =
      discount * pair.strutPrice + (0.1 + jointCost) * space.step + jointCost * PLAIN_STRUT * pair.length;
  }
  favourMainZones(space, goal, nodeSet, pairs, 1.2);
}

/** A member costs something whatever its force, which weighs most on the light ones. */
function priceOutLightMembers({ load, step }: SearchSpace, pairs: readonly Pair[]): void {
  for (const pair of pairs) {
    const price = (0.04 * step * load) / (0.08 * load + Math.max(...pair.forces.map(Math.abs)));
    pair.tiePrice += price;
    pair.strutPrice += price;
  }
}

/** The anchors, the corners and the source's points, then crossings of the lines through them, evenly spread. */
function groundNodes(space: SearchSpace, goal: Goal, source: Source, count: number, random: () => number): NodeSet {
  const bare = anchorNodes(space, false);
  const most = bare.nodes.length + count;
  const spacing = Math.sqrt(areaOf(space.boundary.region) / count);
  const corners = cornerPoints(space).slice(0, count / 2);
  const own = source.points.slice(0, count / 2).filter((point) => nodeAt(space, point));
  const fixed = [...bare.nodes.map(({ at }) => at), ...corners];
  const lines = [0, 1].map((axis) => {
    const firm = gridLines(
      fixed.map((point) => point[axis]),
      0.2 * space.strengths.tieRoom(0),
      Infinity,
    );
    const loose = own
      .map((point) => point[axis])
      .filter((value) => firm.every((line) => Math.abs(line - value) > spacing / 2));
    return gridLines([...firm, ...gridLines(loose, spacing / 2, Infinity)], 0, spacing * (0.9 + 0.5 * random()));
  });
  const apart = Math.min(0.6 * space.minLength, spacing / 3);
  let nodeSet = withNodes(
    space,
    bare,
    corners.map((point) => snapped(point, lines, 0.2 * space.strengths.tieRoom(0))),
    apart / 2,
    most,
  );
  nodeSet = withNodes(
    space,
    nodeSet,
    goal.ties === "free" ? own : own.map((point) => snapped(point, lines, spacing)),
    apart,
    most,
  );

  // Crossings on the first lines, those of the anchors and corners, count as if they were farther from the rest.
  const crossings = lines[0].flatMap((x, i) =>
    lines[1].flatMap((y, j) => {
      const node = nodeAt(space, [x, y]);
      const favour = (1 + 0.5 * random()) * (1.5 - i / lines[0].length) * (1.5 - j / lines[1].length);
      return node ? [{ at: node.at, favour, gap: Infinity }] : [];
    }),
  );
  for (let measured = 0; nodeSet.nodes.length < most;) {
    for (; measured < nodeSet.nodes.length; measured++)
      for (const each of crossings) each.gap = Math.min(each.gap, distance(each.at, nodeSet.nodes[measured].at));
    const next = minBy(
      crossings.filter(({ gap }) => gap >= apart),
      ({ gap, favour }) => -gap * favour,
    );
    if (!next) break;
    nodeSet = withNodes(space, nodeSet, [next.at], apart);
    next.gap = 0;
  }
  return nodeSet;
}
