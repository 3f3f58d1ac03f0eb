// Struts dashed and to width, ties solid.
import { negligibleForce } from "../../../src/design/check/setting.js";
import { segmentOf } from "../../../src/design/truss/measures.js";
import type { DesignedMember } from "../../../src/design/types.js";
import { boundsOf } from "../../../src/math/geometry/region.js";
import type { Segment } from "../../../src/math/geometry/segment.js";
import { along, leftOf, sub, unit, type Vec } from "../../../src/math/geometry/vector.js";
import { alongside } from "../labels.js";
import { areaSwatch, lineSwatch, noteKey, symbolKey } from "../legend.js";
import { el, type Attributes, type Content } from "../markup.js";
import { failsIn, target } from "../parts.js";
import { combinationOf, trussShown, type Canvas, type Layer } from "../scene.js";
import { ringPath, strokes } from "../shapes.js";
import { shortened } from "../text.js";
import { COLOURS, STRUT_DASH } from "../theme.js";

type Role = "strut" | "tie" | "reversing" | "idle";

/** A member as the scene's combination, or the envelope, loads it. */
interface Loaded {
  readonly member: DesignedMember;
  readonly role: Role;
  readonly axis: Segment;
  /** The greatest tension and the greatest compression, where it has them; kN. */
  readonly forces: readonly number[];
  /** Of its strut, at each end; mm. */
  readonly widths: readonly number[];
}

const ROLES: Record<Role, { meaning: string; style: Attributes & { stroke: string } }> = {
  strut: {
    meaning: "Strut, to the width it needs",
    style: { stroke: COLOURS.compression, "stroke-width": 1.6, "stroke-dasharray": STRUT_DASH },
  },
  tie: { meaning: "Tie", style: { stroke: COLOURS.tension, "stroke-width": 2.8 } },
  reversing: { meaning: "Tie or strut, by combination", style: { stroke: COLOURS.reversal, "stroke-width": 2.8 } },
  idle: { meaning: "No force", style: { stroke: COLOURS.muted, "stroke-width": 1, "stroke-dasharray": "1.5 3" } },
};
const STRUT_FILL = { fill: COLOURS.compression, "fill-opacity": 0.16 };
export const FAILING = { stroke: COLOURS.highlight, "stroke-width": 11, "stroke-linecap": "round" };
/** Square pixels of the member's box. */
export const AREA_FOR_A_LABEL = 4500;

function loadedMembers({ scene, frame }: Canvas): Loaded[] {
  const { design, problem } = scene;
  if (!design) return [];
  const shown = combinationOf(scene);
  const names = (shown ? [shown] : problem.combinations).map(({ name }) => name);
  const least = negligibleForce(problem);
  return trussShown(scene).members.map((member) => {
    const all = names.map((name) => member.forces[name]);
    const forces = [Math.max(0, ...all), Math.min(0, ...all)].filter((force) => Math.abs(force) > least);
    const role = forces.length === 0 ? "idle" : forces.length === 2 ? "reversing" : forces[0] > 0 ? "tie" : "strut";
    const widths = [0, 1].map((end) => Math.max(...names.map((name) => member.strutWidths[name]?.[end] ?? 0)));
    const [from, to] = segmentOf(design, member).map(frame.toScreen);
    return { member, role, forces, widths, axis: [from, to] };
  });
}

function strutOutline({ axis: [from, to], widths }: Loaded, scale: number): Vec[] {
  const across = leftOf(unit(sub(to, from)));
  const [first, second] = widths.map((width) => (width * scale) / 2);
  return [
    along(from, across, first),
    along(to, across, second),
    along(to, across, -second),
    along(from, across, -first),
  ];
}

function memberMarks(canvas: Canvas, { member, role, axis, forces }: Loaded, terse: boolean): Content {
  const { labels, say, scene } = canvas;
  const { style } = ROLES[role];
  const part = { type: "member", id: member.id } as const;
  const fails = failsIn(canvas, part);
  const name = `${fails ? "× " : ""}${shortened(member.id, 90)}`;
  const values = forces.map((force) => say.signed(force, "kN")).join(" / ");
  labels.avoid(axis);
  if (scene.layers.includes("labels"))
    labels.add({
      text: values && !terse ? `${name}: ${values} ${say.unit("kN")}` : name,
      brief: name,
      order: role === "idle" ? 6 : role === "strut" ? 4 : 3,
      colour: style.stroke,
      spots: (size) => alongside(axis, 3.5, size),
    });
  const onField = scene.layers.includes("stress") || scene.layers.includes("density");
  const casing = onField && strokes([axis], { stroke: "#fff", "stroke-width": Number(style["stroke-width"]) + 2.4 });
  return [fails && strokes([axis], FAILING), casing, strokes([axis], style), target(canvas, part, [axis])];
}

/** True where labels with forces would bury the model. */
function crowded({ scene, frame }: Canvas, members: readonly Loaded[]): boolean {
  const { min, max } = boundsOf(scene.problem.region.outline);
  const area = (max[0] - min[0]) * (max[1] - min[1]) * frame.scale ** 2;
  return members.length * AREA_FOR_A_LABEL > area;
}

function membersIn(canvas: Canvas, members: readonly Loaded[], roles: readonly Role[]): Content {
  const terse = crowded(canvas, members);
  return roles.map((role) => {
    const { meaning, style } = ROLES[role];
    const those = members.filter((member) => member.role === role);
    const swatch = [role === "strut" && areaSwatch(STRUT_FILL), lineSwatch(style)];
    if (those.length > 0) canvas.keys.push(symbolKey(swatch, meaning));
    return those.map((member) => memberMarks(canvas, member, terse));
  });
}

export const strutsLayer: Layer = (canvas) => {
  const members = loadedMembers(canvas);
  if (canvas.scene.interactive && canvas.scene.layers.includes("labels") && crowded(canvas, members))
    canvas.keys.push(noteKey("Zoom in to read the forces"));
  const bodies = members
    .filter(({ role }) => role === "strut" || role === "reversing")
    .map((member) => el("path", { d: ringPath(strutOutline(member, canvas.frame.scale)) }));
  return [el("g", { ...canvas.clipped, ...STRUT_FILL }, bodies), membersIn(canvas, members, ["idle", "strut"])];
};

export const tiesLayer: Layer = (canvas) => membersIn(canvas, loadedMembers(canvas), ["tie", "reversing"]);
