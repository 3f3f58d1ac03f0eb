// The frame that all charts share: title, axes, grid and legend.
import { extent, format, scaleLinear, scalePoint } from "d3";
import type { Vec } from "../../src/math/geometry/vector.js";
import { legendOf, type Key } from "./legend.js";
import { el, fragment, type Content, type Markup } from "./markup.js";
import { moved, strokes, svgRoot, textAt, type Size } from "./shapes.js";
import { shortened, textWidth } from "./text.js";
import { COLOURS } from "./theme.js";

/** Any text among an axis's values makes it an axis of categories. */
export type Value = number | string;

interface Axis {
  /** With its unit, such as "Steel (kg)". */
  readonly label: string;
  /** Values that the axis must reach, such as 0. */
  readonly include?: readonly number[];
  /** Grows down, or to the left. */
  readonly reversed?: boolean;
}

export interface Chart extends Partial<Size> {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
}

/** Pixels from the left or the top of the plot. */
interface Scale {
  readonly position: (value: Value) => number;
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
  /** Between categories; 0 on an axis of numbers. */
  readonly step: number;
}

export interface Plot extends Size {
  readonly x: Scale;
  readonly y: Scale;
}

export const shortNumber = (value: Value): string => (typeof value === "string" ? value : format(".4~r")(value));

function categoryScale(values: readonly Value[], range: Vec): Scale {
  const distinct = [...new Set(values)];
  if (distinct.every((value) => typeof value === "number")) distinct.sort((a, b) => a - b);
  const scale = scalePoint<Value>(distinct, range).padding(0.5);
  const position = (value: Value): number => scale(value) ?? 0;
  return { position, step: scale.step(), ticks: distinct.map((v) => ({ at: position(v), text: shortNumber(v) })) };
}

function numberScale(values: readonly number[], range: Vec): Scale {
  const [low = 0, high = 1] = extent(values);
  const pad = high - low > 1e-9 * Math.abs(high) ? 0.04 * (high - low) : 0.05 * Math.abs(high) || 1;
  const count = Math.max(3, Math.abs(range[1] - range[0]) / 70);
  const scale = scaleLinear([low === 0 ? 0 : low - pad, high === 0 && low < 0 ? 0 : high + pad], range);
  const text = scale.tickFormat(count, "f");
  const ticks = scale.ticks(count).map((value) => ({ at: scale(value), text: text(value) }));
  return { position: (value) => scale(Number(value)), step: 0, ticks };
}

function scaleOf(axis: Axis, values: readonly Value[], [from, to]: Vec, cells: boolean): Scale {
  const range: Vec = axis.reversed ? [to, from] : [from, to];
  const numbers = values.filter((value) => typeof value === "number");
  if (cells || numbers.length < values.length) return categoryScale(values, range);
  return numberScale([...numbers, ...(axis.include ?? [])], range);
}

/** Every n-th tick, so that their texts have `room` pixels each. */
const thinned = ({ ticks, step }: Scale, room: number): Scale["ticks"] =>
  ticks.filter((_, i) => step === 0 || i % Math.ceil(room / step) === 0);

const widestTick = ({ ticks }: Scale): number =>
  Math.min(120, Math.max(0, ...ticks.map(({ text }) => textWidth(text))));

function axesOf(chart: Chart, { x, y, width, height }: Plot): Markup {
  const grid = [
    ...x.ticks.map(({ at }) => [0, height].map((end): Vec => [at, end])),
    ...y.ticks.map(({ at }) => [0, width].map((end): Vec => [end, at])),
  ];
  const middle = { "text-anchor": "middle" };
  return fragment(
    strokes(grid, { stroke: COLOURS.grid }),
    el("rect", { width, height, fill: "none", stroke: COLOURS.rule }),
    el(
      "g",
      { fill: COLOURS.muted },
      thinned(x, widestTick(x) + 6).map(({ at, text }) => textAt([at, height + 15], shortened(text, 120), middle)),
      thinned(y, 14).map(({ at, text }) => textAt([-6, at + 4], shortened(text, 120), { "text-anchor": "end" })),
    ),
    textAt([width / 2, height + 33], shortened(chart.x.label, width), middle),
    textAt([-height / 2, -widestTick(y) - 16], shortened(chart.y.label, height + 20), {
      ...middle,
      transform: "rotate(-90)",
    }),
  );
}

/** `cells` gives each distinct value a band of its own. */
export function framed(
  chart: Chart,
  data: { points: readonly (readonly [Value, Value])[]; keys: readonly Key[]; cells?: boolean },
  marks: (plot: Plot) => Content,
): Markup {
  const { title, width: fullWidth = 680, height: fullHeight = 380 } = chart;
  const [xs, ys] = [0, 1].map((k) => data.points.map((point) => point[k]));
  const top = title ? 38 : 12;
  const height = fullHeight - top - 42;
  const y = scaleOf(chart.y, ys, [height, 0], data.cells ?? false);
  const left = widestTick(y) + 34;
  const width = fullWidth - left - 24;
  const plot = { x: scaleOf(chart.x, xs, [0, width], data.cells ?? false), y, width, height };
  const legend = legendOf(data.keys, width);
  return svgRoot(
    { width: fullWidth, height: fullHeight + legend.height + 6 },
    title ?? `${chart.y.label} against ${chart.x.label}`,
    title && textAt([left, 24], shortened(title, 0.92 * width, 14), { "font-size": 14, "font-weight": "bold" }),
    moved([left, top], axesOf(chart, plot), marks(plot)),
    moved([left, fullHeight], legend.markup),
  );
}
