import { distanceToSegment } from "../../math/geometry/segment.js";
import { lerp, type Vec } from "../../math/geometry/vector.js";
import type { GivenBar, Problem } from "../../problem/types.js";

export interface Crossing {
  readonly bar: GivenBar;
  /** The other coordinate, where the bar passes `from`. */
  readonly at: number;
}

/** A leg counts as parallel to an axis up to this slope. */
const PARALLEL = 0.1;

/** The given bars that run along an axis (0 for x, 1 for y) all the way from `from` to `to`. */
export function barsAlong({ reinforcement }: Problem, axis: 0 | 1, from: number, to = from): Crossing[] {
  const covers = (a: Vec, b: Vec): boolean =>
    Math.min(a[axis], b[axis]) <= from &&
    Math.max(a[axis], b[axis]) >= to &&
    Math.abs(b[1 - axis] - a[1 - axis]) < PARALLEL * Math.abs(b[axis] - a[axis]);
  return reinforcement.flatMap((bar) => {
    const places = legsOf(bar.path)
      .filter(([a, b]) => covers(a, b))
      .map(([a, b]) => lerp(a, b, (from - a[axis]) / (b[axis] - a[axis]))[1 - axis]);
    return [...new Set(places)].map((at) => ({ bar, at }));
  });
}

/** The corners of a path alone, so that a straight run is one leg. */
function legsOf(path: readonly Vec[]): (readonly [Vec, Vec])[] {
  const turns = (point: Vec, i: number): boolean =>
    i === 0 || i === path.length - 1 || distanceToSegment(point, [path[i - 1], path[i + 1]]) > 0.1;
  const corners = path.filter(turns);
  return corners.slice(1).map((point, i) => [corners[i], point]);
}
