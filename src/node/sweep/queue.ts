// The sweep's end of a BullMQ queue. Results wait in Redis until they are on disk, so a sweep that was stopped
// collects them when it resumes.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { version } from "../../../package.json";
import { sha256 } from "../host/results-folder.js";
import { keepAWeek, tidy } from "./expiry.js";
import { isFull, isRefusal, packed, QUEUE_NAME, unpacked, type RedisLink } from "./redis.js";
import { failedPoint, type Executor, type PointJob, type PointOutput } from "./types.js";

/** Jobs on offer beyond twice those being computed. Offering all would make memory grow with the study. */
const SPARE_JOBS = 32;
const POLL_MS = 100;
const POLLS_PER_AUDIT = 50;

type Save = Parameters<Executor>[1];

/** `runId` must be the same when a sweep resumes, and differ between sweeps. */
export function onQueue(link: RedisLink, runId: string, note: (message: string) => void): Executor {
  return async (jobs, save, signal) => {
    const offers = new Offers(link, runId, jobs);
    let toldOfIdleness = false;
    async function work(): Promise<void> {
      for (let poll = 0; !signal.aborted; poll++) {
        const collected = await offers.collect(save);
        const active = await offers.queue.getActiveCount();
        const audits = poll % POLLS_PER_AUDIT === 0;
        try {
          if (audits) await offers.audit();
          if ((await offers.topUp(2 * active + SPARE_JOBS)) === 0) return;
        } catch (error) {
          if (!isFull(error)) throw error;
          await offers.collect(save);
          if (!(await offers.makeRoom())) throw error;
          continue;
        }
        if (audits && poll > 0) {
          if (active === 0 && !toldOfIdleness) note(`Waiting for a worker of Strutwork ${version} at ${link.address}.`);
          toldOfIdleness = active === 0;
        }
        if (collected === 0) await sleep(POLL_MS);
      }
    }
    // While Redis is away a command waits for it, and Ctrl-C must not.
    if (signal.aborted) return;
    await Promise.race([work(), once(signal, "abort")]).catch((error) => {
      throw isRefusal(error) ? link.explained(error) : error;
    });
  };
}

/** The jobs of one sweep that are out. */
class Offers {
  readonly queue: Queue<string, string>;
  private readonly offered = new Map<string, PointJob>();
  /** Taken back from a full Redis, and the first to be offered again. */
  private readonly withdrawn: PointJob[] = [];
  /** How many jobs Redis is thought to hold: halved when it is full, and raised by one when it is not. */
  private room = Infinity;

  constructor(
    private readonly link: RedisLink,
    private readonly runId: string,
    private readonly jobs: Iterator<PointJob>,
  ) {
    this.queue = new Queue(QUEUE_NAME, {
      connection: link.connection,
      // Each event holds a copy of a result.
      streams: { events: { maxLen: 10 } },
      defaultJobOptions: { removeOnComplete: false, removeOnFail: false },
    });
    this.queue.on("error", link.onError);
  }

  /** Returns how many are out. */
  async topUp(wanted: number): Promise<number> {
    const fresh: string[] = [];
    while (this.offered.size < Math.min(wanted, this.room)) {
      const job: PointJob | undefined = this.withdrawn.shift() ?? this.jobs.next().value;
      if (!job) break;
      // BullMQ ignores a job whose id it already has, so the id must change with all that the result depends on.
      const id = `${this.runId}-${job.index}-${sha256(JSON.stringify(job)).slice(0, 16)}`;
      this.offered.set(id, job);
      fresh.push(id);
    }
    if (fresh.length > 0) {
      await this.removeOutdated(fresh);
      await this.add(fresh);
    }
    return this.offered.size;
  }

  /** Returns how many have finished. */
  async collect(save: Save): Promise<number> {
    const { queue, offered } = this;
    let count = 0;
    for (const id of await queue.getRanges(["completed", "failed"], 0, -1)) {
      const point = offered.get(id);
      const job = point && (await queue.getJob(id));
      if (!point || !job?.finishedOn) continue;
      const lost = (): PointOutput => failedPoint(`no worker could finish it: ${job.failedReason}`);
      save(point.index, job.returnvalue ? unpacked(job.returnvalue) : lost());
      offered.delete(id);
      await queue.remove(id);
      count++;
    }
    return count;
  }

  /** Offers again what Redis has lost, by a restart or by eviction, and rejects if it is full. */
  async audit(): Promise<void> {
    const { queue, link } = this;
    const [listed, ids] = [await this.listed(), [...this.offered.keys()]];
    await tidy(link.connection, queue, listed);
    const gone = await keepAWeek(link.connection, queue, ids);
    const lost = ids.filter((id) => gone.includes(id) || !listed.includes(id));
    for (const id of lost) await queue.remove(id);
    await this.add(lost);
    // Workers can take no job from a Redis that the last offer filled, and only a write shows that.
    await link.connection.set(queue.toKey("probe"), "", "PX", 1);
    this.room++;
  }

  /** Takes back the jobs that no worker has, so as to offer half as many. False where not even one would be left. */
  async makeRoom(): Promise<boolean> {
    this.room = Math.floor(Math.min(this.room, this.offered.size) / 2);
    for (const [id, job] of this.offered) {
      if ((await this.queue.remove(id)) === 0) continue;
      this.offered.delete(id);
      this.withdrawn.push(job);
    }
    return this.room > 0;
  }

  private listed(): Promise<string[]> {
    return this.queue.getRanges(["waiting", "active", "completed", "failed"], 0, -1);
  }

  private async add(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    await this.queue.addBulk(
      ids.map((jobId) => ({ name: "point", data: packed(this.offered.get(jobId)), opts: { jobId } })),
    );
    await keepAWeek(this.link.connection, this.queue, ids);
  }

  /** An earlier run may have left these points with another timeout, and no one would collect them. */
  private async removeOutdated(ids: readonly string[]): Promise<void> {
    const pointOf = (id: string): string => id.slice(0, id.lastIndexOf("-"));
    const points = new Set(ids.map(pointOf));
    for (const id of await this.listed())
      if (points.has(pointOf(id)) && !this.offered.has(id)) await this.queue.remove(id);
  }
}
