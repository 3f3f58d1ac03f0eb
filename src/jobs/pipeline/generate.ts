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
  let alternatives = await search.alternatives(stage("Detailing and checking", 0.9, 0.99));
  if (!alternatives.some((each) => isSatisfactory(problem, each))) {
    const further = stage("Searching further", 0.99, 0.99);
    await search.start(forFirstAim(plan.starts), [], further);
    await search.carryOn(forFirstAim(plan.rounds[0]), true, further);
    alternatives = await search.alternatives(further);
  }
  return {
    problem,
    field,
    densities: densities.map((density) => movedDensity(standard.back, density)),
    result: await concluded(problem, field, [...alternatives, ...drawn], options, 0.99 * end),
  };
}

/** Where nothing serves, the runs for the recommended design are made again, and longer. */
const forFirstAim = (runs: readonly PlannedRun[]): PlannedRun[] =>
  runs.filter(({ goal }) => goal.aim === runs[0].goal.aim).map((run) => ({ ...run, budget: 2 * run.budget }));

/** With a cage, the search goes on until it has a design of straight bars that can be built. */
const isSatisfactory = (problem: Problem, candidate: Candidate): boolean =>
  candidate.valid &&
  drawbacksOf(problem, candidate).length === 0 &&
  (!problem.detailing.cage || candidate.inclinedTies === 0);
