// Plates, support symbols and reactions.
import { range } from "d3";
import type { Truss } from "../../../src/design/truss/types.js";
import { add, along, distance, lerp, norm, scale, type Vec } from "../../../src/math/geometry/vector.js";
import { plateEnds } from "../../../src/problem/loading.js";
import type { Plate, Support } from "../../../src/problem/types.js";
import { onScreen } from "../frame.js";
import { around, beside } from "../labels.js";
import { el, type Content } from "../markup.js";
import { combinationOf, stateOf, type Canvas, type Layer } from "../scene.js";
import { disc, ringPath, strokes } from "../shapes.js";
import { shortened } from "../text.js";
import { COLOURS } from "../theme.js";

export const PLATE_THICKNESS = 4;
const SYMBOL_DEPTH = 27;
const THIN = { stroke: COLOURS.ink, "stroke-width": 1 };

export const outwardOf = (plate: Plate): Vec => onScreen(scale(plate.inward, -1));

export function plateMark({ frame }: Canvas, plate: Plate): Content {
  const ends = plateEnds(plate).map(frame.toScreen);
  const backs = ends.map((end) => along(end, outwardOf(plate), PLATE_THICKNESS)).reverse();
  return el("path", { d: ringPath([...ends, ...backs]), fill: COLOURS.ink });
}

/** All that a load or support puts on a truss, kN. */
export const resultantOf = (truss: Truss, source: string, combination: string): Vec =>
  truss.actions
    .filter((action) => action.source === source)
    .reduce<Vec>((total, action) => add(total, action.forces[combination] ?? [0, 0]), [0, 0]);

function ground(from: Vec, to: Vec, plate: Plate): Content {
  const count = Math.min(400, Math.max(2, Math.round(distance(from, to) / 6)));
  const slant = add(outwardOf(plate), onScreen(plate.tangent));
  const hatches = range(count + 1)
    .map((i) => lerp(from, to, i / count))
    .map((point) => [point, along(point, slant, 5)]);
  return [strokes([[from, to]], THIN), strokes(hatches, { ...THIN, "stroke-width": 0.7 })];
}

function symbolOf(canvas: Canvas, { type, anchored, plate }: Support): Content {
  const [from, to] = plateEnds(plate).map(canvas.frame.toScreen);
  if (type === "fixed") return ground(from, to, plate);
  const at = (side: number, out: number): Vec =>
    along(along(lerp(from, to, 0.5), onScreen(plate.tangent), side), outwardOf(plate), PLATE_THICKNESS + out);
  const base = type === "pin" ? 18 : 12;
  canvas.labels.keepClear(at(0, 11), 24);
  return [
    plateMark(canvas, plate),
    el("path", {
      d: ringPath([at(0, 0), at(9, base), at(-9, base)]),
      ...THIN,
      fill: anchored ? COLOURS.muted : "#fff",
    }),
    type === "roller" && [-5, 5].map((side) => disc(at(side, 15), 2.7, { ...THIN, fill: "#fff" })),
    ground(at(-13, 18), at(13, 18), plate),
  ];
}

/** The truss's reaction where one is drawn, otherwise the elastic field's. */
function reactionOf({ scene }: Canvas, name: string): Vec | undefined {
  const combination = combinationOf(scene);
  if (!combination) return undefined;
  if (scene.design) return resultantOf(scene.design, name, combination.name);
  return stateOf(scene)?.reactions.find(({ support }) => support === name)?.force;
}

/** Such as "→ 80 kN, ↓ 500 kN". */
export function componentsText(force: Vec, size: (kN: number) => string): string {
  return [force[0] > 0 ? "→" : "←", force[1] > 0 ? "↑" : "↓"]
    .flatMap((sign, k) =>
      Math.abs(force[k]) > Math.max(1e-4, 1e-3 * norm(force)) ? `${sign} ${size(Math.abs(force[k]))}` : [],
    )
    .join(", ");
}

export const supportMarks: Layer = (canvas) =>
  canvas.scene.problem.supports.map((support) => {
    const centre = canvas.frame.toScreen(support.plate.centre);
    const outward = outwardOf(support.plate);
    const depth = support.type === "fixed" ? 9 : SYMBOL_DEPTH + 2;
    const name = `${shortened(support.name, 110)}${support.anchored && support.type !== "fixed" ? " (anchored)" : ""}`;
    const reaction = componentsText(reactionOf(canvas, support.name) ?? [0, 0], (kN) => canvas.say.withUnit(kN, "kN"));
    const level = Math.abs(outward[0]) > 0.7;
    canvas.labels.add({
      text: reaction ? `${name}\n${level ? reaction.replace(", ", "\n") : reaction}` : name,
      brief: name,
      order: 0,
      spots: (size) => [
        { at: beside(centre, outward, depth, size) },
        ...around(along(centre, outward, depth), 14, size),
      ],
    });
    return symbolOf(canvas, support);
  });
