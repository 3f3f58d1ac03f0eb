import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { vi } from "vitest";
import { folderWith } from "./command.js";

export const until = (condition) => vi.waitUntil(condition, { timeout: 200_000, interval: 10 });

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** A server of the test's own, which keeps nothing on disk. */
export async function redisServer(port, ...options) {
  execFileSync("redis-server", ["--version"]);
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", ...options];
  const server = spawn("redis-server", args, { cwd: folderWith() });
  let log = "";
  server.stdout.on("data", (text) => (log += text));
  await until(() => log.includes("Ready to accept connections"));
  return server;
}
