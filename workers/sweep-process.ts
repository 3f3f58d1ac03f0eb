// A process that computes one point at a time. The work is on a thread, so that this one can watch memory and parent.
import { tuneCompiler } from "../src/node/cli/compiler.js";
import { claimProcess, OutOfMemory } from "../src/node/host/memory.js";
import { startThreads } from "../src/node/host/thread-pool.js";
import type { Reply, Request } from "../src/node/sweep/point-process.js";

// Ctrl-C reaches every process of the terminal, and the parent decides whether a point is to be finished.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit());
if (!process.connected) process.exit();

tuneCompiler();
claimProcess();
const thread = startThreads("sweep-point", 1);

const failureOf = (error: unknown): Reply =>
  error instanceof OutOfMemory
    ? { outOfMemory: true }
    : { fault: error instanceof Error ? error.message : String(error) };

process.on("message", async ({ name, input }: Request) => {
  process.send!(await thread.run(input, { name }).then((output) => ({ output }), failureOf));
});
