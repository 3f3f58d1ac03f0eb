import type { Progress } from "../../jobs/pipeline/types.js";
import { replaceResults } from "../host/results-folder.js";
import { openSweepFolder } from "./folder.js";
import { plotsOf } from "./plots.js";
import { progressOf } from "./progress.js";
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
  /** results.csv, or the file that stands in for it while it is locked. */
  readonly table: string;
  readonly plots: readonly string[];
  readonly warnings: readonly string[];
}

/** Computes the points that the folder lacks, then writes its table and plots. */
export async function runSweep(study: Study, options: SweepOptions): Promise<SweepReport> {
  const { execute, signal, retryErrors, onProgress } = options;
  const folder = openSweepFolder(options.folder, study);
  const { summaries } = folder;
  const due = [...summaries.keys()].filter((i) => !summaries[i] || (retryErrors && summaries[i].status === "error"));
  const started = performance.now();
  let computed = 0;
  const report = (): void =>
    onProgress?.(progressOf(summaries.length, due.length, computed, (performance.now() - started) / 1000));
  function* jobs(): Generator<PointJob> {
    for (const index of due) yield study.job(index);
  }
  const save: Parameters<Executor>[1] = (index, output) => {
    folder.save(index, output);
    computed++;
    report();
  };
  folder.writeTable();
  report();
  if (due.length > 0) await execute(jobs(), save, signal);
  folder.writeTable();
  const plots = plotsOf(study, summaries);
  return {
    summaries,
    computed,
    table: folder.tableFile.name,
    plots: Object.keys(plots),
    warnings: [...folder.warnings, ...folder.tableFile.warnings, ...replaceResults(options.folder, "sweep", plots)],
  };
}
