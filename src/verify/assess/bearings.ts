// The plates through which loads and reactions enter. A line load is a row of short plates.
import { sum } from "../../math/geometry/scalar.js";
import { along, cross, dot, norm, scale, type Vec } from "../../math/geometry/vector.js";
import { factoredForce, factoredWeight } from "../../problem/loading.js";
import type { Combination, Load, Plate, Problem, Support } from "../../problem/types.js";
import type { Grid } from "./grid.js";

export interface Bearing {
  /** Unique; `source.name` is the user's. */
  readonly name: string;
  readonly source: Load | Support;
  readonly plate: Plate;
  /** Its halves may each have a node, to send their shares different ways. */
  readonly split: boolean;
  /** A fixed support. */
  readonly cut: boolean;
  /** Of a load, factored, kN. */
  readonly force?: Vec;
  /** Its force along the plate's tangent, where statics alone gives it, kN. */
  readonly shear?: number;
}

/** A line load that covers this share of a strip of the grid acts on the strip's middle. */
const NEARLY_WHOLE = 0.75;

export function bearingsOf(problem: Problem, combination: Combination, grid: Grid): Bearing[] {
  const supports = problem.supports.map((source) => ({
    source,
    plate: source.plate,
    split: true,
    cut: source.type === "fixed",
    shear: shearOf(problem, combination, source),
  }));
  const loads = problem.loads.flatMap((source) => {
    const [whole, { inward, tangent }] = [factoredForce(source, combination), source.plate];
    if (norm(whole) === 0) return [];
    const split = source.kind === "point" || Math.abs(cross(whole, inward)) > 1e-9 * norm(whole);
    return (source.kind === "line" ? partsOf(source.plate, grid) : [source.plate]).map((plate) => {
      const force = scale(whole, plate.width / source.plate.width);
      return { source, plate, split, cut: false, force, shear: dot(force, tangent) };
    });
  });
  return [...supports, ...loads].map((bearing, i) => ({ ...bearing, name: String(i) }));
}

function shearOf(problem: Problem, combination: Combination, support: Support): number | undefined {
  const { tangent } = support.plate;
  if (support.type === "roller") return 0;
  const slides = (other: Support): boolean =>
    other.type === "roller" && Math.abs(dot(other.plate.inward, tangent)) < 1e-9;
  if (!problem.supports.every((other) => other === support || slides(other))) return undefined;
  const loads = sum(problem.loads, (load) => dot(factoredForce(load, combination), tangent));
  return factoredWeight(problem, combination) * tangent[1] - loads;
}

/** One part for each strip of the grid, so that a hung load meets the tie of mesh that stands for that strip. */
function partsOf(plate: Plate, grid: Grid): Plate[] {
  const { centre, tangent, width } = plate;
  const axis = Math.abs(tangent[0]) > Math.abs(tangent[1]) ? 0 : 1;
  const strips = grid[axis].map((line) => ({
    middle: (line.at - centre[axis]) / tangent[axis],
    size: line.width / Math.abs(tangent[axis]),
  }));
  return strips.flatMap(({ middle, size }) => {
    const [from, to] = [Math.max(-width / 2, middle - size / 2), Math.min(width / 2, middle + size / 2)];
    const offset = to - from > NEARLY_WHOLE * size ? middle : (from + to) / 2;
    return to - from > 1e-6 * width ? [{ ...plate, centre: along(centre, tangent, offset), width: to - from }] : [];
  });
}
