import { sum } from "../../math/geometry/scalar.js";
import type { Segment } from "../../math/geometry/segment.js";
import { distance, type Vec } from "../../math/geometry/vector.js";
import type { Truss, TrussMember } from "./types.js";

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
