import { setMaxListeners } from "node:events";
import type { TaskReply } from "../../../workers/task.js";
import type { TaskRunner } from "../../jobs/pipeline/tasks.js";
import { InputError } from "../../problem/errors.js";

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
  const { startThreads } = await import("./thread-pool.js");
  const { run, close } = startThreads("task", threads, threads + 1);
  async function runner(name: string, input: unknown, abandon?: AbortSignal): Promise<never> {
    // Every task that waits for a thread listens to it.
    if (abandon) setMaxListeners(0, abandon);
    const reply = await run<TaskReply>({ name, input }, { signal: abandon });
    if ("issues" in reply) throw new InputError(reply.issues);
    return reply.output as never;
  }
  return { runner, close };
}
