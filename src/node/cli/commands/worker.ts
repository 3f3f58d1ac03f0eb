import type { Command } from "commander";
import { interruption } from "../interrupt.js";
import { threadCount, withExamples } from "../options.js";
import { note, warn } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("worker")
    .description("compute the points of sweeps that are run with --queue")
    .requiredOption("--queue <url>", "the Redis server; its password may be in STRUTWORK_QUEUE_PASSWORD instead")
    .option("--threads <count>", "points to compute at once (default: one a core)", threadCount)
    .action(work);
  withExamples(command, ["worker --queue redis://127.0.0.1:6379 --threads 4"]);
}

async function work({ queue, threads }: { queue: string; threads?: number }): Promise<void> {
  const { connectRedis } = await import("../../sweep/redis.js");
  const { serveQueue } = await import("../../sweep/queue-worker.js");
  const link = await connectRedis(queue, (message) => warn([message]));
  try {
    await serveQueue(link, { threads, signal: interruption(), log: note });
  } finally {
    link.connection.disconnect();
  }
}
