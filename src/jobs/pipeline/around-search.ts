import { standardPositionOf } from "../../problem/standard-position.js";
import type { Problem } from "../../problem/types.js";
import type { Result } from "../rank/types.js";
import { explained } from "./conclude.js";
import { runAll, type JobOptions } from "./job.js";
import type { Outcome } from "./types.js";

/** Runs a search with the fine ground structure beside it, and marks the result if either was cut short. */
export async function aroundSearch(
  problem: Problem,
  options: JobOptions,
  search: (options: JobOptions) => Promise<Outcome>,
): Promise<Outcome> {
  let cutShort: Pick<Result, "interrupted"> = {};
  const own = { ...options, onSkip: () => (cutShort = { interrupted: true }) };
  const [[optimum], outcome] = await Promise.all([
    runAll({ ...own, onProgress: undefined }, { name: "", from: 0, to: 0 }, "optimum", [
      standardPositionOf(problem).problem,
    ]),
    search(own),
  ]);
  const result = { ...outcome.result, ...(optimum && { optimum }), ...cutShort };
  return { ...outcome, result: await explained(problem, result) };
}
