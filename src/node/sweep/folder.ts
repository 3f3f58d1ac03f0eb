// A sweep's folder: its manifest says which study it holds, and points/N/ holds all that is known of point N.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../../package.json";
import { InputError } from "../../problem/errors.js";
import { warningsOf } from "../../rules/codes/provision.js";
import { writeFiles, type Files } from "../host/files.js";
import { csvTable } from "./table.js";
import { TABLE, TableFile } from "./table-file.js";
import type { Pass, PointOutput, PointSummary, Study } from "./types.js";

const FORMAT = 1;
const [MANIFEST, SUMMARY, PASSES] = ["sweep-manifest.json", "point.json", "passes.json"];

export interface SweepFolder {
  /** By point; undefined where it is yet to be computed. */
  readonly summaries: readonly (PointSummary | undefined)[];
  readonly alternatives: readonly (readonly PointSummary[] | undefined)[];
  /** False where the study has them off, or the folder was begun before there were any. */
  readonly neighbours: boolean;
  readonly warnings: readonly string[];
  readonly tableFile: TableFile;
  /** Keeps a point for good, and adds its row to the end of results.csv. */
  save(index: number, output: PointOutput): void;
  /** Keeps what a later pass has made of a point. `passes` replaces its record. */
  saveAgain(index: number, output: PointOutput, passes: readonly Pass[]): void;
  /** Empty where the point takes no part in the later passes. */
  passesOf(index: number): Pass[];
  /** The text of a point's result.json; empty where it is gone. */
  resultOf(index: number): string;
  /** Writes results.csv afresh, in the order of the points. */
  writeTable(): void;
}

/** Starts the folder, or reads what an earlier run of the same study left in it. */
export function openSweepFolder(folder: string, study: Study): SweepFolder {
  const { warnings, neighbours } = claim(folder, study);
  const table = csvTable(study);
  const tableFile = new TableFile(folder);
  const pointFolder = (index: number): string => join(folder, "points", String(index + 1).padStart(6, "0"));
  const stored = study.points.map((_, index) => {
    const point = readJson(join(pointFolder(index), SUMMARY));
    return point?.format === FORMAT ? (point as Partial<PointOutput>) : undefined;
  });
  const summaries = stored.map((point) => point?.summary);
  const alternatives = stored.map((point) => point?.alternatives);

  /** Files move into place in their order, so the last one marks the work as done. */
  function write(index: number, output: PointOutput, before: Files, after: Files): void {
    const values = Object.fromEntries(study.parameters.map(({ path }, i) => [path, study.points[index][i]]));
    const point = pretty({ format: FORMAT, values, summary: output.summary, alternatives: output.alternatives });
    writeFiles(pointFolder(index), { ...output.files, ...before, [SUMMARY]: point, ...after });
    summaries[index] = output.summary;
    alternatives[index] = output.alternatives;
  }
  const record = (passes: readonly Pass[]): Files => ({ [PASSES]: `${JSON.stringify({ format: FORMAT, passes })}\n` });
  return {
    summaries,
    alternatives,
    neighbours,
    warnings,
    tableFile,
    save(index, output) {
      write(
        index,
        output,
        neighbours ? record(output.trusses ? [{ pass: 0, key: "", ...output.trusses }] : []) : {},
        {},
      );
      tableFile.append(table.row(index, output.summary));
    },
    saveAgain(index, output, passes) {
      if (output.trusses) write(index, output, {}, record(passes));
      else writeFiles(pointFolder(index), record(passes));
    },
    passesOf: (index) => (readJson(join(pointFolder(index), PASSES))?.passes as Pass[] | undefined) ?? [],
    resultOf(index) {
      const path = join(pointFolder(index), "result.json");
      return existsSync(path) ? readFileSync(path, "utf8") : "";
    },
    writeTable() {
      const rows = summaries.map((summary, index) => (summary ? table.row(index, summary) : ""));
      tableFile.write(table.heading + rows.join(""));
    },
  };
}

const pretty = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;

/** Undefined where the file is missing, or was cut short by a power failure. */
function readJson(path: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8")) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The warnings are what the user should know of the results that are there. */
function claim(folder: string, study: Study): Pick<SweepFolder, "warnings" | "neighbours"> {
  const standing = [MANIFEST, TABLE, "points"].find((name) => existsSync(join(folder, name)));
  if (!standing) {
    const manifest = { format: FORMAT, strutwork: version, points: study.points.length, study: study.fingerprints };
    writeFiles(folder, { [MANIFEST]: pretty(manifest) });
    return { warnings: [], neighbours: study.neighbours };
  }
  const manifest = readJson(join(folder, MANIFEST));
  const conflict = conflictWith(manifest, study, standing);
  if (conflict) {
    const remedy = "Name another folder with --out, or remove the earlier results.";
    throw new InputError([{ field: "--out", message: `${folder} ${conflict}`, remedy }]);
  }
  const neighbours = study.neighbours && "neighbours" in (manifest?.study as object);
  const warnings = warningsOf(
    [
      manifest?.strutwork !== version,
      `${folder} was begun by Strutwork ${manifest?.strutwork}. Its points are kept, though ${version} may design them differently.`,
    ],
    [
      neighbours !== study.neighbours,
      `${folder} was begun before points could try their neighbours' trusses, and carries on without. For steadier figures, name a new folder with --out.`,
    ],
  );
  return { warnings, neighbours };
}

function conflictWith(manifest: ReturnType<typeof readJson>, study: Study, standing: string): string | undefined {
  if (typeof manifest?.format !== "number") return `holds a ${standing} that belongs to no known study`;
  if (manifest.format !== FORMAT) return `is in format ${manifest.format}, and this Strutwork reads format ${FORMAT}`;
  const stored = (manifest.study ?? {}) as Study["fingerprints"];
  const { neighbours, ...others } = study.fingerprints;
  const wanted: Study["fingerprints"] = "neighbours" in stored ? { ...others, neighbours } : others;
  const changed = Object.keys({ ...wanted, ...stored }).filter((part) => stored[part] !== wanted[part]);
  return changed.length > 0 ? `holds results of a different study (what differs: ${changed.join(", ")})` : undefined;
}
