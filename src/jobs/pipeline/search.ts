import { range } from "d3";
import type { ElasticField } from "../../field/elasticity/types.js";
import { minBy } from "../../math/geometry/scalar.js";
import type { Problem } from "../../problem/types.js";
import type { Exploration, Find } from "../../search/explore/explore.js";
import type { Source } from "../../search/explore/start.js";
import type { Goal } from "../../search/layout.js";
import { isConfirmed, repeats, shortlist, startsFor, type PlannedRun } from "../../search/plan.js";
import { combinationsAfter } from "../../search/prove.js";
import { drawbacksOf } from "../rank/buildable.js";
import { selectAlternatives } from "../rank/select.js";
import type { Candidate } from "../rank/types.js";
import { candidateOf } from "./candidate.js";
import { finishAll, runAll, type JobOptions, type Stage } from "./job.js";
import { finishingOf, searchedFor } from "./searched.js";
import { originOf } from "./sources.js";

/** Rounds of detailing the next best, while the best fail their checks. */
const WAVES = 3;
/** Finds in each later wave. Where a weld cannot be avoided, detailing every find would not help. */
const STAND_INS = 5;

/** The finds so far, and the candidates that some of them have become. Sources and finds are in standard position. */
export class Search {
  private finds: Find[] = [];
  private readonly finished = new Map<Find, Candidate | undefined>();
  private runs = 0;
  private combinations?: readonly number[];

  constructor(
    private readonly problem: Problem,
    private readonly field: ElasticField,
    private readonly sources: readonly Source[],
    private readonly options: JobOptions,
  ) {}

  /** Runs from fresh ground structures, taking the sources in turn; and runs that follow a source's lines. */
  start(starts: readonly PlannedRun[], following: readonly PlannedRun[], stage: Stage): Promise<void> {
    const fresh = starts.map((run, i) => ({
      ...run,
      start: this.sources[(this.runs + i) % this.sources.length],
      turn: starts.slice(0, i).filter(({ goal }) => goal === run.goal).length,
    }));
    const withLines = this.sources.filter(({ lines }) => lines.length > 0);
    const count = Math.min(following.length, withLines.length);
    // Spread over the kinds of source: of two, one is the trajectories and one a SIMP skeleton.
    const followed = range(count).map((i) => withLines[Math.floor((i * withLines.length) / count)]);
    return this.explore([...fresh, ...followed.map((start, i) => ({ ...following[i], start }))], stage);
  }

  /** Each goal carries on from the best that any run has found for it, in any combinations that the first now fails in. */
  async carryOn(runs: readonly PlannedRun[], last: boolean, stage: Stage): Promise<void> {
    const starts = startsFor(
      runs.map(({ goal }) => goal),
      this.finds,
      last,
    );
    if (starts[0]) this.combinations = combinationsAfter(searchedFor(this.problem, this.field), starts[0]);
    await this.explore(
      runs.map((run, i) => ({ ...run, start: starts[i] ?? this.sources[0] })),
      stage,
    );
    // Finds compare only within one set of combinations. A followed truss is kept, as no round makes another.
    const most = Math.max(...this.finds.map(({ combinations }) => combinations.length));
    this.finds = this.finds.filter(({ combinations, goal }) => combinations.length === most || goal.aim === "follow");
  }

  confirms(goal: Goal): boolean {
    return isConfirmed(goal, this.finds);
  }

  /** A few candidates to show meanwhile. It leaves the search as it was, so that watching never changes the result. */
  async preview(stage: Stage): Promise<Candidate[]> {
    const candidates = await this.finish(shortlist(this.problem, this.finds).slice(0, 4), stage);
    return selectAlternatives(
      this.problem,
      candidates.filter((each): each is Candidate => each?.valid === true),
    );
  }

  /** The valid alternatives worth listing, or else the design that comes nearest. */
  async alternatives(stage: Stage): Promise<Candidate[]> {
    for (let wave = 0; wave < WAVES; wave++) {
      const fresh = shortlist(this.problem, this.finds, wave > 0)
        .filter((find) => !this.finished.has(find))
        .slice(0, wave === 0 ? Infinity : STAND_INS);
      if (
        fresh.length > 0 &&
        this.options.finishEarly?.aborted &&
        [...this.finished.values()].some((each) => each?.valid)
      ) {
        this.options.onSkip?.("finish");
        break;
      }
      const candidates = await this.finish(fresh, wave === 0 ? stage : { ...stage, from: stage.to });
      fresh.forEach((find, i) => this.finished.set(find, candidates[i]));
      const serves = ({ goal, shortfall }: Find, candidate?: Candidate): boolean =>
        candidate?.valid === true &&
        (goal.aim === "cage" ? drawbacksOf(this.problem, candidate).length === 0 : shortfall > 0 || candidate.fit.fits);
      const failed = fresh.filter((find, i) => !serves(find, candidates[i]));
      this.finds = this.finds.filter((find) => !failed.some((each) => repeats(each, find)));
      if (failed.length === 0) break;
    }
    const { maxMembers = Infinity } = this.problem.search;
    const allowed = (all: Iterable<Candidate | undefined>): Candidate[] =>
      [...all].filter((each) => each !== undefined).filter((each) => !each.valid || each.members.length <= maxMembers);
    let candidates = allowed(this.finished.values());
    if (!candidates.some(({ valid }) => valid)) {
      const nearest = this.finds
        .filter(({ sound }) => !sound)
        .sort((a, b) => a.cost - b.cost)
        .slice(0, 6);
      candidates = [...candidates, ...allowed(await this.finish(nearest, { ...stage, from: stage.to }))];
    }
    const valid = candidates.filter((each) => each.valid);
    const nearest = minBy(candidates, ({ governing }) => governing.utilisation);
    return valid.length > 0 ? selectAlternatives(this.problem, valid) : nearest ? [nearest] : [];
  }

  private async explore(
    runs: readonly Pick<Exploration, "goal" | "start" | "budget" | "turn">[],
    stage: Stage,
  ): Promise<void> {
    const { problem } = this;
    const shared = {
      ...searchedFor(problem, this.field),
      combinations: this.combinations,
      proposals: this.sources.flatMap(({ points }) => points),
    };
    const inputs = runs.map((run) => ({ ...shared, ...run, seed: problem.search.seed * 7919 + this.runs++ }));
    this.finds.push(...(await runAll(this.options, stage, "explore", inputs)).flat());
  }

  private async finish(finds: readonly Find[], stage: Stage): Promise<(Candidate | undefined)[]> {
    const { problem, field } = this;
    const designs = await finishAll(
      this.options,
      stage,
      finds.map((find) => finishingOf(problem, field, find)),
    );
    return designs.map(
      (design, i) =>
        design &&
        candidateOf(problem, field, design, {
          id: "",
          origin: originOf(
            problem,
            design,
            this.sources.find(({ origin }) => origin === finds[i].origin)!,
          ),
          drawn: false,
        }),
    );
  }
}
