import { csvRow } from "../../jobs/export/csv.js";
import { CLASSICAL_COLUMNS } from "./classical-columns.js";
import type { Extra, PointSummary, Study } from "./types.js";

const COLUMNS = ["status", "steel_kg", "capacity", "members", "governing", "message"];
const DETAILS = ["capacity_kN", "tie_kg", "tie_work_kNm", "fit", "fittings_kg", "cost"];

const EXTRA_COLUMNS: Readonly<Record<Extra, readonly string[]>> = {
  verify: ["verified", "verified_limit", "verified_mode"],
  classical: CLASSICAL_COLUMNS,
};

/** Plain numbers that were typed in quotes are numbers too, or a minus sign would be taken for a formula. */
export function cellOf(value: unknown): string | number {
  if (typeof value === "string") return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value) ? Number(value) : value;
  return typeof value === "number" ? value : JSON.stringify(value);
}

/** The lines of results.csv, each with its line ending. `leading` columns stand before the usual ones. */
export function csvTable(
  study: Study,
  leading: readonly string[] = [],
): { heading: string; row(index: number, summary: PointSummary): string } {
  const columns = [...leading, ...COLUMNS, ...DETAILS, ...study.record.flatMap((extra) => EXTRA_COLUMNS[extra])];
  const line = (cells: (string | number)[]): string => `${csvRow(cells)}\n`;
  return {
    heading: line([...study.parameters.map(({ path }) => path), ...columns, "point", "origin"]),
    row: (index, summary) =>
      line([
        ...study.points[index].map(cellOf),
        ...columns.map((column) => summary[column] ?? ""),
        index + 1,
        summary.origin ?? "",
      ]),
  };
}

/** alternatives.csv: a row for each alternative of each point. */
export function alternativesTable(study: Study, rows: readonly (readonly PointSummary[] | undefined)[]): string {
  const { heading, row } = csvTable({ ...study, record: study.record.filter((extra) => extra !== "classical") }, [
    "alternative",
  ]);
  const linesOf = (own: readonly PointSummary[] = [], index: number): string[] =>
    own.map((summary, i) => row(index, { ...summary, alternative: study.alternatives[i].name }));
  return heading + rows.flatMap(linesOf).join("");
}
