// Stretches a truss along x and along y, each by itself, so that what is level or plumb stays so.
import { scaleLinear } from "d3";
import { boundsOf, type Region, type Ring } from "../../math/geometry/region.js";
import type { Vec } from "../../math/geometry/vector.js";
import type { Boxes } from "../../problem/types.js";

/** A place that is known both in the drawing and in the member as it now is. */
export type Landmark = readonly [was: Vec, is: Vec];

/** Landmarks nearer than this along an axis count as one, mm. */
const APART = 1;

function boxOf(points: Ring): [Vec, Vec] {
  const { min, max } = boundsOf(points);
  return [min, max];
}

export const boxesOf = ({ outline, holes }: Region): Boxes => ({ outline: boxOf(outline), openings: holes.map(boxOf) });

/** The corners of the box round each set of points. */
export function cornerLandmarks(was: Ring, is: Ring): Landmark[] {
  const now = boxOf(is);
  return boxOf(was).map((corner, i) => [corner, now[i]]);
}

/** Openings are paired in their order, and only where there are as many as before. */
export function boxLandmarks({ outline, openings }: Boxes, region: Region): Landmark[] {
  const paired = openings.length === region.holes.length ? openings : [];
  return [
    ...cornerLandmarks(outline, region.outline),
    ...paired.flatMap((box, i) => cornerLandmarks(box, region.holes[i])),
  ];
}

/** Piecewise linear between the landmarks. One that has passed an earlier one would fold the truss, and is left out. */
export function stretched(points: readonly Vec[], landmarks: readonly Landmark[]): Vec[] {
  const [x, y] = [0, 1].map((axis) => {
    const kept: Vec[] = [];
    for (const [from, to] of landmarks.map(([was, is]): Vec => [was[axis], is[axis]]))
      if (kept.every(([a, b]) => Math.abs(from - a) > APART && (to - b) * Math.sign(from - a) > APART))
        kept.push([from, to]);
    kept.sort(([a], [b]) => a - b);
    const [first, last] = [kept[0] ?? [0, 0], kept.at(-1) ?? [0, 0]];
    // Beyond the last landmarks, points keep their distance.
    const knots = [first.map((end) => end - 1), ...kept, last.map((end) => end + 1)];
    return scaleLinear(
      knots.map(([from]) => from),
      knots.map(([, to]) => to),
    );
  });
  return points.map((point) => [x(point[0]), y(point[1])]);
}
