import { ringEdges } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import type { Segment } from "../../math/geometry/segment.js";
import { worked } from "../../rules/codes/provision.js";
import type { CheckRecord } from "../truss/check-record.js";
import { isCut } from "./footing.js";
import { notable, roundedUp, strength } from "./records.js";
import type { Setting } from "./setting.js";
import type { State } from "./state.js";

/** The effective depth, as a part of the overall depth, is taken as no less than this. */
const LEAST_DEPTH = 0.8;

/** The heights at which segments cross the vertical at x. */
const heightsAt = (segments: readonly Segment[], x: number): number[] =>
  segments
    .filter(([a, b]) => a[0] < x !== b[0] < x)
    .map(([a, b]) => a[1] + ((x - a[0]) * (b[1] - a[1])) / (b[0] - a[0]));

/** The deep-beam limit on shear, on a vertical section between each two nodes, clear of the supports' plates. */
export function shearChecks({ code: { shearStress }, problem, negligible }: Setting, state: State): CheckRecord[] {
  if (!shearStress) return [];
  const outline = ringEdges(problem.region.outline);
  const chords = state.ties.filter(({ axis }) => Math.abs(axis[0]) > Math.SQRT1_2).map(({ segment }) => segment);
  const overSupport = (x: number): boolean =>
    problem.supports.some(
      (support) =>
        !isCut(support) &&
        Math.abs(x - support.plate.centre[0]) < (Math.abs(support.plate.tangent[0]) * support.plate.width) / 2,
    );
  const places = [...state.joints.map(({ at }) => at[0]), ...problem.region.outline.map(([x]) => x)].sort(
    (a, b) => a - b,
  );
  const sections = places.slice(1).flatMap((x, i) => (x - places[i] > 1 ? [(x + places[i]) / 2] : []));
  const records = sections.flatMap((x) => {
    const shear = Math.abs(sum(state.shares, ({ joint, force }) => (joint.at[0] < x ? force[1] : 0)));
    const faces = heightsAt(outline, x);
    if (shear <= negligible || faces.length === 0 || overSupport(x)) return [];
    const [bottom, top] = [Math.min(...faces), Math.max(...faces)];
    const depth = Math.max(LEAST_DEPTH * (top - bottom), ...heightsAt(chords, x).flatMap((y) => [top - y, y - bottom]));
    const { thickness } = problem;
    return strength(
      {
        kind: "shear-limit",
        element: "member",
        combination: state.combination.name,
        clause: shearStress.clause,
        formula: worked`at x = ${x}: Vu ≤ v·bw·d = ${shearStress.value}·${thickness}·${depth}/10³; v = ${shearStress.formula}`,
        demand: shear,
        resistance: (shearStress.value * thickness * depth) / 1000,
        unit: "kN",
      },
      (utilisation) => worked`make the member ${roundedUp(thickness * utilisation)} mm thick, or deeper`,
    );
  });
  return notable(records);
}
