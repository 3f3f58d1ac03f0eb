// A sweep's folder: its manifest says which study it holds, and points/N/ holds all that is known of point N.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../../package.json";
import { InputError } from "../../problem/errors.js";
import { writeFiles } from "../host/files.js";
import { csvTable } from "./table.js";
import { TABLE, TableFile } from "./table-file.js";
import type { PointOutput, PointSummary, Study } from "./types.js";

const FORMAT = 1;
const [MANIFEST, SUMMARY] = ["sweep-manifest.json", "point.json"];

export interface SweepFolder {
  /** By point; undefined where it is yet to be computed. */
  readonly summaries: readonly (PointSummary | undefined)[];
  readonly warnings: readonly string[];
  readonly tableFile: TableFile;
  /** Keeps a point for good, and adds its row to the end of results.csv. */
  save(index: number, output: PointOutput): void;
  /** Writes results.csv afresh, in the order of the points. */
  writeTable(): void;
}

/** Starts the folder, or reads what an earlier run of the same study left in it. */
export function openSweepFolder(folder: string, study: Study): SweepFolder {
  const warnings = claim(folder, study);
  const table = csvTable(study);
  const tableFile = new TableFile(folder);
  const pointFolder = (index: number): string => join(folder, "points", String(index + 1).padStart(6, "0"));
  const summaries = study.points.map((_, index) => {
    const stored = readJson(join(pointFolder(index), SUMMARY));
    return stored?.format === FORMAT ? (stored.summary as PointSummary) : undefined;
  });
  return {
    summaries,
    warnings,
    tableFile,
    save(index, { summary, files }) {
      const values = Object.fromEntries(study.parameters.map(({ path }, i) => [path, study.points[index][i]]));
      // The summary moves into place last: it marks the point as done.
      writeFiles(pointFolder(index), { ...files, [SUMMARY]: pretty({ format: FORMAT, values, summary }) });
      summaries[index] = summary;
      tableFile.append(table.row(index, summary));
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

/** Returns what the user should know of the results that are there. */
function claim(folder: string, study: Study): string[] {
  const standing = [MANIFEST, TABLE, "points"].find((name) => existsSync(join(folder, name)));
  if (!standing) {
    const manifest = { format: FORMAT, strutwork: version, points: study.points.length, study: study.fingerprints };
    writeFiles(folder, { [MANIFEST]: pretty(manifest) });
    return [];
  }
  const manifest = readJson(join(folder, MANIFEST));
  const conflict = conflictWith(manifest, study, standing);
  if (!conflict)
    return manifest?.strutwork === version
      ? []
      : [
          `${folder} was begun by Strutwork ${manifest?.strutwork}. Its points are kept, though ${version} may design them differently.`,
        ];
  const remedy = "Name another folder with --out, or remove the earlier results.";
  throw new InputError([{ field: "--out", message: `${folder} ${conflict}`, remedy }]);
}

function conflictWith(manifest: ReturnType<typeof readJson>, study: Study, standing: string): string | undefined {
  if (typeof manifest?.format !== "number") return `holds a ${standing} that belongs to no known study`;
  if (manifest.format !== FORMAT) return `is in format ${manifest.format}, and this Strutwork reads format ${FORMAT}`;
  const stored = (manifest.study ?? {}) as Study["fingerprints"];
  const changed = Object.keys(study.fingerprints).filter((part) => stored[part] !== study.fingerprints[part]);
  return changed.length > 0 ? `holds results of a different study (what differs: ${changed.join(", ")})` : undefined;
}
