// From values on a grid to filled outlines.
import { contours } from "d3";
import type { DensityField } from "../../src/field/topology/types.js";
import { magnitude } from "../../src/math/geometry/flat.js";
import type { Ring } from "../../src/math/geometry/region.js";
import type { Vec } from "../../src/math/geometry/vector.js";
import type { Frame } from "./frame.js";
import { el, type Content } from "./markup.js";
import { ringPath } from "./shapes.js";

export type Grid = Pick<DensityField, "origin" | "cell" | "columns" | "rows">;

/** All that reaches a level, in mm. Bands are painted over one another, the highest last. */
export interface Band {
  readonly colour: string;
  readonly rings: readonly Ring[];
}

/** How far, in cells, an outline may be straightened. */
const TOLERANCE = 0.12;

/** Douglas and Peucker's simplification. */
export function straightened(points: readonly Vec[], tolerance: number): Vec[] {
  const kept = [points[0]];
  const keepUpTo = (first: number, last: number): void => {
    const x = points[first][0];
    const y = points[first][1];
    const dx = points[last][0] - x;
    const dy = points[last][1] - y;
    const length = magnitude(dx, dy);
    let farthest = -1;
    let most = tolerance;
    for (let i = first + 1; i < last; i++) {
      const u = points[i][0] - x;
      const v = points[i][1] - y;
      const offset = length > 0 ? Math.abs(u * dy - v * dx) / length : magnitude(u, v);
      if (offset <= most) continue;
      farthest = i;
      most = offset;
    }
    if (farthest < 0) return void kept.push(points[last]);
    keepUpTo(first, farthest);
    keepUpTo(farthest, last);
  };
  keepUpTo(0, points.length - 1);
  return kept;
}

export function ringsAbove({ origin, cell, columns, rows }: Grid, values: Float64Array, level: number): Ring[] {
  const { coordinates } = contours()
    .size([columns, rows])
    .contour(values as unknown as number[], level);
  return coordinates
    .flat()
    .map((ring) => straightened(ring as unknown as Vec[], TOLERANCE))
    .filter((ring) => ring.length > 3)
    .map((ring) => ring.slice(1).map((at): Vec => [origin[0] + at[0] * cell, origin[1] + at[1] * cell]));
}

export const paintedBands = (bands: readonly Band[], frame: Frame): Content =>
  bands.map(({ colour, rings }) => {
    const d = rings.map((ring) => ringPath(ring.map(frame.toScreen))).join("");
    return d && el("path", { d, fill: colour, "fill-rule": "evenodd" });
  });
