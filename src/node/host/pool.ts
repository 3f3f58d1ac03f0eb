import { setMaxListeners } from "node:events";
import type { TaskReply } from "../../../workers/task.js";
import type { TaskRunner } from "../../jobs/pipeline/tasks.js";
import { InputError } from "../../problem/errors.js";
import { workerEntry } from "./assets.js";

/** Small enough that garbage is collected long before a thread's heap matters. */
export const THREAD_LIMITS = { maxYoungGenerationSizeMb: 24 };

export interface Pool {
  /** Absent where the tasks are left to the calling thread. */
  readonly runner?: TaskRunner;
  /** Ends the threads, and with them any task that still runs. */
  close(): Promise<void>;
}

/** Starts a fixed number of threads, which load their code while the caller carries on. One is the caller's own, unless `apart`. */
export async function startPool(threads: number, apart = false): Promise<Pool> {
  if (!Number.isInteger(threads) || threads < 1) {
    throw new RangeError(`threads must be a whole number of 1 or more, not ${threads}`);
  }
  if (threads === 1 && !apart) return { close: async () => {} };
  const { Piscina } = await import("piscina");
  const piscina = new Piscina({
    ...workerEntry("task"),
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: THREAD_LIMITS,
    recordTiming: false,
  });
  let lostThread: Error | undefined;
  piscina.on("error", (error: Error) => (lostThread = error));
  async function runner(name: string, input: unknown, abandon?: AbortSignal): Promise<never> {
    if (lostThread) throw lostThread;
    // Every task that waits for a thread listens to it.
    if (abandon) setMaxListeners(0, abandon);
    const reply: TaskReply = await piscina.run({ name, input }, { signal: abandon });
    if ("issues" in reply) throw new InputError(reply.issues);
    return reply.output as never;
  }
  return { runner, close: () => piscina.destroy() };
}
