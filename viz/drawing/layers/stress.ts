// Stress contours: blue for compression, orange for tension.
import { tickStep } from "d3";
import type { ElasticState } from "../../../src/field/elasticity/types.js";
import { paintedBands, ringsAbove, type Band } from "../contours.js";
import { noteKey, scaleKey } from "../legend.js";
import { el } from "../markup.js";
import { figure } from "../quantities.js";
import { remembered, stressedStateOf, type Layer, type StressComponent } from "../scene.js";
import { stressGridOf, type StressGrid } from "../stress-grid.js";

export const COMPONENT_NAMES: Record<StressComponent, string> = {
  principal: "Larger principal stress",
  major: "Principal tension σ1",
  minor: "Principal compression σ2",
  sx: "Horizontal stress σx",
  sy: "Vertical stress σy",
  txy: "Shear stress τxy",
};

const NEUTRAL = "#f7f7f7";
// ColorBrewer's Oranges and Blues, without the darkest, over which lines would be lost.
const SHADES = {
  1: ["#feebd6", "#fdd5ac", "#fdb87a", "#fd984c", "#f1731f", "#d94801"],
  [-1]: ["#e1edf8", "#c6dbef", "#9ecae1", "#6baed6", "#4292c6", "#2171b5"],
};
/** The share of the concrete left above the last level: peaks at corners and plates would wash out the rest. */
const PEAK_SHARE = 0.02;
/** Stresses of a sign that stay below this share of the largest are not drawn. */
const NOISE = 1e-3;

type Sign = keyof typeof SHADES;
type Levels = readonly (Band & { readonly level: number })[];

const gridOf = remembered<ElasticState, StressGrid>();
const levelsOf = remembered<ElasticState, Levels>();

/** Round levels, close together at the low end, where most of the concrete lies. */
function roundLevels(top: number): number[] {
  const step = tickStep(0, top, 10);
  const steps = top / step;
  const multiples = steps > 11 ? [1, 2, 4, 6, 9, 12] : steps > 8.5 ? [1, 2, 3, 5, 7, 10] : [0.5, 1, 2, 3, 5, 7];
  return multiples.map((multiple) => multiple * step);
}

/** Above zero where `sign` × stress exceeds `level` and, if given, σ1 + σ2 is positive. */
function excessOver(stresses: Float64Array, sign: Sign, level: number, onlyWhere?: StressGrid["values"]): Float64Array {
  const excess = new Float64Array(stresses.length);
  for (let k = 0; k < excess.length; k++)
    excess[k] = Math.min(sign * stresses[k] - level, onlyWhere ? onlyWhere.major[k] + onlyWhere.minor[k] : Infinity);
  return excess;
}

/** The bands of one sign. `perMpa` is the size of a MPa in the user's unit, in which the levels are round. */
function bandsOf(grid: StressGrid, component: StressComponent, sign: Sign, perMpa: number): Levels {
  const { values, inside, largest } = grid;
  if (component === (sign > 0 ? "minor" : "major")) return [];
  const stresses = values[component !== "principal" ? component : sign > 0 ? "major" : "minor"];
  const sorted = new Float64Array(inside.map((k) => sign * stresses[k])).sort();
  const peak = sorted[sorted.length - 1];
  if (!(peak > NOISE * largest)) return [];
  const top = Math.max(sorted[Math.floor((1 - PEAK_SHARE) * (sorted.length - 1))], 0.05 * peak);
  // Tension is painted over compression, so it must stop where compression is the larger.
  const onlyWhere = component === "principal" && sign > 0 ? values : undefined;
  return roundLevels(top * perMpa).map((level, i) => ({
    level: sign * level,
    colour: SHADES[sign][i],
    rings: ringsAbove(grid, excessOver(stresses, sign, level / perMpa, onlyWhere), 0),
  }));
}

export const stressLayer: Layer = ({ scene, frame, say, keys, clipped }) => {
  const { problem, field, component = "principal" } = scene;
  const state = stressedStateOf(scene);
  if (field && !state) keys.push(noteKey("This report holds the stresses of the governing combinations only"));
  if (!field || !state) return undefined;
  const grid = gridOf(state, "", () => stressGridOf(problem.region, field, state));
  const [below, above] = ([-1, 1] as const).map((sign) =>
    levelsOf(state, `${component} ${sign} ${say.unit("MPa")}`, () =>
      bandsOf(grid, component, sign, say.value(1, "MPa")),
    ),
  );
  const falling = below.toReversed();
  const combination = field.states.length > 1 ? `, ${state.combination}` : "";
  keys.push(
    scaleKey(
      `${COMPONENT_NAMES[component]} (${say.unit("MPa")}${component === "txy" ? "" : ", tension positive"})${combination}`,
      [...falling.map(({ colour }) => colour), NEUTRAL, ...above.map(({ colour }) => colour)],
      [...falling, ...above].map(({ level }) => figure(level)),
    ),
  );
  const ground = el("rect", { width: frame.width, height: frame.height, fill: NEUTRAL });
  return el("g", clipped, ground, paintedBands([...below, ...above], frame));
};
