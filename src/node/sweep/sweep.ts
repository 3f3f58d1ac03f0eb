import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Progress } from "../../jobs/pipeline/types.js";
import { InputError } from "../../problem/errors.js";
import { writeFiles } from "../host/files.js";
import { replaceResults } from "../host/results-folder.js";
import { openSweepFolder } from "./folder.js";
import { runPasses, type RunPass } from "./passes.js";
import { plotsOf } from "./plots.js";
import { progressOf } from "./progress.js";
import { alternativesTable } from "./table.js";
import type { Executor, PointJob, PointSummary, Study } from "./types.js";

interface SweepOptions {
  readonly folder: string;
  readonly execute: Executor;
  readonly signal: AbortSignal;
  /** Compute again the points that an earlier run recorded as errors. */
  readonly retryErrors?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface SweepReport {
  /** By point; undefined where an interrupted run did not reach it. */
  readonly summaries: readonly (PointSummary | undefined)[];
  /** By this run, and not found in the folder. */
  readonly computed: number;
  /** The passes in which points tried their neighbours' trusses. */
  readonly passes: number;
  /** False where it was stopped, in any pass. */
  readonly finished: boolean;
  /** results.csv, or the file that stands in for it while it is locked. */
  readonly table: string;
  /** The table of alternatives, where the study has any. */
  readonly alternatives?: string;
  readonly plots: readonly string[];
  readonly warnings: readonly string[];
}

const ALTERNATIVES = "alternatives.csv";
const BASE = "base";

/** Computes the points that the folder lacks, lets them try each other's trusses, then writes the tables and plots. */
export async function runSweep(planned: Study, options: SweepOptions): Promise<SweepReport> {
  const folder = openSweepFolder(options.folder, planned);
  const { summaries } = folder;
  const runPass = passRunner(options, summaries.length, folder.writeTable);
  folder.writeTable();
  const study = await withBase(planned, options);
  const due = [...summaries.keys()].filter(
    (i) => !summaries[i] || (options.retryErrors && summaries[i].status === "error"),
  );
  let computed = 0;
  const job = (index: number): PointJob => ({ ...study!.job(index), lends: folder.neighbours });
  const searched =
    study !== undefined &&
    (await runPass(0, due, job, (index, output) => {
      folder.save(index, output);
      computed++;
    }));
  const passes =
    searched && folder.neighbours
      ? await runPasses(study, folder, runPass, options.retryErrors)
      : { finished: searched, count: 0, warnings: [] };

  const plots = plotsOf(planned, summaries, folder.alternatives);
  const alternatives = planned.alternatives.length > 0 ? ALTERNATIVES : undefined;
  const files = { ...plots, ...(alternatives && { [alternatives]: alternativesTable(planned, folder.alternatives) }) };
  const replaced = replaceResults(options.folder, "sweep", files);
  return {
    summaries,
    computed,
    passes: passes.count,
    finished: passes.finished,
    table: folder.tableFile.name,
    alternatives,
    plots: Object.keys(plots),
    warnings: [...folder.warnings, ...passes.warnings, ...folder.tableFile.warnings, ...replaced],
  };
}

/** The search is pass 0, of `points` points. */
function passRunner({ execute, signal, onProgress }: SweepOptions, points: number, writeTable: () => void): RunPass {
  return async (pass, due, job, save) => {
    if (due.length === 0) return true;
    if (signal.aborted) return false;
    const started = performance.now();
    let done = 0;
    function report(): void {
      const seconds = (performance.now() - started) / 1000;
      const { stage, fraction } = progressOf(pass === 0 ? points : due.length, due.length, done, seconds);
      onProgress?.({ stage: pass === 0 ? stage : `Trying neighbours' trusses, pass ${pass}: ${stage}`, fraction });
    }
    function* jobs(): Generator<PointJob> {
      for (const index of due) yield job(index);
    }
    const saveOne: Parameters<Executor>[1] = (index, output) => {
      save(index, output);
      done++;
      report();
    };
    report();
    await execute(jobs(), saveOne, signal);
    writeTable();
    return done === due.length;
  };
}

/** The study with the base problem's designs that it holds, which are sought once and kept. Undefined where it was stopped. */
async function withBase(
  study: Study,
  { folder, execute, signal, onProgress }: SweepOptions,
): Promise<Study | undefined> {
  if (!study.base) return study;
  const result = join(folder, BASE, "result.json");
  let failure: unknown;
  if (!existsSync(result)) {
    onProgress?.({ stage: "Designing the base problem", fraction: 0 });
    const save: Parameters<Executor>[1] = (_, { summary, files }) => {
      if (summary.status === "error") failure = summary.message;
      else writeFiles(join(folder, BASE), files);
    };
    await execute([study.base.job].values(), save, signal);
  }
  if (failure) throw new InputError([{ field: "hold", message: `the base problem could not be designed: ${failure}` }]);
  return existsSync(result) ? study.base.holding(result) : undefined;
}
