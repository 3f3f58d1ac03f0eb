import { analyseElastic } from "../../field/elasticity/analyse.js";
import { minBy } from "../../math/geometry/scalar.js";
import { loadLpSolver } from "../../math/linalg/linear-program.js";
import { InputError } from "../../problem/errors.js";
import { designLoad, totalLoad } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";
import { springLimits } from "../../rules/reactions.js";
import { analyseToFailure } from "../nonlinear/analyse.js";
import { strengthsOf } from "../nonlinear/materials.js";
import { asCounted } from "../nonlinear/rebar.js";
import { detailingWarnings, reinforcementOf } from "./as-built.js";
import { lowerBoundOf } from "./lower-bound.js";
import type { Assessment } from "./types.js";

interface AssessOptions {
  /** Take the strengths as measured, and drop every safety factor. */
  readonly mean?: boolean;
}

/** The capacity of an existing member with its given `reinforcement` and `mesh`, as factors on its loads. */
export async function assess(problem: Problem, { mean = false }: AssessOptions = {}): Promise<Assessment> {
  if (problem.reinforcement.length === 0 && !problem.mesh) throw noSteel();
  const strengths = strengthsOf(problem, mean);
  const { book } = strengths;
  const { code } = book;
  const reinforcement = asCounted(book, reinforcementOf(problem));
  const site = { ...book, reinforcement, strengths };
  const analysis = analyseToFailure(problem, reinforcement, mean);
  const lp = await loadLpSolver();
  const sprung = problem.supports.some(({ stiffness }) => stiffness);
  const limits = sprung
    ? springLimits(
        problem,
        analyseElastic(problem).states.map(({ reactions }) => reactions),
      )
    : [];
  const bounds = problem.combinations.flatMap((each, i) => {
    const own = limits.filter(({ combination }) => combination === i);
    return totalLoad(problem, each) > 0 ? [lowerBoundOf(site, each, own, lp)] : [];
  });
  const { bound: truss, flattest, unfinished } = minBy(bounds, ({ bound }) => bound.loadFactor)!;
  const warnings = [...problem.warnings, ...code.warnings, ...detailingWarnings(site)];
  if (unfinished)
    warnings.push(
      "A linear programme went unsolved, so the lower bound is safe but may be well under the best truss's.",
    );
  if (flattest !== undefined) {
    warnings.push(
      `The truss has a strut at ${Math.floor(flattest)}° to a bar, under the ${code.minAngle.value}° of ${code.title} ` +
        `${code.minAngle.clause}. Its strength is reduced for that angle.`,
    );
  }
  if (!analysis.limitFound)
    warnings.push("The nonlinear analysis found no limit: its figure is only a load that was carried.");
  else if (analysis.loadFactor < 0.97 * truss.loadFactor) {
    warnings.push(
      "The member fails in the nonlinear analysis before it can reach the truss's forces. Rely on the lower figure.",
    );
  }
  return {
    format: 1,
    name: problem.name,
    code: problem.code,
    mean,
    designLoad: designLoad(problem),
    lowerBound: truss.loadFactor,
    nonlinear: analysis.loadFactor,
    truss,
    analysis,
    warnings,
  };
}

const noSteel = (): InputError =>
  new InputError([
    {
      field: "reinforcement",
      message: "there is no steel to assess",
      remedy: "List the member's bars under reinforcement, and its distributed steel under mesh.",
    },
  ]);
