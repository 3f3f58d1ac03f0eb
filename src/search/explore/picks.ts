// Random picks of a layout's members and nodes, and of places for new ones.
import { minBy, sum } from "../../math/geometry/scalar.js";
import { along, leftOf, lerp, sub, type Vec } from "../../math/geometry/vector.js";
import { armsOf, greatestForceIn, indices, lumpingFor, type Goal, type Layout } from "../layout.js";
import { runFrom } from "../space/boundary.js";
import type { SearchSpace } from "../space/space.js";
import { mirrorNodes } from "../space/symmetry.js";
import { nodeSetOf, pointOf, startDepth, type NodeSet } from "./node-set.js";

/** The chance that a pick goes to where a limit is breached, which is where a change is most needed. */
const AT_BREACH = { member: 0.5, node: 0.4 };
/**
 * Cumulative chances of the kinds of place for a new node; the rest lie beside a member. One that is level with a node
 * and plumb with another suits square ties, so free layouts need fewer.
 */
const PLACES = { proposed: 0.25, inLineIfFree: 0.35, inLine: 0.5, onMember: 0.6, onRay: 0.8 };
/** Of a member's length: clear of its ends. */
const ON_MEMBER = { least: 0.2, spread: 0.6 };
/** Of the way from a node to a face. It overshoots, so that many places end at the face, where chords lie. */
const ON_RAY = { least: 0.15, spread: 1.2 };
/** The width of the band about a member, in its lengths: enough to make an arch of a strut. */
const BESIDE_MEMBER = 0.8;

interface Range {
  readonly least: number;
  readonly spread: number;
  readonly power?: number;
}

export interface MoveContext {
  readonly space: SearchSpace;
  readonly goal: Goal;
  readonly layout: Layout;
  /** A node at which the layout breaks a limit, or -1. */
  readonly breachedNode: number;
  readonly proposals: readonly Vec[];
  readonly random: () => number;
}

export const pick = <T>(items: readonly T[], random: () => number): T => items[Math.floor(random() * items.length)];
/** A number from `least` up to `least + spread`. A `power` above 1 makes the low ones likelier. */
export const drawn = ({ least, spread, power = 1 }: Range, random: () => number): number =>
  least + spread * random() ** power;
export const memberIndices = (layout: Layout): number[] => indices(layout.ends.length / 2);
export const endsOf = (layout: Layout, member: number): [Vec, Vec] => [
  pointOf(layout, layout.ends[2 * member]),
  pointOf(layout, layout.ends[2 * member + 1]),
];
const imagesOf = ({ space, layout }: MoveContext): number[] =>
  space.symmetry ? mirrorNodes(space.symmetry, layout.points) : layout.cuts.map((_, i) => i);

/** One at the breached node, or else the least of `draws` members by some measure (tournament selection). */
export function someMember(
  { layout, breachedNode, random }: MoveContext,
  measure: (member: number) => number,
  draws: number,
): number {
  const atBreach = memberIndices(layout).filter(
    (m) => layout.ends[2 * m] === breachedNode || layout.ends[2 * m + 1] === breachedNode,
  );
  if (atBreach.length > 0 && random() < AT_BREACH.member) return pick(atBreach, random);
  return minBy(
    indices(draws).map(() => pick(memberIndices(layout), random)),
    measure,
  )!;
}

export function withImage(context: MoveContext, member: number): number[] {
  const { ends } = context.layout;
  const images = imagesOf(context);
  const mirrored = [images[ends[2 * member]], images[ends[2 * member + 1]]];
  return memberIndices(context.layout).filter(
    (m) => m === member || (mirrored.includes(ends[2 * m]) && mirrored.includes(ends[2 * m + 1])),
  );
}

/** The layout's nodes less a free one, more likely one that little force goes through. */
export function withoutSomeNode(context: MoveContext): NodeSet | undefined {
  const { space, layout, breachedNode, random } = context;
  const free = indices(layout.cuts.length).slice(lumpingFor(space, layout).anchors.length);
  if (free.length === 0) return undefined;
  const arms = armsOf(layout.cuts.length, layout.ends);
  const lightest = minBy([pick(free, random), pick(free, random)], (node) =>
    sum(arms[node], (arm) => greatestForceIn(layout.forces, arm >> 1)),
  )!;
  const node = free.includes(breachedNode) && random() < AT_BREACH.node ? breachedNode : lightest;
  const gone = [node, imagesOf(context)[node]];
  return { split: layout.split, nodes: nodeSetOf(layout).nodes.filter((_, i) => !gone.includes(i)) };
}

/** A place for a new node. */
function somePlace(context: MoveContext): Vec {
  const { space, goal, layout, proposals, random } = context;
  const someNode = (): Vec => pointOf(layout, Math.floor(random() * layout.cuts.length));
  const [a, b] = endsOf(
    layout,
    someMember(context, () => 0, 1),
  );
  const choice = random();
  if (choice < PLACES.proposed && proposals.length > 0) return pick(proposals, random);
  if (choice < (goal.ties === "free" ? PLACES.inLineIfFree : PLACES.inLine)) return [someNode()[0], someNode()[1]];
  if (choice < PLACES.onMember) return lerp(a, b, drawn(ON_MEMBER, random));
  if (choice < PLACES.onRay) {
    const bearing = Math.floor(random() * 8) * (goal.ties === "orthogonal" ? Math.PI / 2 : Math.PI / 4);
    const direction: Vec = [Math.cos(bearing), Math.sin(bearing)];
    const from = someNode();
    return along(from, direction, reachFrom(space, from, direction) * Math.min(1, drawn(ON_RAY, random)));
  }
  return along(lerp(a, b, random()), leftOf(sub(b, a)), BESIDE_MEMBER * (random() - 0.5));
}

/** How far a node can go from a point before it is too near a face. */
export function reachFrom(space: SearchSpace, from: Vec, direction: Vec): number {
  const run = runFrom(space.boundary.region, from, direction);
  return Number.isFinite(run) ? Math.max(0, run - startDepth(space)) : 0;
}

export const somePlaces = (context: MoveContext, most: number): Vec[] =>
  indices(1 + Math.floor(context.random() * most)).map(() => somePlace(context));
