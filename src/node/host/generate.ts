import { availableParallelism } from "node:os";
import type { JobOptions } from "../../jobs/pipeline/job.js";
import type { Outcome, RunHooks } from "../../jobs/pipeline/types.js";
import type { Problem } from "../../problem/types.js";
import { startPool } from "./pool.js";

export interface RunOptions extends RunHooks {
  /** Default: one a core, up to 6, or fewer for a short job. With 1, all runs in the calling thread, but for a long job with `finishEarly`. The result is the same for any number. */
  readonly threads?: number;
  /** Load each ranked design to failure by nonlinear analysis. */
  readonly verify?: boolean;
}

type Pipeline = (problem: Problem, options: JobOptions) => Promise<Outcome>;

const PIPELINES = {
  generate: async (): Promise<Pipeline> => (await import("../../jobs/pipeline/generate.js")).generate,
  check: async (): Promise<Pipeline> => (await import("../../jobs/pipeline/check.js")).checkModels,
};
export type Job = keyof typeof PIPELINES;

/** Each thread holds its own solvers, so more than this would take a design past 1 GB of memory. */
const MOST_DEFAULT_THREADS = 6;
/** Up to this complexity, a search is over before a second thread has warmed up. */
const SIMPLE = 3.2;
/** Beyond this one, a task takes seconds. On the calling thread it could not be told to finish early until it had ended. */
const LONG_TASKS = 6;

const complexity = async (problem: Problem): Promise<number> =>
  (await import("../../search/plan.js")).complexityOf(problem);

async function usualThreads(job: Job, problem: Problem, { verify }: RunOptions): Promise<number> {
  const cores = Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
  if (verify || problem.search.rankBy === "verified") return cores;
  if (job === "check") return 1;
  if (cores > 2 || problem.search.effort === "thorough") return cores;
  // Each thread compiles its own code, and on two cores the compiler has better use for the second.
  return (await complexity(problem)) <= SIMPLE ? 1 : cores;
}

export async function runJob(job: Job, problem: Problem, options: RunOptions): Promise<Outcome> {
  options.signal?.throwIfAborted();
  const threads = options.threads ?? (await usualThreads(job, problem, options));
  const pool = await startPool(
    threads,
    options.finishEarly && (options.verify || (await complexity(problem)) > LONG_TASKS),
  );
  const stop = (): void => void pool.close();
  options.signal?.addEventListener("abort", stop);
  try {
    const pipeline = await PIPELINES[job]();
    return await pipeline(problem, { ...options, runner: pool.runner });
  } catch (error) {
    options.signal?.throwIfAborted();
    throw error;
  } finally {
    options.signal?.removeEventListener("abort", stop);
    await pool.close();
  }
}

/** Finds, details, checks and ranks strut-and-tie designs. The problem's drawn models are ranked beside them. */
export const generate = (problem: Problem, options: RunOptions = {}): Promise<Outcome> =>
  runJob("generate", problem, options);

/** Details, checks and ranks the problem's drawn models. */
export const checkModels = (problem: Problem, options: RunOptions = {}): Promise<Outcome> =>
  runJob("check", problem, options);
