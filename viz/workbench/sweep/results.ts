// A sweep's results.csv, read for exploring.
import { ascending, csvParseRows } from "d3";
import { refuse } from "../../../src/problem/errors.js";

export type Cell = number | string;

export interface SweepResults {
  /** The parameters come first. */
  readonly columns: readonly string[];
  readonly parameters: readonly string[];
  readonly rows: readonly ReadonlyMap<string, Cell>[];
}

/** The figures of a point's first-ranked design, by column. */
export const MEASURES: ReadonlyMap<string, string> = new Map([
  ["steel_kg", "Steel (kg)"],
  ["capacity", "Capacity (× design load)"],
  ["members", "Members"],
  ["tie_kg", "Tie steel (kg)"],
  ["tie_work_kNm", "Tie force × length (kN·m)"],
  ["fit", "Fit to the field (0 to 1)"],
  ["cost", "Estimated cost"],
  ["verified", "Verified load (× design load)"],
]);

const NUMBER = /^[-+]?\d*\.?\d+(?:e[-+]?\d+)?/i;

/** The writer puts an apostrophe before text that a spreadsheet would take for a formula. */
const unguarded = (text: string): string => text.replace(/^'(?=[-+=@])/, "");

/** A column whose values share a unit, such as "12 in" and "18 in", is one of numbers. */
function columnOf(name: string, texts: readonly string[]): { name: string; cells: Cell[] } {
  const filled = texts.filter((text) => text !== "");
  const units = new Set(filled.map((text) => (NUMBER.test(text) ? text.replace(NUMBER, "").trim() : "?")));
  const [unit = "?"] = units;
  if (units.size > 1 || !/^[\p{L}/²³]*$/u.test(unit)) return { name, cells: [...texts] };
  return { name: unit ? `${name} (${unit})` : name, cells: texts.map((text) => (text === "" ? "" : parseFloat(text))) };
}

export function readSweep(text: string): SweepResults {
  const [heading = [], ...lines] = csvParseRows(text, (row) => row.map(unguarded));
  const count = heading.lastIndexOf("status");
  if (count < 1 || !heading.includes("steel_kg"))
    refuse("this is not a sweep's table", "Open the results.csv that strutwork sweep wrote.");
  // The last line of a sweep that is still running may be cut short.
  const whole = lines.filter((line) => line.length === heading.length);
  if (whole.length === 0) refuse("the sweep has no finished point yet");
  const columns = heading.map((name, i) =>
    columnOf(
      name,
      whole.map((line) => line[i]),
    ),
  );
  const names = columns.map(({ name }) => name);
  const rows = whole.map((_, row) => new Map(columns.map(({ name, cells }) => [name, cells[row]])));
  return { columns: names, parameters: names.slice(0, count), rows };
}

export const valuesOf = (rows: SweepResults["rows"], column: string): Cell[] =>
  [...new Set(rows.map((row) => row.get(column) ?? ""))].sort((a, b) =>
    typeof a === "number" ? ascending(a, Number(b)) : 0,
  );
