import { areaOf } from "../math/geometry/region.js";
import { sum } from "../math/geometry/scalar.js";
import type { Segment } from "../math/geometry/segment.js";
import { along, norm, scale, type Vec } from "../math/geometry/vector.js";
import type { Combination, Load, Plate, Problem } from "./types.js";

/** The `source` of the actions that carry the member's own weight. */
export const SELF_WEIGHT = "selfWeight";

export const factorOf = (combination: Combination, loadCase: string): number =>
  combination.factors.find((entry) => entry.case === loadCase)?.factor ?? 0;

export const factoredForce = (load: Load, combination: Combination): Vec =>
  scale(load.force, factorOf(combination, load.case));

/** Factored weight of the whole member, kN, positive. */
export function factoredWeight({ selfWeight, region, thickness }: Problem, combination: Combination): number {
  return selfWeight
    ? factorOf(combination, selfWeight.case) * selfWeight.unitWeight * areaOf(region) * thickness * 1e-9
    : 0;
}

/** Sum of the sizes of the factored loads, kN. */
export const totalLoad = (problem: Problem, combination: Combination): number =>
  sum(problem.loads, (load) => norm(factoredForce(load, combination))) + Math.abs(factoredWeight(problem, combination));

/** The largest `totalLoad` of the strength combinations, kN. */
export const designLoad = (problem: Problem): number =>
  Math.max(...problem.combinations.map((c) => totalLoad(problem, c)));

export const plateEnds = ({ centre, tangent, width }: Plate): Segment => [
  along(centre, tangent, -width / 2),
  along(centre, tangent, width / 2),
];
