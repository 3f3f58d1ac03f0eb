// In: a problem. Out: its ranked designs, with the fields that their drawings need. It runs the layers below in turn.
import { analyseElastic, standardFieldOf } from "../../field/elasticity/analyse.js";
import { movedDensity } from "../../field/moved.js";
import { standardPositionOf } from "../../problem/standard-position.js";
import type { Problem } from "../../problem/types.js";
import type { Source } from "../../search/explore/start.js";
import { planOf, type PlannedRun } from "../../search/plan.js";
import { drawbacksOf } from "../rank/buildable.js";
import type { Candidate } from "../rank/types.js";
import { aroundSearch } from "./around-search.js";
import { concluded, drawnCandidates, ranked, verifies } from "./conclude.js";
import { runAll, type JobOptions, type Stage } from "./job.js";
import { Search } from "./search.js";
import { densitySource, GROUND_STRUCTURE, trajectorySource } from "./sources.js";
import type { Outcome } from "./types.js";

/** The main job: finds trusses, then details, checks and ranks them beside any drawn ones. */
export const generate = (problem: Problem, options: JobOptions = {}): Promise<Outcome> =>
  aroundSearch(problem, options, (own) => generateFrom(problem, own, () => true));

/** The same from some of the sources alone, to measure what each gives. */
export async function generateFrom(
  problem: Problem,
  options: JobOptions,
  wanted: (source: Source) => boolean,
): Promise<Outcome> {
  const standard = standardPositionOf(problem);
  const plan = planOf(standard.problem);
  const end = verifies(problem, options) ? 0.5 : 1;
  const stage = (name: string, from: number, to: number): Stage => ({ name, from: from * end, to: to * end });

  const inputs = plan.volumeFractions.map((volumeFraction) => ({ problem: standard.problem, volumeFraction }));
  const [densities, field] = await Promise.all([
    runAll(options, stage("Optimising the topology", 0, 0.1), "density", inputs),
    Promise.resolve(problem).then(analyseElastic),
  ]);
  const drawn = await drawnCandidates(problem, field, options);
  const search = new Search(
    problem,
    field,
    [
      GROUND_STRUCTURE,
      trajectorySource(standard.problem, standardFieldOf(problem, field)),
      ...densities.map(densitySource),
    ].filter(wanted),
    options,
  );
  await search.start(plan.starts, plan.following, stage("Choosing members", 0.1, 0.45));
  for (const [round, runs] of plan.rounds.entries()) {
    const [from, to] = [round, round + 1].map((part) => 0.45 + (0.45 * part) / plan.rounds.length);
    if (options.onCandidates && !options.finishEarly?.aborted)
      options.onCandidates(ranked(problem, [...(await search.preview(stage("Detailing", from, from))), ...drawn]));
    await search.carryOn(runs, round === plan.rounds.length - 1, stage("Simplifying", from, to));
  }
  const searchAfresh = async (factor: number, progress: number): Promise<void> => {
    const further = stage("Searching further", progress, progress);
    await search.start(forFirstAim(plan.starts, factor), [], further);
    await search.carryOn(forFirstAim(plan.rounds[0], factor), true, further);
  };
  for (let i = 0; i < plan.restarts && !search.confirms(plan.starts[0].goal); i++) await searchAfresh(1, 0.9);
  let alternatives = await search.alternatives(stage("Detailing and checking", 0.9, 0.99));
  if (!alternatives.some((each) => isSatisfactory(problem, each))) {
    await searchAfresh(LAST_RESORT, 0.99);
    alternatives = await search.alternatives(stage("Detailing and checking", 0.99, 0.99));
  }
  return {
    problem,
    field,
    densities: densities.map((density) => movedDensity(standard.back, density)),
    result: await concluded(problem, field, [...alternatives, ...drawn], options, 0.99 * end),
  };
}

/** The factor on the budgets of the runs that are made where no design serves. */
const LAST_RESORT = 2;

const forFirstAim = (runs: readonly PlannedRun[], factor: number): PlannedRun[] =>
  runs.filter(({ goal }) => goal.aim === runs[0].goal.aim).map((run) => ({ ...run, budget: factor * run.budget }));

/** With a cage, the search goes on until it has a design of straight bars that can be built. */
const isSatisfactory = (problem: Problem, candidate: Candidate): boolean =>
  candidate.valid &&
  drawbacksOf(problem, candidate).length === 0 &&
  (!problem.detailing.cage || candidate.inclinedTies === 0);
