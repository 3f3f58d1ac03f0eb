// BullMQ removes an old job only when another finishes, and never one that waits. Redis's own expiry needs no process.
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";

const WEEK = 7 * 24 * 3600;

/** Beside BullMQ's own: the workers that are alive, and those that were shown to be broken. */
export const FLEET_KEYS = { alive: "workers-alive", broken: "workers-broken" } as const;

type Keys = Pick<Queue, "keys" | "toKey">;

/** Keeps the queue's lists and these jobs for a week from now. Returns the ids of those that Redis no longer has. */
export async function keepAWeek(redis: Redis, queue: Keys, ids: readonly string[] = []): Promise<string[]> {
  // The stall check's key is a timer with a short life of its own.
  const lists = [...Object.keys(queue.keys).filter((name) => name !== "stalled-check"), ...Object.values(FLEET_KEYS)];
  const kept = await Promise.all([...ids, ...lists].map((name) => redis.expire(queue.toKey(name), WEEK)));
  return ids.filter((_, i) => kept[i] === 0);
}

/** An expired job leaves its id in a list. One that has no expiry yet, as its sweep was killed too soon, gets one. */
export async function tidy(redis: Redis, queue: Keys & Pick<Queue, "remove">, ids: readonly string[]): Promise<void> {
  const [GONE, ENDLESS] = [-2, -1];
  const lives = await Promise.all(ids.map((id) => redis.ttl(queue.toKey(id))));
  for (const id of ids.filter((_, i) => lives[i] === GONE)) await queue.remove(id);
  await keepAWeek(
    redis,
    queue,
    ids.filter((_, i) => lives[i] === ENDLESS),
  );
}
