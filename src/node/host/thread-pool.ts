import { Piscina } from "piscina";
import { workerEntry } from "./assets.js";
import { megabytesPerThread, OutOfMemory, watchMemory } from "./memory.js";

/** Small enough that garbage is collected long before a thread's heap matters. */
const YOUNG_MB = 24;

export interface ThreadPool {
  /** Rejects with OutOfMemory where the threads pass their limit. `name` is an export of the worker's module. */
  run<Output>(task: unknown, options?: { name?: string; signal?: AbortSignal }): Promise<Output>;
  /** Ends the threads, and with them any task that still runs. */
  close(): Promise<void>;
}

/** `shares` counts the threads that compute, the caller's among them if it does. */
export function startThreads(entry: "task" | "sweep-point", count: number, shares = count): ThreadPool {
  const piscina = new Piscina({
    ...workerEntry(entry),
    minThreads: count,
    maxThreads: count,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MB, maxOldGenerationSizeMb: megabytesPerThread() },
    recordTiming: false,
  });
  const stopWatching = watchMemory(shares, () => fail(new OutOfMemory()));
  let closing: Promise<void> | undefined;
  function close(): Promise<void> {
    stopWatching();
    return (closing ??= piscina.destroy());
  }
  let failure: Error | undefined;
  function fail(error: Error): void {
    failure ??= error;
    void close();
  }
  // A thread that dies without a task may be one that cannot start, and queued tasks would wait for it for ever.
  piscina.on("error", fail);
  const run: ThreadPool["run"] = async (task, options) => {
    try {
      if (closing) throw new Error("The threads have been ended.");
      return await piscina.run(task, options);
    } catch (error) {
      const cause = (failure ?? error) as NodeJS.ErrnoException | undefined;
      throw cause?.code === "ERR_WORKER_OUT_OF_MEMORY" ? new OutOfMemory() : cause;
    }
  };
  return { run, close };
}
