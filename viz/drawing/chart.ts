// General charts. Each comes as Markup, to put in a page, and as the text of an SVG file.
import {
  extent,
  interpolateCividis,
  lab,
  scaleLinear,
  symbol,
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolTriangle,
} from "d3";
import type { Vec } from "../../src/math/geometry/vector.js";
import { framed, shortNumber, type Chart, type Plot, type Value } from "./axes.js";
import { around, Labels } from "./labels.js";
import { areaSwatch, lineSwatch, scaleKey, symbolKey } from "./legend.js";
import { el, type Attributes, type Content, type Markup } from "./markup.js";
import { moved, strokes, textAt } from "./shapes.js";
import { shortened, textWidth } from "./text.js";
import { COLOURS, SERIES_COLOURS } from "./theme.js";

/** x, y and an optional label. A y that is not finite leaves a gap. */
export type ChartPoint = readonly [x: Value, y: number, label?: string];

export interface Series {
  /** Shown in the legend. */
  readonly name?: string;
  readonly points: readonly ChartPoint[];
  readonly colour?: string;
  /** Default: joined in a line chart, not in a scatter plot. */
  readonly joined?: boolean;
  readonly dashed?: boolean;
  /** Default: filled, but none on a line of more than 30 points. */
  readonly markers?: "filled" | "hollow" | "none";
}

interface SeriesChart extends Chart {
  readonly series: readonly Series[];
  /** Reference lines across the plot, such as the design load. */
  readonly rules?: readonly { readonly axis: "x" | "y"; readonly value: number; readonly label: string }[];
}

interface HeatMap extends Chart {
  /** What the colour shows, with its unit. */
  readonly valueLabel: string;
  /** A cell without a value is left blank, with a cross. */
  readonly cells: readonly { readonly x: Value; readonly y: Value; readonly value?: number }[];
  /** What a blank cell means. */
  readonly blankLabel?: string;
}

const MARKERS = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond, symbolCross];

const known = ([x, y]: ChartPoint): boolean => Number.isFinite(y) && (typeof x === "string" || Number.isFinite(x));

function styleOf(series: Series, index: number): { colour: string; line?: Attributes; marker: Content } {
  const colour = series.colour ?? SERIES_COLOURS[index % SERIES_COLOURS.length];
  const markers = series.markers ?? (series.joined && series.points.length > 30 ? "none" : "filled");
  const dashed = series.dashed ?? index >= SERIES_COLOURS.length;
  const d = symbol(MARKERS[index % MARKERS.length], 44).digits(1)() ?? "";
  return {
    colour,
    line: series.joined ? { stroke: colour, "stroke-width": 1.8, "stroke-dasharray": dashed && "6 4" } : undefined,
    marker: markers !== "none" && el("path", { d, stroke: colour, fill: markers === "hollow" ? "#fff" : colour }),
  };
}

function seriesMarks(series: Series, index: number, { x, y }: Plot, labels: Labels): Content {
  const { colour, line, marker } = styleOf(series, index);
  const runs: Vec[][] = [[]];
  const markers = series.points.map((point) => {
    if (!known(point)) return void runs.push([]);
    const at: Vec = [x.position(point[0]), y.position(point[1])];
    runs[runs.length - 1].push(at);
    if (marker) labels.keepClear(at, 7);
    if (point[2])
      labels.add({ text: shortened(point[2], 200), order: 1, colour, spots: (size) => around(at, 8, size) });
    return marker && moved(at, marker);
  });
  if (line) runs.forEach((run) => labels.avoid(run));
  return [line && strokes(runs, line), markers];
}

function ruleMarks({ rules = [] }: SeriesChart, { x, y, width, height }: Plot, labels: Labels): Content {
  return rules.map(({ axis, value, label }) => {
    const at = (t: number): Vec => (axis === "x" ? [x.position(value), t * height] : [t * width, y.position(value)]);
    labels.avoid([at(0), at(1)]);
    labels.add({ text: label, order: 0, colour: COLOURS.muted, spots: (size) => around(at(0.02), 4, size) });
    return strokes([[at(0), at(1)]], { stroke: COLOURS.muted, "stroke-dasharray": "2 3" });
  });
}

function seriesChart(chart: SeriesChart, joined: boolean): Markup {
  const series = chart.series.map((one) => ({ ...one, joined: one.joined ?? joined }));
  const keys = series.flatMap((one, index) => {
    const { line, marker } = styleOf(one, index);
    return one.name && one.points.length > 0 ? [symbolKey([line && lineSwatch(line), marker], one.name)] : [];
  });
  const [x, y] = (["x", "y"] as const).map((name) => {
    const ruled = (chart.rules ?? []).filter(({ axis }) => axis === name).map(({ value }) => value);
    return { ...chart[name], include: [...(chart[name].include ?? []), ...ruled] };
  });
  const points = series.flatMap((one) => one.points.filter(known).map(([a, b]) => [a, b] as const));
  return framed({ ...chart, x, y }, { points, keys }, (plot) => {
    const labels = new Labels(plot);
    return [ruleMarks(chart, plot, labels), series.map((one, i) => seriesMarks(one, i, plot, labels)), labels.place()];
  });
}

export const lineChart = (chart: SeriesChart): Markup => seriesChart(chart, true);
export const scatter = (chart: SeriesChart): Markup => seriesChart(chart, false);

export function heatMap(chart: HeatMap): Markup {
  const valued = (value?: number): value is number => Number.isFinite(value);
  const [low = 0, high = 1] = extent(chart.cells.map(({ value }) => value).filter(valued));
  const limits = scaleLinear([low, high], [0, 1])
    .ticks(8)
    .filter((limit) => limit > low && limit < high);
  const colours = [low, ...limits].map((_, i) => interpolateCividis(1 - i / Math.max(1, limits.length)));
  const blank = { fill: "#fff", stroke: COLOURS.rule };
  const keys = [scaleKey(shortened(chart.valueLabel, 420), colours, limits.map(shortNumber))];
  if (chart.cells.some(({ value }) => !valued(value)))
    keys.push(symbolKey([areaSwatch(blank), textAt([-3, 4], "×")], chart.blankLabel ?? "No value"));
  const points = chart.cells.map(({ x, y }) => [x, y] as const);
  return framed(chart, { points, keys, cells: true }, ({ x, y }) =>
    chart.cells.map(({ value, ...cell }) => {
      const fill = valued(value) ? colours[limits.filter((limit) => value >= limit).length] : "#fff";
      const text = valued(value) ? shortNumber(value) : "×";
      const box = { x: -x.step / 2, y: -y.step / 2, width: x.step, height: y.step };
      return moved(
        [x.position(cell.x), y.position(cell.y)],
        el("rect", { ...box, ...(valued(value) ? { fill, stroke: fill, "stroke-width": 0.5 } : blank) }),
        textWidth(text) + 4 < x.step &&
          y.step > 13 &&
          textAt([0, 4], text, { "text-anchor": "middle", fill: lab(fill).l < 55 ? "#fff" : COLOURS.ink }),
      );
    }),
  );
}

export const lineChartSvg = (chart: SeriesChart): string => lineChart(chart).source;
export const scatterSvg = (chart: SeriesChart): string => scatter(chart).source;
export const heatMapSvg = (chart: HeatMap): string => heatMap(chart).source;
