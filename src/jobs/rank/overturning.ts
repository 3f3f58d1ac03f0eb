// Whether the supports can hold the member as a rigid body, each with the sign that it allows. If not, no truss exists.
import { scale, type Vec } from "../../math/geometry/vector.js";
import type { Column, LpSolver } from "../../math/linalg/linear-program.js";
import { resultantOf } from "../../problem/build/balance.js";
import { wrenchOf } from "../../problem/build/stability.js";
import { totalLoad } from "../../problem/loading.js";
import { takesMoment, takesShear } from "../../problem/supports.js";
import type { Problem } from "../../problem/types.js";

export interface Overturning {
  readonly combination: string;
  /** The least that the supports which can only press would have to pull together, kN. */
  readonly pull: number;
  /** Those that pull in that solution. */
  readonly supports: readonly string[];
}

/** A smaller part of the load is rounding. */
const ROUNDING = 1e-4;

/** A linear programme of three rows for each combination: the least pull that balances its resultant. */
export function overturningsOf(problem: Problem, solve: LpSolver): Overturning[] {
  const { region, supports } = problem;
  const columnOf = (wrench: readonly number[], cost: number, lower: number): Column => ({
    cost,
    lower,
    entries: [...wrench.entries()],
  });
  const force = (at: Vec, direction: Vec, cost: number, lower: number): Column =>
    columnOf(wrenchOf(region, at, direction), cost, lower);
  const pressing = supports.filter(({ anchored }) => !anchored);
  const columns = [
    ...pressing.map(({ plate }) => force(plate.centre, scale(plate.inward, -1), 1, 0)),
    ...supports.flatMap((support) => {
      const { centre, inward, tangent } = support.plate;
      return [
        force(centre, inward, 0, support.anchored ? -Infinity : 0),
        ...(takesShear(support) ? [force(centre, tangent, 0, -Infinity)] : []),
        ...(takesMoment(support) ? [columnOf([0, 0, 1], 0, -Infinity)] : []),
      ];
    }),
  ];
  return (pressing.length > 0 ? problem.combinations : []).flatMap((combination) => {
    const rows = resultantOf(problem, combination).map((part) => ({ lower: -part, upper: -part }));
    const outcome = solve({ rows, columns });
    const least = ROUNDING * totalLoad(problem, combination);
    if (outcome.status !== "optimal" || outcome.objective <= least) return [];
    const pulling = pressing.filter((_, i) => outcome.values[i] > least / pressing.length);
    return { combination: combination.name, pull: outcome.objective, supports: pulling.map(({ name }) => name) };
  });
}
