import { availableParallelism, totalmem } from "node:os";
import { InstallationError } from "../host/assets.js";
import { MEGABYTE, megabytesPerThread, OutOfMemory } from "../host/memory.js";
import { PointProcess, type Reply } from "./point-process.js";
import { failedPoint, type Executor, type PointJob, type PointOutput } from "./types.js";

/** Hundreds of times what it takes on an idle machine. */
const SELF_CHECK_SECONDS = 300;

export interface Attempt {
  readonly output: PointOutput;
  /** The program failed, though it passes its self-check. Another installation might compute the point. */
  readonly faulted: boolean;
}

export interface PointThreads {
  readonly count: number;
  /** A point that faults, hangs or exhausts its memory costs only its thread. Rejects only as `selfCheck` does. */
  run(job: PointJob): Promise<Attempt>;
  /** Rejects with an InstallationError. */
  selfCheck(): Promise<void>;
  close(): Promise<void>;
}

function affordableThreads(megabytes: number): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / (megabytes * MEGABYTE))));
}

function causeOf(reply: Exclude<Reply, { output: unknown }>, seconds: number): string {
  if ("fault" in reply) return `internal fault: ${reply.fault}`;
  return "timedOut" in reply ? `timed out after ${seconds} s` : new OutOfMemory().message.replace(/\n +/, ". ");
}

/** Even one point at a time runs on a thread of its own, as nothing else could stop it if it hung. */
export function startPointThreads(wanted?: number): PointThreads {
  const megabytes = megabytesPerThread();
  const all = Array.from({ length: wanted ?? affordableThreads(megabytes) }, () => new PointProcess());
  const idle = [...all];
  async function onIdle<T>(work: (host: PointProcess) => Promise<T>): Promise<T> {
    const host = idle.pop();
    if (!host) throw new RangeError(`more than ${all.length} points were run at once`);
    return work(host).finally(() => idle.push(host));
  }
  async function selfCheck(host: PointProcess): Promise<void> {
    const reply = await host.ask({ name: "selfCheck" }, SELF_CHECK_SECONDS);
    if (!("output" in reply))
      throw new InstallationError(`it fails its self-check (${causeOf(reply, SELF_CHECK_SECONDS)})`);
  }
  async function run(host: PointProcess, job: PointJob): Promise<Attempt> {
    const reply = await host.ask({ name: "default", input: job }, job.timeout);
    if ("output" in reply) return { output: reply.output as PointOutput, faulted: false };
    if ("fault" in reply) await selfCheck(host);
    return { output: failedPoint(causeOf(reply, job.timeout)), faulted: "fault" in reply };
  }
  return {
    count: all.length,
    run: (job) => onIdle((host) => run(host, job)),
    selfCheck: () => onIdle(selfCheck),
    close: async () => void (await Promise.all(all.map((host) => host.close()))),
  };
}

/** Takes a job only when a thread is free, so that memory does not grow with the study. */
export function onThreads(count?: number): Executor {
  // Kept from one pass to the next, with the code that they have compiled.
  const threads = startPointThreads(count);
  return async (jobs, save, signal) => {
    const stop = (): void => void threads.close();
    signal.addEventListener("abort", stop);
    async function work(): Promise<void> {
      for (const job of jobs) {
        if (signal.aborted) return;
        const { output } = await threads.run(job);
        if (signal.aborted) return;
        save(job.index, output);
      }
    }
    try {
      await Promise.all(Array.from({ length: threads.count }, work));
    } catch (error) {
      await threads.close();
      if (!signal.aborted) throw error;
    } finally {
      signal.removeEventListener("abort", stop);
    }
  };
}
