import { groups } from "d3";
import { heatMap, lineChart, type ChartPoint } from "../../drawing/chart.js";
import type { Content } from "../../drawing/markup.js";
import { SERIES_COLOURS } from "../../drawing/theme.js";
import { MEASURES, type Cell, type SweepResults } from "./results.js";

/** Columns. `by` is empty for none. */
export interface Axes {
  readonly x: string;
  readonly y: string;
  readonly by: string;
}

type Row = SweepResults["rows"][number];

const SIZE = { width: 900, height: 420 };

export const titleOf = (column: string): string => MEASURES.get(column) ?? column;

/** Lines where each x has one point, a heat map where there would be too many lines, and otherwise a scatter. */
export function sweepChart(rows: readonly Row[], { x, y, by }: Axes): Content {
  const cell = (row: Row, column: string): Cell => row.get(column) ?? "";
  const measure = (row: Row): number => (cell(row, y) === "" ? NaN : Number(cell(row, y)));
  const placed = rows.filter((row) => cell(row, x) !== "");
  if (!placed.some((row) => Number.isFinite(measure(row)))) return undefined;
  const families = groups(placed, (row) => cell(row, by));
  const single = families.every(([, those]) => new Set(those.map((row) => cell(row, x))).size === those.length);
  const crowded = families.length > SERIES_COLOURS.length;
  const [across, up] = [{ label: titleOf(x) }, { label: titleOf(y) }];
  if (crowded && single && !MEASURES.has(x) && families.length < placed.length) {
    const cells = placed.map((row) => ({ x: cell(row, x), y: cell(row, by), value: measure(row) }));
    return heatMap({
      ...SIZE,
      x: across,
      y: { label: by },
      cells,
      valueLabel: up.label,
      blankLabel: "No valid design found",
    });
  }
  const numeric = placed.every((row) => typeof cell(row, x) === "number");
  const series = (crowded ? [["", placed] as const] : families).map(([value, those]) => ({
    name: value === "" ? undefined : `${by} = ${value}`,
    points: those
      .map((row): ChartPoint => [cell(row, x), measure(row)])
      .sort(([a], [b]) => (numeric ? Number(a) - Number(b) : 0)),
    joined: single && numeric && !crowded && !MEASURES.has(x),
  }));
  return lineChart({ ...SIZE, x: across, y: up, series });
}
