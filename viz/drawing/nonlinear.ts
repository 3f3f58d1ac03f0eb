// Drawings of a nonlinear analysis and of an assessment's truss.
import { interpolateBlues, range } from "d3";
import { segmentOf } from "../../src/design/truss/measures.js";
import { maxBy, radians } from "../../src/math/geometry/scalar.js";
import { along, type Vec } from "../../src/math/geometry/vector.js";
import type { Problem } from "../../src/problem/types.js";
import type { LowerBound } from "../../src/verify/assess/types.js";
import type { Verification } from "../../src/verify/nonlinear/types.js";
import { lineChart } from "./chart.js";
import { alongside, around } from "./labels.js";
import { areaSwatch, lineSwatch, scaleKey, symbolKey } from "./legend.js";
import { el, type Attributes, type Content, type Markup } from "./markup.js";
import { factorText, quantitiesIn } from "./quantities.js";
import type { Canvas } from "./scene.js";
import { disc, strokes } from "./shapes.js";
import { sheet, type SheetOptions } from "./svg.js";
import { COLOURS, STRUT_DASH } from "./theme.js";

type Options = Omit<SheetOptions, "description">;

const USAGE_STEPS = 5;
const USAGE_COLOURS = range(USAGE_STEPS).map((step) => interpolateBlues(0.35 + (0.65 * step) / (USAGE_STEPS - 1)));
/** By the least share of the yield strength. */
const BAR_STYLES: readonly { least: number; meaning: string; style: Attributes }[] = [
  {
    least: -Infinity,
    meaning: "Bar under half its yield stress",
    style: { stroke: COLOURS.muted, "stroke-width": 1.2 },
  },
  { least: 0.5, meaning: "Over half", style: { stroke: COLOURS.caution, "stroke-width": 2.2 } },
  { least: 0.95, meaning: "Yielding", style: { stroke: COLOURS.tension, "stroke-width": 3.6 } },
];
const SPOT = { fill: "none", stroke: COLOURS.reversal, "stroke-width": 2.5 };
/** Members under this share of the greatest force get no label. */
const LABELLED = 0.15;

function compressionMarks({ frame, keys, clipped }: Canvas, { compression = [] }: Verification): Content {
  const limits = range(1, USAGE_STEPS).map((step) => String(step / USAGE_STEPS));
  keys.push(scaleKey("Compression over softened strength", USAGE_COLOURS, limits));
  const dashes = USAGE_COLOURS.map((stroke, step) => {
    const lines = compression
      .filter(({ usage }) => Math.min(USAGE_STEPS - 1, Math.floor(usage * USAGE_STEPS)) === step)
      .map(({ at, angle, size }) => {
        const direction: Vec = [Math.cos(radians(angle)), Math.sin(radians(angle))];
        return [-0.6, 0.6].map((half) => frame.toScreen(along(at, direction, half * size)));
      });
    return strokes(lines, { stroke, "stroke-width": 1 + 0.9 * step });
  });
  return el("g", clipped, dashes);
}

function barMarks({ frame, keys, labels, say }: Canvas, { bars = [] }: Verification): Content {
  for (const { mark, peak, samples } of bars) {
    const [x, y, , usage] = maxBy(samples, (sample) => sample[2]) ?? [0, 0, 0, 0];
    if (usage < BAR_STYLES[1].least) continue;
    const spots = (size: { width: number; height: number }): ReturnType<typeof around> =>
      around(frame.toScreen([x, y]), 5, size);
    labels.add({
      text: `${mark}: ${say.withUnit(peak, "MPa")}`,
      brief: mark,
      order: 3,
      colour: COLOURS.tension,
      spots,
    });
  }
  const pieces = bars.flatMap(({ samples }) =>
    samples.slice(1).map((to, i) => ({
      line: [samples[i], to].map(([x, y]) => frame.toScreen([x, y])),
      band: BAR_STYLES.findLast(({ least }) => Math.max(samples[i][3], to[3]) >= least),
    })),
  );
  return BAR_STYLES.map((band) => {
    const lines =
      band === BAR_STYLES[0]
        ? bars.map(({ path }) => path.map(frame.toScreen))
        : pieces.filter((piece) => piece.band === band).map(({ line }) => line);
    if (lines.length > 0) keys.push(symbolKey(lineSwatch(band.style), band.meaning));
    return strokes(lines, { ...band.style, "stroke-linecap": "round" });
  });
}

function spotMarks({ frame, keys }: Canvas, places: readonly Vec[], meaning: string): Content {
  if (places.length > 0) keys.push(symbolKey(disc([0, 0], 6, SPOT), meaning));
  return places.map((at) => disc(frame.toScreen(at), 11, SPOT));
}

/** The compression field and the bar stresses at the failure load. */
export function failureDrawing(problem: Problem, verification: Verification, options: Options = {}): Markup {
  const { loadFactor, combination, mode, at, limitFound } = verification;
  const overlay = (canvas: Canvas): Content => [
    compressionMarks(canvas, verification),
    barMarks(canvas, verification),
    spotMarks(canvas, limitFound ? [at] : [], "Place of failure"),
  ];
  const description = `Stress field at ${factorText(loadFactor)} × combination ${combination}: ${mode}`;
  return sheet({ problem, combination, layers: ["loads"], overlay }, { ...options, description });
}

export function loadDeflectionChart(
  problem: Problem,
  { curve = [], combination }: Verification,
  lowerBound?: number,
): Markup {
  const say = quantitiesIn(problem.units);
  const rule = (value: number, label: string): { axis: "y"; value: number; label: string } => ({
    axis: "y",
    value,
    label,
  });
  return lineChart({
    title: `Load against deflection, combination ${combination}`,
    x: { label: `Mean deflection of the loads (${say.unit("mm")})`, include: [0] },
    y: { label: "Load factor", include: [0, 1] },
    series: [{ points: curve.map(([deflection, factor]) => [say.value(deflection, "mm"), factor]) }],
    rules: [
      rule(1, "Given loads"),
      ...(lowerBound === undefined ? [] : [rule(lowerBound, "Strut-and-tie lower bound")]),
    ],
  });
}

function trussMarks({ frame, keys, labels, say, clipped }: Canvas, truss: LowerBound): Content {
  const members = truss.members.map((member) => {
    const [from, to] = segmentOf(truss, member).map(frame.toScreen);
    return { ...member, axis: [from, to] as const, force: member.forces[truss.combination] };
  });
  const greatest = Math.max(0, ...members.map(({ force }) => Math.abs(force)));
  for (const { axis, force } of members.filter(({ force }) => Math.abs(force) > LABELLED * greatest)) {
    const [text, colour] = [say.signed(force, "kN"), force > 0 ? COLOURS.tension : COLOURS.compression];
    labels.add({ text, order: 5 - Math.abs(force) / greatest, colour, spots: (size) => alongside(axis, 3.5, size) });
  }
  const styles = {
    strut: { stroke: COLOURS.compression, "stroke-width": 0.9, "stroke-dasharray": STRUT_DASH },
    mesh: { stroke: COLOURS.mesh, "stroke-width": 1.2 },
    bar: { stroke: COLOURS.tension, "stroke-width": 2.8 },
  };
  const meanings = {
    strut: `Strut, to the width it needs (${say.unit("kN")})`,
    mesh: "Tie of mesh",
    bar: "Tie of bars",
  };
  const lines = (["strut", "mesh", "bar"] as const).map((kind) => {
    const axes = members
      .filter(({ carrier }) => (carrier in styles ? carrier : "bar") === kind)
      .map(({ axis }) => axis);
    const band = kind === "strut" && areaSwatch({ fill: COLOURS.compression, opacity: 0.2 });
    if (axes.length > 0) keys.push(symbolKey([band, lineSwatch(styles[kind])], meanings[kind]));
    return strokes(axes, styles[kind]);
  });
  const bodies = members
    .filter(({ width }) => width > 0)
    .map(({ axis, width }) =>
      strokes([axis], { stroke: COLOURS.compression, opacity: 0.2, "stroke-width": width * frame.scale }),
    );
  return [el("g", clipped, bodies), lines];
}

export function lowerBoundDrawing(problem: Problem, truss: LowerBound, options: Options = {}): Markup {
  const { combination, loadFactor, limits } = truss;
  const overlay = (canvas: Canvas): Content => [
    trussMarks(canvas, truss),
    spotMarks(
      canvas,
      limits.map(({ at }) => at),
      `Limited by ${limits.map(({ what }) => what).join(", ")}`,
    ),
  ];
  const description = `Strut-and-tie model at ${factorText(loadFactor)} × combination ${combination}`;
  return sheet({ problem, combination, layers: ["loads"], overlay }, { ...options, description });
}
