import { interpolateOrRd, quantile, ticks } from "d3";
import type { SteelMap } from "../../src/verify/classical/elastic-cuts.js";
import type { Flexure } from "../../src/verify/classical/flexure/flexure.js";
import type { Diagram } from "../../src/verify/classical/section/diagram.js";
import { lineChart, type ChartPoint, type Series } from "../drawing/chart.js";
import { paintedBands, ringsAbove } from "../drawing/contours.js";
import { scaleKey } from "../drawing/legend.js";
import { el, type Markup } from "../drawing/markup.js";
import { figure } from "../drawing/quantities.js";
import type { Layer } from "../drawing/scene.js";
import { sheet } from "../drawing/svg.js";
import { capitalised } from "../drawing/table.js";
import { COLOURS, SERIES_COLOURS } from "../drawing/theme.js";
import { roomOnPage } from "../report/blocks.js";
import type { Context } from "./working.js";

interface LoadedDiagram {
  readonly name: string;
  readonly diagram: Diagram;
  readonly loads: readonly { readonly combination: string; readonly moment: number; readonly axial: number }[];
}

/** More points than this are left without their labels. */
const MOST_LABELS = 8;

export function diagramChart({ say, problem }: Context, title: string, sections: readonly LoadedDiagram[]): Markup {
  const at = (moment: number, axial: number, label?: string): ChartPoint => [
    say.value(moment, "kN·m"),
    say.value(axial, "kN"),
    label,
  ];
  const labelled = problem.combinations.length > 1 && problem.combinations.length <= MOST_LABELS;
  const series = sections.flatMap(({ name, diagram, loads }, i): Series[] => {
    const colour = SERIES_COLOURS[i];
    const curve = [...diagram, diagram[0]].map(([moment, axial]) => at(moment, axial));
    const points = loads.map((load) => at(load.moment, load.axial, labelled ? load.combination : undefined));
    return [
      { name: `Design strength of the ${name}`, points: curve, colour, markers: "none" },
      { name: `Loads on the ${name}`, points, colour, joined: false },
    ];
  });
  const x = { label: `Moment (${say.unit("kN·m")})` };
  return lineChart({ title, x, y: { label: `Axial compression (${say.unit("kN")})` }, series });
}

export function flexureChart({ say }: Context, { published, exact, plasticLoad }: Flexure): Markup {
  const at = (deflection: number, load: number, label?: string): ChartPoint => [
    say.value(deflection, "mm"),
    say.value(load, "kN"),
    label,
  ];
  const series = [published, exact].flatMap((curve, i): Series[] => {
    const colour = SERIES_COLOURS[i];
    const marks = (["cracking", "yield", "peak"] as const).flatMap((name) => {
      const point = curve[name];
      return point ? [at(point.deflection, point.load, name)] : [];
    });
    const points = curve.points.map(([deflection, load]) => at(deflection, load));
    return [
      { name: i === 0 ? "Published model" : "Exact stress block", points, colour, markers: "none" },
      { points: marks, colour, joined: false },
    ];
  });
  return lineChart({
    title: "Load against deflection in four-point bending",
    x: { label: `Deflection at mid-span (${say.unit("mm")})`, include: [0] },
    y: { label: `Both loads together (${say.unit("kN")})`, include: [0] },
    series,
    rules: [{ axis: "y", value: say.value(plasticLoad, "kN"), label: "Rigid-plastic load" }],
  });
}

export function steelMapDrawing(
  { problem, say }: Context,
  map: SteelMap,
  direction: "horizontal" | "vertical",
): Markup {
  const values = Float64Array.from(map[direction], (value) => say.value(value, "mm²/m"));
  // The scale stops short of the peaks at corners, which would leave all else in one colour.
  const top =
    quantile(
      values.filter((value) => value > 0),
      0.98,
    ) ?? 1;
  const levels = ticks(0, top, 6).slice(1);
  const colours = levels.map((_, i) => interpolateOrRd(0.15 + (0.8 * i) / Math.max(1, levels.length - 1)));
  const overlay: Layer = ({ frame, keys, clipped }) => {
    const meaning = `${capitalised(direction)} steel, both faces (${say.unit("mm²/m")})`;
    keys.push(
      scaleKey(
        meaning,
        [COLOURS.concrete, ...colours],
        levels.map((level) => figure(level)),
      ),
    );
    const bands = levels.map((level, i) => ({ colour: colours[i], rings: ringsAbove(map, values, level) }));
    return el("g", clipped, paintedBands(bands, frame));
  };
  const title = `${capitalised(direction)} steel from the elastic stresses`;
  const options = { title, description: problem.name, id: `elastic-${direction}`, room: roomOnPage(problem) };
  return sheet({ problem, layers: [], overlay }, options);
}
