import { analyseElastic } from "../../field/elasticity/analyse.js";
import { InputError } from "../../problem/errors.js";
import type { Problem } from "../../problem/types.js";
import { concluded, drawnCandidates } from "./conclude.js";
import type { JobOptions } from "./job.js";
import type { Outcome } from "./types.js";

/** Details, checks and ranks the trusses drawn in the problem. */
export async function checkModels(problem: Problem, options: JobOptions = {}): Promise<Outcome> {
  if (problem.models.length === 0) {
    throw new InputError([
      {
        field: "models",
        message: "there is no drawn truss to check",
        remedy: "draw one under models, or use generate",
      },
    ]);
  }
  options.onProgress?.({ stage: "Solving the elastic field", fraction: 0 });
  const field = analyseElastic(problem);
  return {
    problem,
    field,
    densities: [],
    result: await concluded(problem, field, await drawnCandidates(problem, field, options), options, 0.3),
  };
}
