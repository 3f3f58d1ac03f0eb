// A fault may be the point's or the installation's. The worker stops if it then fails its self-check, or if another
// worker computes that point. A point that faults everywhere is an error, and stops no worker.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, WaitingError, Worker } from "bullmq";
import { InstallationError } from "../host/assets.js";
import { Fleet, HEARTBEAT_MS } from "./fleet.js";
import { isRefusal, packed, QUEUE_NAME, unpacked, type RedisLink } from "./redis.js";
import { startPointThreads, type PointThreads } from "./threads.js";
import { failedPoint, type PointJob, type PointOutput } from "./types.js";

/** A worker that is silent for this long has its points given to others. */
const LOCK_MS = 10_000;
/** A point that has lost more workers than this is recorded as an error. */
const MOST_LOST_WORKERS = 3;
/** A point that has faulted on this many workers is recorded as an error. */
const MOST_FAULTS = 3;
/** Before a worker asks again for a job, when it has left one to the others or Redis has refused it. */
const PAUSE_MS = 1000;

interface WorkerOptions {
  readonly threads?: number;
  readonly signal: AbortSignal;
  readonly log: (message: string) => void;
}

/** Messages by worker's id. They are kept as the job's progress. */
type Faults = Record<string, string>;

/** BullMQ would ask a full Redis again at once, thousands of times a second. */
class PatientWorker extends Worker<string, string> {
  protected override async moveToActive(token: string, name?: string): Promise<Job<string, string>> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      if (isRefusal(error)) await sleep(PAUSE_MS);
      throw error;
    }
  }
}

/** Computes points until `signal` aborts, then finishes those in hand. Rejects if the installation is broken. */
export async function serveQueue(link: RedisLink, options: WorkerOptions): Promise<void> {
  // The points run elsewhere, which leaves this thread free to renew their locks.
  const threads = startPointThreads(options.threads);
  try {
    await Promise.race([threads.selfCheck(), once(options.signal, "abort")]);
    if (!options.signal.aborted) await new Service(link, threads, options.log).serve(options.signal);
  } finally {
    await threads.close();
  }
}

class Service {
  private readonly worker: Worker<string, string>;
  private readonly fleet: Fleet;
  private readonly stopping = new AbortController();
  private breakdown?: InstallationError;

  constructor(
    private readonly link: RedisLink,
    private readonly threads: PointThreads,
    private readonly log: WorkerOptions["log"],
  ) {
    this.worker = new PatientWorker(QUEUE_NAME, (job, token) => this.process(job, token), {
      connection: link.connection,
      concurrency: threads.count,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
      maxStalledCount: MOST_LOST_WORKERS,
      // For the id of a job that has expired. Every other job has its own setting.
      removeOnFail: { count: 0 },
    });
    this.worker.on("error", link.onError);
    this.fleet = new Fleet(link.connection, this.worker);
  }

  async serve(signal: AbortSignal): Promise<void> {
    const { link, log, worker } = this;
    signal.addEventListener("abort", () => this.stop());
    void this.keepInTouch();
    log(`Serving ${QUEUE_NAME} at ${link.address}; threads: ${this.threads.count}.`);
    await once(this.stopping.signal, "abort");
    if (!this.breakdown) log("Finishing the points in hand. Press Ctrl-C again to leave them to other workers.");
    await worker.close();
    if (link.connection.status === "ready") await this.fleet.leave().catch(link.onError);
    if (this.breakdown) throw this.breakdown;
  }

  private stop(breakdown?: InstallationError): void {
    this.breakdown ??= breakdown;
    // At once, or the job in hand would fetch another as it ends.
    this.worker.close(this.link.connection.status !== "ready").catch(this.link.onError);
    this.stopping.abort();
  }

  private async keepInTouch(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      await Promise.all([this.fleet.heartbeat(), this.stopIfBlamed()]).catch((error: Error) => {
        if (!this.stopping.signal.aborted) this.link.onError(error);
      });
      await sleep(HEARTBEAT_MS, undefined, { ref: false });
    }
  }

  private async stopIfBlamed(): Promise<void> {
    const fault = await this.fleet.takeBlame();
    if (fault !== null)
      this.stop(new InstallationError(`another worker computed a point on which it failed (${fault})`));
  }

  private async process(job: Job<string>, token?: string): Promise<string> {
    const point = unpacked<PointJob>(job.data);
    try {
      const output = await this.outputOf(job, point);
      if (output) return packed(output);
    } catch (error) {
      // Neither this worker's trouble nor Redis's is the point's outcome.
      if (error instanceof InstallationError) this.stop(error);
      else if (isRefusal(error)) this.link.onError(error);
      else throw error;
    }
    // If this fails too, the job's lock runs out, which has the same effect.
    await job.moveToWait(token).catch(this.link.onError);
    if (!this.stopping.signal.aborted) await sleep(PAUSE_MS);
    throw new WaitingError();
  }

  /** Undefined where the point is left to another worker. */
  private async outputOf(job: Job<string>, point: PointJob): Promise<PointOutput | undefined> {
    const { fleet, log, worker } = this;
    await this.stopIfBlamed();
    if (this.breakdown) return undefined;
    const faults: Faults = { ...(job.progress as Faults) };
    if (!(worker.id in faults)) {
      const name = `point ${point.index + 1}${point.revisit ? ", trying its neighbours' trusses" : ""}`;
      log(`${name}: started`);
      const { output, faulted } = await this.threads.run(point);
      const { status, message } = output.summary;
      log(`${name}: ${faulted ? message : status}`);
      if (status !== "error") await fleet.blame(faults).catch(this.link.onError);
      if (!faulted) return output;
      faults[worker.id] = String(message);
      await job.updateProgress(faults);
    }
    const untried = Object.keys(faults).length < MOST_FAULTS && (await fleet.members()).some((id) => !(id in faults));
    return untried ? undefined : failedPoint(faults[worker.id]);
  }
}
