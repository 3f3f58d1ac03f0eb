// The sweep's end of a BullMQ queue. Results wait in Redis until they are on disk, so a sweep that was stopped
// collects them when it resumes.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { version } from "../../../package.json";
import { packed, QUEUE_NAME, type RedisLink, unpacked } from "./redis.js";
import { type Executor, failedPoint, type PointJob, type PointOutput } from "./types.js";

/** Jobs on offer beyond twice those being computed. Offering all would make memory grow with the study. */
const SPARE_JOBS = 32;
const POLL_MS = 100;
const POLLS_PER_AUDIT = 50;
const UNCOLLECTED = { age: 7 * 24 * 3600 };

type PointQueue = Queue<string, string>;
/** The jobs that are out, by id. */
type Offered = Map<string, PointJob>;

/** `runId` must be the same when a sweep resumes, and differ between sweeps. */
export function onQueue(link: RedisLink, runId: string, note: (message: string) => void): Executor {
  return async (jobs, save, signal) => {
    const queue: PointQueue = new Queue(QUEUE_NAME, {
      connection: link.connection,
      // Each event holds a copy of a result.
      streams: { events: { maxLen: 10 } },
      defaultJobOptions: { removeOnComplete: UNCOLLECTED, removeOnFail: UNCOLLECTED },
    });
    queue.on("error", link.onError);
    const offered: Offered = new Map();
    let toldOfIdleness = false;
    async function work(): Promise<void> {
      for (let poll = 1; !signal.aborted; poll++) {
        const active = await queue.getActiveCount();
        await offer(queue, offered, take(jobs, 2 * active + SPARE_JOBS - offered.size, runId));
        if (offered.size === 0) return;
        if (poll % POLLS_PER_AUDIT === 0) {
          await offerLostJobs(queue, offered);
          if (active === 0 && !toldOfIdleness) note(`Waiting for a worker of Strutwork ${version} at ${link.address}.`);
          toldOfIdleness = active === 0;
        }
        if ((await collect(queue, offered, save)) === 0) await sleep(POLL_MS);
      }
    }
    // While Redis is away a command waits for it, and Ctrl-C must not.
    await Promise.race([work(), once(signal, "abort")]);
  };
}

function take(jobs: Iterator<PointJob>, count: number, runId: string): [string, PointJob][] {
  const taken: [string, PointJob][] = [];
  while (taken.length < count) {
    const { done, value } = jobs.next();
    if (done) break;
    taken.push([`${runId}-${value.index}`, value]);
  }
  return taken;
}

/** BullMQ ignores a job whose id it already has. */
async function offer(queue: PointQueue, offered: Offered, jobs: readonly [string, PointJob][]): Promise<void> {
  if (jobs.length === 0) return;
  await queue.addBulk(jobs.map(([jobId, job]) => ({ name: "point", data: packed(job), opts: { jobId } })));
  for (const [id, job] of jobs) offered.set(id, job);
}

/** A Redis that restarts may come back empty. */
async function offerLostJobs(queue: PointQueue, offered: Offered): Promise<void> {
  const known = new Set(await queue.getRanges(["waiting", "active", "completed", "failed"], 0, -1));
  const lost = [...offered].filter(([id]) => !known.has(id));
  await offer(queue, offered, lost);
}

async function collect(queue: PointQueue, offered: Offered, save: Parameters<Executor>[1]): Promise<number> {
  const finished = (await queue.getRanges(["completed", "failed"], 0, -1)).filter((id) => offered.has(id));
  for (const id of finished) {
    const [job, point] = [await queue.getJob(id), offered.get(id)];
    if (!job || !point) continue;
    const lost = (): PointOutput => failedPoint(`no worker could finish it: ${job.failedReason}`);
    save(point.index, job.returnvalue ? unpacked(job.returnvalue) : lost());
    offered.delete(id);
    await queue.remove(id);
  }
  return finished.length;
}
