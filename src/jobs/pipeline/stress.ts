import { analyseElastic } from "../../field/elasticity/analyse.js";
import { summariseStress, type StressSummary } from "../../field/elasticity/summary.js";
import type { Vec } from "../../math/geometry/vector.js";
import type { Problem } from "../../problem/types.js";

/** Reactions, peak stresses and the stresses at the given points (mm), from the elastic field alone. */
export function analyseStress(
  problem: Problem,
  { probes = [] }: { readonly probes?: readonly Vec[] } = {},
): StressSummary {
  return summariseStress(problem, analyseElastic(problem), probes);
}
