import { minBy } from "../../../src/math/geometry/scalar.js";
import type { Vec } from "../../../src/math/geometry/vector.js";
import type { DisplayUnits } from "../../../src/problem/types.js";
import { INCH, isCustomary } from "../../../src/problem/units.js";

export interface Snapping {
  /** Of the grid, mm; 0 for none. */
  readonly step: number;
  /** A coordinate within `reach` of one of theirs lines up with it. */
  readonly guides: readonly Vec[];
  readonly reach: number;
}

export const NO_SNAPPING: Snapping = { step: 0, guides: [], reach: 0 };

/** The grids on offer, mm. */
export const gridSteps = (units: DisplayUnits): number[] =>
  isCustomary(units) ? [0.25, 0.5, 1, 3, 6, 12].map((inches) => inches * INCH) : [5, 10, 25, 50, 100, 250];

/** The grid that gives about a hundred steps along a member of this size. */
export const stepFor = (size: number, units: DisplayUnits): number =>
  minBy(gridSteps(units), (step) => Math.abs(Math.log((100 * step) / size))) ?? 0;

export const onGrid = (value: number, step: number): number => (step > 0 ? Math.round(value / step) * step : value);

export function snapped(point: Vec, { step, guides, reach }: Snapping): Vec {
  const [x, y] = point.map((value, axis) => {
    const nearest = minBy(guides, (guide) => Math.abs(guide[axis] - value))?.[axis];
    return nearest !== undefined && Math.abs(nearest - value) <= reach ? nearest : onGrid(value, step);
  });
  return [x, y];
}
