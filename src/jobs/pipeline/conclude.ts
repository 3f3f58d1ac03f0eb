import { crackingLoad } from "../../design/check/cracking.js";
import { designModel } from "../../design/drawn/design-model.js";
import type { ElasticField } from "../../field/elasticity/types.js";
import { guideOf } from "../../field/tension/guide.js";
import { loadLpSolver } from "../../math/linalg/linear-program.js";
import { designLoad } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";
import { codeFor } from "../../rules/codes/index.js";
import { adviceFor } from "../rank/advice.js";
import { recommendationFor } from "../rank/explain.js";
import { gapsOf } from "../rank/gap.js";
import { governingCombinationsOf } from "../rank/governing.js";
import { rankCandidates } from "../rank/rank.js";
import type { Candidate, Result } from "../rank/types.js";
import { candidateOf } from "./candidate.js";
import { runAll, type JobOptions } from "./job.js";
import { runHere } from "./tasks.js";

export const verifies = ({ search }: Problem, { verify }: JobOptions): boolean =>
  verify === true || search.rankBy === "verified";

/** A candidate for each of the problem's models, in their order. A borrowed one counts as generated. */
export async function drawnCandidates(
  problem: Problem,
  field: ElasticField,
  { runner = runHere }: JobOptions = {},
): Promise<Candidate[]> {
  if (problem.models.length === 0) return [];
  const [solver, guide] = [await loadLpSolver(), guideOf(problem, field)];
  const designs = await Promise.all(
    problem.models.map(async (model) =>
      model.adapt ? runner("adapt", { problem, guide, model }) : designModel(problem, model, solver, guide),
    ),
  );
  return problem.models.map(({ name, borrowedFrom }, i) =>
    candidateOf(problem, field, designs[i], {
      id: `D${i + 1}`,
      origin: borrowedFrom ? `borrowed from ${borrowedFrom}` : `drawn: ${name}`,
      drawn: !borrowedFrom,
    }),
  );
}

/** Ranks, and numbers the generated candidates in that order. Drawn ones keep the order of the file. */
export function ranked(problem: Problem, candidates: readonly Candidate[]): Candidate[] {
  let generated = 0;
  return rankCandidates(problem, candidates).map((each) => (each.drawn ? each : { ...each, id: `C${++generated}` }));
}

/** Verifies where that is asked for, from `progress` on, and writes up the result. */
export async function concluded(
  problem: Problem,
  field: ElasticField,
  found: readonly Candidate[],
  options: JobOptions,
  progress: number,
): Promise<Result> {
  const toVerify = verifies(problem, options) ? found.filter(({ valid }) => valid) : [];
  const stage = { name: toVerify.length > 0 ? "Verifying by nonlinear analysis" : "Ranking", from: progress, to: 1 };
  const verifications = await runAll(
    options,
    stage,
    "verify",
    toVerify.map((design) => ({ problem, design })),
  );
  // A job that finishes early may lack some, and a ranking by the rest would mislead.
  const verified = verifications.length === toVerify.length ? toVerify : [];
  const candidates = ranked(
    problem,
    found.map((each) =>
      verified.includes(each) ? { ...each, verification: verifications[verified.indexOf(each)] } : each,
    ),
  );
  options.onCandidates?.(candidates);
  options.onProgress?.({ stage: "Done", fraction: 1 });
  const { name, code, search } = problem;
  return explained(problem, {
    format: 1,
    name,
    code,
    rankBy: search.rankBy,
    designLoad: designLoad(problem),
    cracking: crackingLoad(problem, field),
    warnings: [...new Set([...problem.warnings, ...codeFor(problem).warnings, ...field.warnings])],
    candidates,
  });
}

/** A result with all that follows from its ranked candidates, in words and figures. */
export async function explained(problem: Problem, result: Omit<Result, "advice">): Promise<Result> {
  const { candidates, optimum, rankBy } = result;
  const several = problem.combinations.length > 1;
  return {
    ...result,
    recommendation: recommendationFor(candidates, rankBy),
    advice: await adviceFor(problem, result),
    ...(optimum && { optimum: { ...optimum, gaps: gapsOf(problem, optimum, candidates) } }),
    candidates: candidates.map((each) =>
      several && !each.governingCombinations
        ? { ...each, governingCombinations: governingCombinationsOf(problem, each) }
        : each,
    ),
  };
}
