import { once } from "node:events";
import { type Job, Worker } from "bullmq";
import { packed, QUEUE_NAME, type RedisLink, unpacked } from "./redis.js";
import { startPointThreads } from "./threads.js";
import type { PointJob } from "./types.js";

/** A worker that is silent for this long has its points given to others. */
const LOCK_MS = 10_000;
/** A point that has lost more workers than this is recorded as an error. */
const MOST_LOST_WORKERS = 3;

interface WorkerOptions {
  readonly threads?: number;
  readonly signal: AbortSignal;
  readonly log: (message: string) => void;
}

/** Computes points until `signal` aborts, then finishes those in hand. */
export async function serveQueue(link: RedisLink, { threads: count, signal, log }: WorkerOptions): Promise<void> {
  // The points run on threads, which leaves this one free to renew their locks.
  const threads = startPointThreads(count);
  async function compute({ data }: Job<string>): Promise<string> {
    const job = unpacked<PointJob>(data);
    log(`point ${job.index + 1}: started`);
    const output = await threads.run(job);
    log(`point ${job.index + 1}: ${output.summary.status}`);
    return packed(output);
  }
  const worker = new Worker(QUEUE_NAME, compute, {
    connection: link.connection,
    concurrency: threads.count,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 2,
    maxStalledCount: MOST_LOST_WORKERS,
  });
  worker.on("error", link.onError);
  log(`Serving ${QUEUE_NAME} at ${link.address}; threads: ${threads.count}.`);
  if (!signal.aborted) await once(signal, "abort");
  log("Finishing the points in hand. Press Ctrl-C again to leave them to other workers.");
  await worker.close(link.connection.status !== "ready");
  await threads.close();
}
