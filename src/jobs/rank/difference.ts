import { greatestCompression, greatestTension, segmentOf } from "../../design/truss/measures.js";
import type { Truss, TrussMember } from "../../design/truss/types.js";
import { sum } from "../../math/geometry/scalar.js";
import { distanceToSegment, type Segment } from "../../math/geometry/segment.js";
import { distance, dot, lerp, sub, unit, type Vec } from "../../math/geometry/vector.js";

const SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];
const TIE_WEIGHT = 0.7;

/**
 * 0 for the same truss, 1 for two with nothing in common: the share of either's force × length that the other does not
 * carry alongside, within `near` mm. Ties count for more than struts, as they are what gets built.
 */
export function differenceBetween(a: Truss, b: Truss, near: number): number {
  const both = (size: (member: TrussMember) => number): number => {
    const [first, second] = [a, b].map((truss) => linesOf(truss, size));
    return Math.max(unmatched(first, second, near), unmatched(second, first, near));
  };
  return TIE_WEIGHT * both(greatestTension) + (1 - TIE_WEIGHT) * both(greatestCompression);
}

interface Line {
  readonly segment: Segment;
  readonly direction: Vec;
  readonly force: number;
}

function linesOf(truss: Truss, size: (member: TrussMember) => number): Line[] {
  return truss.members
    .filter((member) => size(member) > 0)
    .map((member) => ({ segment: segmentOf(truss, member), force: size(member) }))
    .map((line) => ({ ...line, direction: unit(sub(line.segment[1], line.segment[0])) }));
}

function unmatched(lines: readonly Line[], others: readonly Line[], near: number): number {
  const missing = sum(lines, ({ segment, direction, force }) => {
    const parallel = others.filter((other) => Math.abs(dot(other.direction, direction)) > 0.96);
    const matched = (t: number): number =>
      Math.max(
        0,
        ...parallel
          .filter((other) => distanceToSegment(lerp(...segment, t), other.segment) < near)
          .map((other) => other.force),
      );
    return (distance(...segment) * sum(SAMPLES, (t) => Math.max(0, force - matched(t)))) / SAMPLES.length;
  });
  return missing / (sum(lines, ({ segment, force }) => force * distance(...segment)) || 1);
}
