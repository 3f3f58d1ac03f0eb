// How far designs lie from the optimum of the fine ground structure, and what that does and does not prove.
import { sizeOf } from "../../math/geometry/region.js";
import { minBy } from "../../math/geometry/scalar.js";
import { designLoad } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";
import { worked } from "../../rules/codes/provision.js";
import type { Optimum } from "../../search/bound/optimum.js";
import type { Candidate, Gap } from "./types.js";

/** An optimum under this part of design load × size is next to none, and a percentage of it would say nothing. */
const NEXT_TO_NONE = 1e-3;

/** Of the recommended design, and of the valid one with the least tie work where that is another. */
export function gapsOf(problem: Problem, { tieWork: least }: Optimum, ranked: readonly Candidate[]): Gap[] {
  const valid = ranked.filter((each) => each.valid);
  if (least === undefined || valid.length === 0) return [];
  const notable = least > (NEXT_TO_NONE * designLoad(problem) * sizeOf(problem.region)) / 1000;
  return [...new Set([valid[0], minBy(valid, ({ steel }) => steel.tieWork)!])].map(({ id, steel: { tieWork } }) => ({
    id,
    tieWork,
    ...(notable && { percent: 100 * (tieWork / least - 1) }),
  }));
}

export const structureText = ({ nodes, spacing: [x, y] }: Optimum): string =>
  `a ground structure of ${nodes} nodes (grid up to ${x} × ${y} mm)`;

export const quotedNames = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

function gapText({ id, tieWork, percent }: Gap, role: string): string {
  const distance =
    percent === undefined ? "" : `, ${Math.abs(percent).toFixed(1)}% ${percent < 0 ? "below" : "above"} it`;
  return worked`${id}, ${role}, has ${tieWork} kN·m${distance}.`;
}

/** Two paragraphs: the figures, and their meaning. None where there is nothing to compare. */
export function optimumText(problem: Problem, optimum?: Optimum & { readonly gaps?: readonly Gap[] }): string[] {
  if (!optimum) return [];
  const { status, tieWork, gaps = [], combinations, coversAll } = optimum;
  if (tieWork === undefined) {
    const reason = status === "unbalanced" ? "balanced no truss" : "gave no answer within its limits";
    return [`There is no optimum to compare with: the linear programme on ${structureText(optimum)} ${reason}.`];
  }
  if (gaps.length === 0) return [];
  const roles =
    gaps.length > 1
      ? ["the recommended design", "the listed design of least tie work"]
      : ["the recommended design, with the least tie work of those listed"];
  const figures = [
    worked`The least tie work (Σ tension × length, a measure of tie steel) ${status === "optimal" ? "" : "found "}on ${structureText(optimum)} is ${tieWork} kN·m.`,
    ...gaps.map((gap, i) => gapText(gap, roles[i])),
  ];
  const meaning = [
    status === "optimal"
      ? "This proves that no truss on those nodes, with the loads lumped as there, needs less."
      : "The programme stopped at its limit, so this proves no bound: a truss on those nodes may need less.",
    !coversAll &&
      `It is for ${combinations.length} of the ${problem.combinations.length} combinations (${quotedNames(combinations)}); the others can only raise it, so the true gap may be smaller.`,
    "A design with other nodes can lie below it.",
    "It allows ties in any direction and sets no limit on the concrete, and it ignores anchorages, the cage and ease of building, so it does not show that the gap can be saved.",
  ];
  return [figures.join(" "), meaning.filter(Boolean).join(" ")];
}
