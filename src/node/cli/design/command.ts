// What `generate` and `check` share.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Outcome } from "../../../jobs/pipeline/types.js";
import type { Comparison } from "../../../jobs/rank/types.js";
import { requireWritable } from "../../host/files.js";
import { runJob, type Job } from "../../host/generate.js";
import { endWith } from "../exit.js";
import { firstCtrlC } from "../interrupt.js";
import { outputFolder, threadCount, withOutputOptions, type OutputOptions } from "../options.js";
import { note, noteDrawing, print, printJson, showProgress, warn } from "../terminal.js";
import type { SearchFlags } from "./search-flags.js";

interface DesignOptions extends OutputOptions, SearchFlags {
  readonly threads?: number;
  readonly verify?: boolean;
  readonly drawAll?: boolean;
  readonly compare?: readonly [string, string];
}

export function designCommand(program: Command, job: Job): Command {
  return withOutputOptions(program.command(job).argument("<file>", "the problem, in YAML or JSON"))
    .option("--rank-by <measure>", "weight, capacity, capacity-per-kg, simplicity or verified (default: weight)")
    .option("--verify", "load each design to failure by nonlinear analysis")
    .option("--compare <first,second>", "set two candidates side by side, by id or by rank", twoNames)
    .option("--draw-all", "draw every combination of every design, and not only up to 8 of the first design")
    .option("--threads <count>", "threads to use (default: one a core, up to 6)", threadCount)
    .action((file: string, options: DesignOptions) => design(job, file, options));
}

function twoNames(text: string): [string, string] {
  const [first, second, ...rest] = text.split(",").map((name) => name.trim());
  if (!first || !second || rest.length > 0) throw new InvalidArgumentError("Name two candidates, such as 1,2.");
  return [first, second];
}

async function design(job: Job, file: string, options: DesignOptions): Promise<void> {
  const wanted = outputFolder(options, file, job === "check" ? "-check" : "");
  if (wanted) requireWritable(wanted);
  const finishEarly = job === "generate" ? firstCtrlC() : undefined;
  finishEarly?.addEventListener("abort", () =>
    note("Stopping the search, and checking the best designs so far. Press Ctrl-C again to quit at once."),
  );
  const outcome = await compute(job, file, options, finishEarly);
  const folder = wanted && (await save(outcome, wanted, options));
  await answer(outcome, options, folder);
  const valid = outcome.result.candidates.some(({ valid }) => valid);
  endWith(finishEarly?.aborted ? "interrupted" : valid ? "done" : "nothingValid");
}

async function compute(job: Job, file: string, options: DesignOptions, finishEarly?: AbortSignal): Promise<Outcome> {
  const { loadWithFlags } = await import("./search-flags.js");
  const { threads, verify } = options;
  const problem = loadWithFlags(file, options);
  noteDrawing(problem);
  return runJob(job, problem, { threads, verify, finishEarly, onProgress: showProgress });
}

/** Returns the folder that was written, if any. An interrupted run never replaces a whole one, and writes nothing invalid. */
async function save(outcome: Outcome, wanted: string, { drawAll }: DesignOptions): Promise<string | undefined> {
  const { interrupted, candidates } = outcome.result;
  if (interrupted && !candidates.some(({ valid }) => valid)) return undefined;
  showProgress({ stage: "drawing", fraction: 1 });
  const { outcomeFiles } = await import("../../host/outcome-files.js");
  const { replaceResults } = await import("../../host/results-folder.js");
  const folder = interrupted && holdsWholeResult(wanted) ? join(wanted, "interrupted") : wanted;
  if (folder !== wanted) note(`The earlier result in ${wanted} is kept. This one goes to ${folder}.`);
  warn(replaceResults(folder, "designs", outcomeFiles(outcome, drawAll)));
  return folder;
}

function holdsWholeResult(folder: string): boolean {
  const path = join(folder, "result.json");
  try {
    return !JSON.parse(readFileSync(path, "utf8")).interrupted;
  } catch {
    // What cannot be read is kept too.
    return existsSync(path);
  }
}

async function answer({ problem, result }: Outcome, options: DesignOptions, folder?: string): Promise<void> {
  const { displayIn } = await import("../../../problem/display.js");
  const { alarmsOf, summaryLines, warningsOf } = await import("./summary.js");
  const { comparisonLines, comparisonOf } = await import("./comparison.js");
  const display = displayIn(problem.units);
  warn(warningsOf(result).map(display.text));
  const comparing = (): Comparison | undefined =>
    options.compare && result.candidates.length > 0 && !result.interrupted
      ? comparisonOf(result, options.compare)
      : undefined;
  if (options.json) {
    warn([...alarmsOf(result), ...result.advice].map(display.text));
    return printJson({ ...result, comparison: comparing() });
  }
  print(...summaryLines(problem, result, display));
  if (folder) print("", `Report, drawings and schedules: ${join(folder, "report.html")}`);
  const comparison = comparing();
  if (comparison) print("", ...comparisonLines(comparison, display));
}
