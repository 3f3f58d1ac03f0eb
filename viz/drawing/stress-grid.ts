// The elastic stresses on a square grid, for contouring.
import { principalOf } from "../../src/field/elasticity/principal.js";
import { stressSampler } from "../../src/field/elasticity/sample.js";
import type { ElasticField, ElasticState } from "../../src/field/elasticity/types.js";
import { boundsOf, type Region } from "../../src/math/geometry/region.js";
import type { Grid } from "./contours.js";

const CELLS = 6000;
/** Cells by which the field is carried on past each face, so that contours run right up to it. */
const OVERRUN = 2;
const COMPONENTS = ["sx", "sy", "txy", "major", "minor"] as const;

export interface StressGrid extends Grid {
  /** MPa; 0 far outside the concrete. */
  readonly values: Readonly<Record<(typeof COMPONENTS)[number], Float64Array>>;
  /** The cells whose centres lie in the concrete. */
  readonly inside: readonly number[];
  /** The size of the largest principal stress. */
  readonly largest: number;
}

function gridOver(region: Region): Grid {
  const { min, max } = boundsOf(region.outline);
  const [width, height] = [max[0] - min[0], max[1] - min[1]];
  const cell = Math.sqrt((width * height) / CELLS);
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / cell) + 2);
  return { cell, columns, rows, origin: [min[0] - cell, min[1] - cell] };
}

/** Gives each empty cell beside the `front` its neighbour's values, and returns those cells. */
function spread({ columns, values }: StressGrid, filled: Uint8Array, front: readonly number[]): number[] {
  const reached: number[] = [];
  const arrays = Object.values(values);
  const reach = (from: number, to: number): void => {
    if (filled[to] !== 0) return;
    filled[to] = 1;
    for (const array of arrays) array[to] = array[from];
    reached.push(to);
  };
  for (const from of front) {
    reach(from, from - columns);
    reach(from, from + columns);
    if (from % columns > 0) reach(from, from - 1);
    if (from % columns < columns - 1) reach(from, from + 1);
  }
  return reached;
}

export function stressGridOf(region: Region, field: ElasticField, state: ElasticState): StressGrid {
  const { origin, cell, columns, rows } = gridOver(region);
  const [sx, sy, txy, major, minor] = COMPONENTS.map(() => new Float64Array(columns * rows));
  const filled = new Uint8Array(columns * rows);
  const inside: number[] = [];
  let largest = 0;
  const stressAt = stressSampler(field);
  for (let k = 0; k < filled.length; k++) {
    const x = origin[0] + ((k % columns) + 0.5) * cell;
    const stress = stressAt(state, [x, origin[1] + (Math.floor(k / columns) + 0.5) * cell]);
    if (!stress) continue;
    const principal = principalOf(stress);
    sx[k] = stress.sx;
    sy[k] = stress.sy;
    txy[k] = stress.txy;
    major[k] = principal.major;
    minor[k] = principal.minor;
    largest = Math.max(largest, principal.major, -principal.minor);
    filled[k] = 1;
    inside.push(k);
  }
  const grid = { origin, cell, columns, rows, values: { sx, sy, txy, major, minor }, inside, largest };
  let front = inside;
  for (let pass = 0; pass < OVERRUN; pass++) front = spread(grid, filled, front);
  return grid;
}
