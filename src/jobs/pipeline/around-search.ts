import type { Problem } from "../../problem/types.js";
import type { JobOptions } from "./job.js";
import type { Outcome } from "./types.js";

/** Runs a search, and marks its result if it was cut short. */
export async function aroundSearch(
  _problem: Problem,
  options: JobOptions,
  search: (options: JobOptions) => Promise<Outcome>,
): Promise<Outcome> {
  let interrupted = false;
  const outcome = await search({ ...options, onSkip: () => (interrupted = true) });
  return interrupted ? { ...outcome, result: { ...outcome.result, interrupted } } : outcome;
}
