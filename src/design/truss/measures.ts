import { sum } from "../../math/geometry/scalar.js";
import { directionOf, type Segment } from "../../math/geometry/segment.js";
import { distance, dot, type Vec } from "../../math/geometry/vector.js";
import type { Truss, TrussMember } from "./types.js";

/** The cosine above which two members are in line: 1°. */
export const STRAIGHT = 0.99985;

export const greatestTension = (member: TrussMember): number => Math.max(0, ...Object.values(member.forces));
/** Positive, kN. */
export const greatestCompression = (member: TrussMember): number => -Math.min(0, ...Object.values(member.forces));

export function positionOf(truss: Truss, nodeId: string): Vec {
  const node = truss.nodes.find(({ id }) => id === nodeId);
  if (!node) throw new Error(`the truss has no node ${nodeId}`);
  return [node.x, node.y];
}

export const segmentOf = (truss: Truss, member: TrussMember): Segment => [
  positionOf(truss, member.from),
  positionOf(truss, member.to),
];
export const lengthOf = (truss: Truss, member: TrussMember): number => distance(...segmentOf(truss, member));

/** Σ greatest tension × length, kN·m. */
export const tieWork = (truss: Truss): number =>
  sum(truss.members, (m) => greatestTension(m) * lengthOf(truss, m)) / 1000;

/** Σ greatest |force| × length, kN·m. */
export const loadPath = (truss: Truss): number =>
  sum(truss.members, (m) => Math.max(greatestTension(m), greatestCompression(m)) * lengthOf(truss, m)) / 1000;

/** The line of a tie, carried on through all the ties that continue it. */
export function straightRunOf(truss: Truss, member: TrussMember): Segment {
  const farEnd = (from: string, node: string): Vec => {
    const [at, heading] = [positionOf(truss, node), directionOf([positionOf(truss, from), positionOf(truss, node)])];
    const next = truss.members
      .filter((other) => greatestTension(other) > 0 && (other.from === node || other.to === node))
      .map((other) => (other.from === node ? other.to : other.from))
      .find((end) => dot(directionOf([at, positionOf(truss, end)]), heading) > STRAIGHT);
    return next === undefined ? at : farEnd(node, next);
  };
  return [farEnd(member.to, member.from), farEnd(member.from, member.to)];
}

export const tieLinesOf = (truss: Truss, negligible: number): Segment[] =>
  truss.members.filter((member) => greatestTension(member) > negligible).map((member) => segmentOf(truss, member));
