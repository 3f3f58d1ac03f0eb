// What the workers of a queue know of each other.
import type { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { FLEET_KEYS, keepAWeek } from "./expiry.js";

export const HEARTBEAT_MS = 3000;
/** A worker that has missed a few heartbeats is no longer waited for. */
const SILENT_SECONDS = 15;

export class Fleet {
  private readonly alive: string;
  private readonly broken: string;

  constructor(
    private readonly redis: Redis,
    private readonly worker: Pick<Worker, "id" | "keys" | "toKey">,
  ) {
    [this.alive, this.broken] = [worker.toKey(FLEET_KEYS.alive), worker.toKey(FLEET_KEYS.broken)];
  }

  async heartbeat(): Promise<void> {
    const now = await this.now();
    await this.redis.zremrangebyscore(this.alive, 0, now - SILENT_SECONDS);
    await Promise.all([this.redis.zadd(this.alive, now, this.worker.id), keepAWeek(this.redis, this.worker)]);
  }

  async leave(): Promise<void> {
    const { id } = this.worker;
    await Promise.all([this.redis.zrem(this.alive, id), keepAWeek(this.redis, this.worker)]);
  }

  /** The ids of the workers that take jobs. */
  async members(): Promise<string[]> {
    return this.redis.zrangebyscore(this.alive, (await this.now()) - SILENT_SECONDS, "+inf");
  }

  /** Tells workers, by id, that their fault was their own. */
  async blame(faults: Readonly<Record<string, string>>): Promise<void> {
    if (Object.keys(faults).length > 0) await this.redis.hset(this.broken, faults);
  }

  /** The fault for which this worker was blamed, if any. It is told only once. */
  async takeBlame(): Promise<string | null> {
    const fault = await this.redis.hget(this.broken, this.worker.id);
    if (fault !== null) await this.redis.hdel(this.broken, this.worker.id);
    return fault;
  }

  /** By the server's clock, as the workers' clocks may differ. */
  private async now(): Promise<number> {
    return Number((await this.redis.time())[0]);
  }
}
