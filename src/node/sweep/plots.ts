import { heatMapSvg, lineChartSvg, scatterSvg } from "../../../viz/drawing/chart.js";
import { displayIn } from "../../problem/display.js";
import { fileNames } from "../host/file-names.js";
import { cellOf } from "./table.js";
import type { PointSummary, Study } from "./types.js";

type Summaries = readonly (PointSummary | undefined)[];
type Plot = readonly [name: string, svg: string];

/** A figure of the first-ranked design, by point; NaN where a point has no valid design. */
interface Measure {
  readonly name: string;
  readonly label: string;
  readonly values: readonly number[];
}

/** An axis of the study, shown by its first parameter. */
interface Dimension {
  readonly label: string;
  readonly values: readonly (number | string)[];
}

/** SVG text by file name. */
export function plotsOf(study: Study, summaries: Summaries): Record<string, string> {
  if (!summaries.some((summary) => summary?.status === "valid")) return {};
  const measures = measuresOf(study, summaries);
  const dimensions = study.axes.map(([first]) => dimensionOf(study, first)).filter((d) => new Set(d.values).size > 1);
  const plots = [...againstParameters(study, dimensions, measures), steelAgainstCapacity(measures)];
  const names = fileNames(plots.map(([name]) => name));
  return Object.fromEntries(plots.map(([, svg], index) => [`${names[index]}.svg`, svg]));
}

function measuresOf({ units, record }: Study, summaries: Summaries): Measure[] {
  const column = (name: string, scale = 1): number[] => summaries.map((summary) => scale * Number(summary?.[name]));
  const [mass, force] = (["kg", "kN"] as const).map((unit) => displayIn(units).convert(1, unit));
  const verified = { name: "verified", label: "Verified load (× design load)", values: column("verified") };
  return [
    { name: "steel", label: `Steel (${mass.unit})`, values: column("steel_kg", mass.value) },
    { name: "capacity", label: `Capacity (${force.unit})`, values: column("capacity_kN", force.value) },
    ...(record.includes("verify") ? [verified] : []),
  ];
}

/** Values that share a unit, such as "12 in" and "18 in", make an axis of numbers. */
function dimensionOf({ parameters, points }: Study, index: number): Dimension {
  const { path } = parameters[index];
  const cells = points.map((point) => String(cellOf(point[index])));
  const parts = cells.map((cell) => /^([-+]?\d*\.?\d+(?:e[-+]?\d+)?)\s*(\p{L}[\p{L}/²³·⋅*. -]*)?$/u.exec(cell));
  const unit = parts[0]?.[2];
  if (!parts.every((part) => part && part[2] === unit)) return { label: path, values: cells };
  return { label: unit ? `${path} (${unit})` : path, values: parts.map((part) => Number(part?.[1])) };
}

function againstParameters({ sampling }: Study, dimensions: Dimension[], measures: Measure[]): Plot[] {
  const [x, y] = dimensions;
  if (dimensions.length === 1) return measures.map((measure) => [measure.name, lineChartSvg(chartOf(x, measure))]);
  if (dimensions.length === 2 && !sampling) return measures.map((measure) => [measure.name, heatMapOf(x, y, measure)]);
  return dimensions.map((one) => [`steel-by-${one.label}`, scatterSvg(chartOf(one, measures[0]))]);
}

function chartOf(x: Dimension, y: Measure): Parameters<typeof lineChartSvg>[0] {
  const points = x.values.map((value, index) => [value, y.values[index]] as const);
  const numeric = x.values.every((value) => typeof value === "number");
  if (numeric) points.sort(([a], [b]) => Number(a) - Number(b));
  // A line between categories would suggest values that lie between them.
  return { x: { label: x.label }, y: { label: y.label }, series: [{ points, joined: numeric ? undefined : false }] };
}

function heatMapOf(x: Dimension, y: Dimension, measure: Measure): string {
  const cells = measure.values.map((value, index) => ({ x: x.values[index], y: y.values[index], value }));
  const axes = { x: { label: x.label }, y: { label: y.label } };
  return heatMapSvg({ ...axes, cells, valueLabel: measure.label, blankLabel: "No valid design found" });
}

const steelAgainstCapacity = ([steel, capacity]: Measure[]): Plot => [
  "steel-against-capacity",
  scatterSvg(chartOf(capacity, steel)),
];
