import { clamp } from "./scalar.js";
import { cross, distance, dot, lerp, norm, sub, unit, type Vec } from "./vector.js";

export type Segment = readonly [Vec, Vec];

export function nearestOnSegment(point: Vec, [a, b]: Segment): Vec {
  const span = sub(b, a);
  return lerp(a, b, clamp(dot(sub(point, a), span) / (dot(span, span) || 1), 0, 1));
}

export const distanceToSegment = (point: Vec, segment: Segment): number =>
  distance(point, nearestOnSegment(point, segment));

/** Where the two lines meet, as a fraction along each segment; undefined where they are parallel. */
export function meetingOf([a, b]: Segment, [c, d]: Segment): readonly [number, number] | undefined {
  const [ab, cd, ac] = [sub(b, a), sub(d, c), sub(c, a)];
  const determinant = cross(ab, cd);
  if (Math.abs(determinant) <= 1e-9 * norm(ab) * norm(cd)) return undefined;
  return [cross(ac, cd) / determinant, cross(ac, ab) / determinant];
}

/** True where the segments cross, each more than `margin` from its own ends. */
export function crosses(first: Segment, second: Segment, margin = 0): boolean {
  const meeting = meetingOf(first, second);
  const inner = (t: number, [a, b]: Segment): boolean => Math.min(t, 1 - t) * distance(a, b) > margin;
  return meeting !== undefined && inner(meeting[0], first) && inner(meeting[1], second);
}

export function distanceBetweenSegments(first: Segment, second: Segment): number {
  if (crosses(first, second)) return 0;
  return Math.min(...first.map((p) => distanceToSegment(p, second)), ...second.map((p) => distanceToSegment(p, first)));
}

export const directionOf = ([from, to]: Segment): Vec => unit(sub(to, from));
