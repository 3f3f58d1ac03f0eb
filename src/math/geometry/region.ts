import { sum } from "./scalar.js";
import { crosses, distanceToSegment, type Segment } from "./segment.js";
import { cross, lerp, type Vec } from "./vector.js";

/** A closed polygon whose first vertex is not repeated. */
export type Ring = readonly Vec[];

/** Connected concrete. The outline runs anticlockwise and the holes clockwise, so concrete is left of every edge. */
export interface Region {
  readonly outline: Ring;
  readonly holes: readonly Ring[];
}

export interface Bounds {
  readonly min: Vec;
  readonly max: Vec;
}

export const ringEdges = (ring: Ring): Segment[] => ring.map((p, i) => [p, ring[(i + 1) % ring.length]]);
export const ringsOf = (region: Region): Ring[] => [region.outline, ...region.holes];
export const edgesOf = (region: Region): Segment[] => ringsOf(region).flatMap(ringEdges);

/** Positive for an anticlockwise ring. */
export const signedArea = (ring: Ring): number =>
  sum(ringEdges(ring), ([a, b]) => (a[0] - b[0]) * (a[1] + b[1] - 2 * ring[0][1])) / 2;

export const areaOf = (region: Region): number => sum(ringsOf(region), signedArea);

export function centroidOf(region: Region): Vec {
  // Relative to a vertex, so that coordinates far from the origin keep their digits.
  const origin = region.outline[0];
  const local = (p: Vec): Vec => [p[0] - origin[0], p[1] - origin[1]];
  const edges = edgesOf(region).map((edge) => edge.map(local));
  const mean = (k: number): number => sum(edges, ([a, b]) => (a[k] + b[k]) * cross(a, b)) / (6 * areaOf(region));
  return [origin[0] + mean(0), origin[1] + mean(1)];
}

export function boundsOf(points: readonly Vec[]): Bounds {
  const extreme = (pick: (a: number, b: number) => number): Vec =>
    points.reduce((best, p) => [pick(best[0], p[0]), pick(best[1], p[1])]);
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

/** The longer side of the bounding box. */
export function sizeOf(region: Region): number {
  const { min, max } = boundsOf(region.outline);
  return Math.max(max[0] - min[0], max[1] - min[1]);
}

export function insideRing(ring: Ring, [x, y]: Vec): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [a, b] = [ring[j], ring[i]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

export const insideRegion = (region: Region, point: Vec): boolean =>
  insideRing(region.outline, point) && !region.holes.some((hole) => insideRing(hole, point));

/** Distance to the nearest face; negative outside the concrete. */
export function clearanceAt(region: Region, point: Vec): number {
  const nearest = edgesOf(region).reduce((least, edge) => Math.min(least, distanceToSegment(point, edge)), Infinity);
  return insideRegion(region, point) ? nearest : -nearest;
}

/** True where the segment stays in the concrete, give or take `slack` mm. */
export function containsSegment(region: Region, segment: Segment, slack = 0.1): boolean {
  const [a, b] = segment;
  const inside = [a, b, lerp(a, b, 0.5)].every((p) => clearanceAt(region, p) > -slack);
  return inside && !edgesOf(region).some((edge) => crosses(segment, edge, slack));
}
