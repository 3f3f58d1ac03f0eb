import { transpose } from "d3";
import { heatMapSvg, lineChartSvg, scatterSvg } from "../../../viz/drawing/chart.js";
import { displayIn } from "../../problem/display.js";
import { fileNames } from "../host/file-names.js";
import { dimensionOf, type Dimension } from "./labels.js";
import type { PointSummary, Study } from "./types.js";

type Summaries = readonly (PointSummary | undefined)[];
type Plot = readonly [name: string, svg: string];

/** A figure of the first-ranked design, by point; NaN where a point has no valid design. */
interface Measure {
  readonly name: string;
  readonly label: string;
  readonly values: readonly number[];
  /** The alternative that it is of, in place of that design. */
  readonly series?: string;
}

/** SVG text by file name. `alternatives` has the rows of each point. */
export function plotsOf(
  study: Study,
  summaries: Summaries,
  alternatives: readonly (Summaries | undefined)[],
): Record<string, string> {
  if (!summaries.some((summary) => summary?.status === "valid")) return {};
  const measures = measuresOf(study, summaries);
  const dimensions = study.axes.map(([first]) => dimensionOf(study, first)).filter((d) => new Set(d.values).size > 1);
  const plots = [
    ...againstParameters(study, dimensions, measures),
    steelAgainstCapacity(measures),
    ...ofAlternatives(study, dimensions, alternatives),
  ];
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

function againstParameters({ sampling }: Study, dimensions: Dimension[], measures: Measure[]): Plot[] {
  const [x, y] = dimensions;
  if (dimensions.length === 1) return measures.map((measure) => [measure.name, lineChartSvg(chartOf(x, [measure]))]);
  if (dimensions.length === 2 && !sampling) return measures.map((measure) => [measure.name, heatMapOf(x, y, measure)]);
  return dimensions.map((one) => [`steel-by-${one.stem}`, scatterSvg(chartOf(one, [measures[0]]))]);
}

/** A line for each alternative; or, where more than one thing varies, a marker. */
function ofAlternatives(study: Study, dimensions: Dimension[], rows: readonly (Summaries | undefined)[]): Plot[] {
  if (study.alternatives.length === 0) return [];
  const each = study.alternatives.map(({ name }, i) =>
    measuresOf(
      study,
      rows.map((own) => own?.[i]),
    ).map((measure) => ({ ...measure, series: name })),
  );
  const measures = transpose<Measure>(each);
  return dimensions.length === 1
    ? measures.map((lines) => [`alternatives-${lines[0].name}`, lineChartSvg(chartOf(dimensions[0], lines))])
    : dimensions.map((one) => [`alternatives-steel-by-${one.stem}`, scatterSvg(chartOf(one, measures[0]))]);
}

function chartOf(x: Omit<Dimension, "stem">, measures: readonly Measure[]): Parameters<typeof lineChartSvg>[0] {
  const numeric = x.values.every((value) => typeof value === "number");
  const series = measures.map(({ series: name, values }) => {
    const points = x.values.map((value, index) => [value, values[index]] as const);
    if (numeric) points.sort(([a], [b]) => Number(a) - Number(b));
    // A line between categories would suggest values that lie between them.
    return { name, points, joined: numeric ? undefined : false };
  });
  return { x: { label: x.label }, y: { label: measures[0].label }, series };
}

function heatMapOf(x: Dimension, y: Dimension, measure: Measure): string {
  const cells = measure.values.map((value, index) => ({ x: x.values[index], y: y.values[index], value }));
  const axes = { x: { label: x.label }, y: { label: y.label } };
  return heatMapSvg({ ...axes, cells, valueLabel: measure.label, blankLabel: "No valid design found" });
}

const steelAgainstCapacity = ([steel, capacity]: Measure[]): Plot => [
  "steel-against-capacity",
  scatterSvg(chartOf(capacity, [steel])),
];
