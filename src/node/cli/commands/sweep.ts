import { hostname } from "node:os";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../../problem/errors.js";
import type { SweepReport } from "../../sweep/sweep.js";
import type { Executor, Study } from "../../sweep/types.js";
import { endWith } from "../exit.js";
import { interruption } from "../interrupt.js";
import {
  defaultFolder,
  threadCount,
  wholeNumber,
  withExamples,
  withOutputOptions,
  type OutputOptions,
} from "../options.js";
import { note, noteDrawing, print, printJson, showProgress, warn } from "../terminal.js";

interface SweepOptions extends OutputOptions {
  readonly threads?: number;
  readonly queue?: string;
  readonly timeout?: number;
  readonly retryErrors?: boolean;
}

export function register(program: Command): void {
  const command = withOutputOptions(program.command("sweep").argument("<file>", "the sweep, in YAML or JSON"))
    .description("run a parameter study; run it again to resume")
    .option("--threads <count>", "points to compute at once (default: one a core)", threadCount)
    .option("--queue <url>", "leave the points to `strutwork worker` processes at this Redis server")
    .option("--timeout <seconds>", "time for one point, in place of the file's `timeout`", wholeNumber(1, 1_000_000))
    .option("--retry-errors", "compute again the points that an earlier run recorded as errors")
    .action(sweep);
  withExamples(command, [
    "sweep study.yaml --out study",
    "sweep study.yaml --out study --retry-errors --timeout 3600",
    "sweep study.yaml --queue redis://127.0.0.1:6379",
  ]);
}

async function sweep(file: string, options: SweepOptions): Promise<void> {
  const { loadStudy } = await import("../../sweep/study.js");
  const { runSweep } = await import("../../sweep/sweep.js");
  const study = loadStudy(file, options.timeout);
  await noteFirstDrawing(study);
  const folder = options.out ?? defaultFolder(file);
  const report = await withExecutor(options, study, folder, (execute) =>
    runSweep(study, { ...options, folder, execute, signal: interruption(), onProgress: showProgress }),
  );
  warn(report.warnings);
  answer(report, folder, options);
}

/** Says what was read for the first point that can be read, where its outline is from a drawing. */
async function noteFirstDrawing(study: Study): Promise<void> {
  const { problemFrom } = await import("../../../problem/read.js");
  for (const index of study.points.keys()) {
    const { data, files } = study.job(index);
    if (Object.keys(files).length === 0) return;
    try {
      return noteDrawing(problemFrom(data, { readFile: (name) => Buffer.from(files[name] ?? "", "base64") }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

async function withExecutor<T>(
  { queue, threads }: SweepOptions,
  study: Study,
  folder: string,
  run: (execute: Executor) => Promise<T>,
): Promise<T> {
  if (queue === undefined) return run((await import("../../sweep/threads.js")).onThreads(threads));
  const { sha256 } = await import("../../host/results-folder.js");
  const { connectRedis } = await import("../../sweep/redis.js");
  const { onQueue } = await import("../../sweep/queue.js");
  const runId = sha256(JSON.stringify([hostname(), resolve(folder), study.fingerprints])).slice(0, 24);
  const link = await connectRedis(queue, (message) => warn([message]));
  return run(onQueue(link, runId, note)).finally(() => link.connection.disconnect());
}

function answer(
  { summaries, computed, passes, finished, plots, alternatives, table: name }: SweepReport,
  folder: string,
  { json }: SweepOptions,
): void {
  const [valid, invalid, error, remaining] = ["valid", "invalid", "error", undefined].map(
    (status) => summaries.filter((summary) => summary?.status === status).length,
  );
  const [points, table] = [summaries.length, join(folder, name)];
  const firstError = summaries.findIndex((summary) => summary?.status === "error");
  if (error > 0)
    warn([`${error} of ${points} points gave an error; point ${firstError + 1}: ${summaries[firstError]?.message}`]);
  const borrowed = summaries.filter((summary) => String(summary?.origin).startsWith("borrowed")).length;
  if (json) {
    const files = {
      table,
      alternatives: alternatives && join(folder, alternatives),
      plots: plots.map((name) => join(folder, name)),
    };
    printJson({ format: 1, points, valid, invalid, error, remaining, computed, passes, borrowed, finished, ...files });
  } else {
    const counts = `${valid} valid, ${invalid} invalid, ${error} with an error; ${computed} computed in this run`;
    print(`${points - remaining} of ${points} points: ${counts}.`);
    if (passes > 0) print(`${borrowed} took a truss from another point, in ${passes} further passes.`);
    print(`Table: ${table}`);
    if (alternatives) print(`Alternatives: ${join(folder, alternatives)}`);
    if (plots.length > 0) print(`Plots: ${plots.join(", ")}`);
  }
  if (!finished) note("Stopped. Run the same command again to resume.");
  endWith(!finished ? "interrupted" : valid > 0 ? "done" : "nothingValid");
}
