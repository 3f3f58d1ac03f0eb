import { availableParallelism, totalmem } from "node:os";
import { Piscina } from "piscina";
import { workerEntry } from "../host/assets.js";
import { THREAD_LIMITS } from "../host/pool.js";
import { type Executor, failedPoint, type PointJob, type PointOutput } from "./types.js";

const MEMORY_PER_THREAD = 2 ** 29;

export interface PointThreads {
  readonly count: number;
  /** Never rejects: a point that faults, hangs or exhausts its memory costs only its thread, which is replaced. */
  run(job: PointJob): Promise<PointOutput>;
  close(): Promise<void>;
}

function affordableThreads(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / MEMORY_PER_THREAD)));
}

/** Even one point at a time runs on a thread of its own, as nothing else could stop it if it hung. */
export function startPointThreads(count = affordableThreads()): PointThreads {
  const piscina = new Piscina<PointJob, PointOutput>({
    ...workerEntry("sweep-point"),
    minThreads: count,
    maxThreads: count,
    resourceLimits: THREAD_LIMITS,
    recordTiming: false,
  });
  async function run(job: PointJob): Promise<PointOutput> {
    const overdue = new AbortController();
    const timer = setTimeout(() => overdue.abort(), 1000 * job.timeout);
    try {
      return await piscina.run(job, { signal: overdue.signal });
    } catch (error) {
      const fault = `internal fault: ${error instanceof Error ? error.message : String(error)}`;
      return failedPoint(overdue.signal.aborted ? `timed out after ${job.timeout} s` : fault);
    } finally {
      clearTimeout(timer);
    }
  }
  return { count, run, close: () => piscina.destroy() };
}

/** Takes a job only when a thread is free, so that memory does not grow with the study. */
export function onThreads(count?: number): Executor {
  return async (jobs, save, signal) => {
    const threads = startPointThreads(count);
    const stop = (): void => void threads.close();
    signal.addEventListener("abort", stop);
    async function work(): Promise<void> {
      for (const job of jobs) {
        const output = await threads.run(job);
        if (signal.aborted) return;
        save(job.index, output);
      }
    }
    try {
      await Promise.all(Array.from({ length: threads.count }, work));
    } finally {
      signal.removeEventListener("abort", stop);
      await threads.close();
    }
  };
}
