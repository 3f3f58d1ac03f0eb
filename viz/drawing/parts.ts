// The link between what is drawn and its checks.
import { passes, type CheckRecord } from "../../src/design/truss/check-record.js";
import type { Design } from "../../src/design/types.js";
import type { Vec } from "../../src/math/geometry/vector.js";
import { el, type Content } from "./markup.js";
import { combinationOf, type Canvas, type Part } from "./scene.js";
import { linePath } from "./shapes.js";

export const partName = ({ type, id }: Part): string => `${type[0].toUpperCase()}${type.slice(1)} ${id}`;

/** Tells the two apart where a drawn model gives a node and a member the same id. */
const ABOUT_A_NODE = /^(node|angle|bearing|back-face|equilibrium|attachment)/;
/** Bars that run through several ties are checked once, under the first. */
const ABOUT_A_WHOLE_BAR = /^(cover|bar-)/;
const ABOUT_STEEL = /^(cover|bar-|anchorage|bend|tie|crack-width)/;

function concerns(design: Design, { type, id }: Part): (check: CheckRecord) => boolean {
  const bars = design.bars.filter(({ role, mark, members }) =>
    type === "bar" ? mark === id : role === "tie" && members.includes(id),
  );
  const served = new Set(bars.flatMap(({ members }) => members));
  const sources = new Set(design.actions.filter(({ node }) => node === id).map(({ source }) => source));
  const isId = (parts: readonly { id: string }[], name: string): boolean => parts.some((part) => part.id === name);
  return ({ element, kind }) => {
    if (type === "bar") return served.has(element) && ABOUT_STEEL.test(kind);
    if (type === "member")
      return element === id ? !ABOUT_A_NODE.test(kind) : served.has(element) && ABOUT_A_WHOLE_BAR.test(kind);
    if (element === id) return ABOUT_A_NODE.test(kind) || !isId(design.members, id);
    return sources.has(element) && !isId(design.members, element) && !isId(design.nodes, element);
  };
}

/** A part's own checks, with those of its bars or of its loads and supports; in one strength combination or all. */
export function checksOf(design: Design, part: Part, combination?: string): CheckRecord[] {
  const others = Object.keys(design.members[0]?.forces ?? {}).filter((name) => name !== (combination ?? name));
  return design.checks
    .filter(concerns(design, part))
    .filter((check) => !others.some((name) => name === check.combination));
}

export function failsIn({ scene }: Canvas, part: Part): boolean {
  const { design } = scene;
  return !!design && !design.valid && !checksOf(design, part, combinationOf(scene)?.name).every(passes);
}

/** A wide, unseen stroke over a part, which the viewer's style lights up. One point gives a disc. */
export function target({ scene }: Canvas, part: Part, lines: readonly (readonly Vec[])[]): Content {
  if (!scene.interactive) return undefined;
  return el(
    "path",
    {
      class: "part",
      // The last flick gives a level line or a point an area, without which it counts as hidden.
      d: `${lines.map(linePath).join("")}l0.5,0.5`,
      "stroke-width": { member: 14, node: 20, bar: 8 }[part.type],
      tabindex: 0,
      role: "button",
      "aria-label": partName(part),
      "data-type": part.type,
      "data-id": part.id,
    },
    el("title", {}, partName(part)),
  );
}
