// Runs the built command: the one in dist/, which `npm test` builds first, or the one in $STRUTWORK_BUILD.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BUILD = process.env.STRUTWORK_BUILD ?? join(ROOT, "dist");
const COMMAND = join(BUILD, "cli.js");

const scratch = mkdtempSync(join(tmpdir(), "strutwork-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds the given files; an object is written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(folder, name), raw ? content : JSON.stringify(content));
  }
  return folder;
}

/** Runs it in `cwd` to its end: `{status, stdout, stderr}`. */
export const strutwork = (cwd, ...args) =>
  spawnSync(process.execPath, [COMMAND, ...args], { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });

/** Starts it in `cwd`. `stdout` and `stderr` grow as it runs, and `ended` gives its exit code. */
export const startStrutwork = (cwd, ...args) => startBuild(BUILD, { cwd }, ...args);

/** The same for another build, with the options of `spawn`. */
export function startBuild(build, options, ...args) {
  const child = spawn(process.execPath, [join(build, "cli.js"), ...args], options);
  const run = { child, stdout: "", stderr: "", ended: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of ["stdout", "stderr"]) child[stream].setEncoding("utf8").on("data", (t) => (run[stream] += t));
  return run;
}
