// Bars in the corners of stirrups that have none there.
import { groups } from "d3";
import { runOf } from "../../math/geometry/rays.js";
import { insideRegion } from "../../math/geometry/region.js";
import { minBy } from "../../math/geometry/scalar.js";
import { directionOf, distanceToSegment, type Segment } from "../../math/geometry/segment.js";
import { along, cross, distance, dot, leftOf, scale, sub, type Vec } from "../../math/geometry/vector.js";
import type { BarSize } from "../../problem/types.js";
import { BOND_START, enclosesBar } from "../../rules/bond.js";
import { worked } from "../../rules/codes/provision.js";
import { offsetsOf } from "../../rules/section.js";
import { rule } from "../check/records.js";
import type { CheckRecord } from "../truss/check-record.js";
import type { Line } from "./mesh-bars.js";
import { centreCover, type Site } from "./site.js";

/** The end of a stirrup's centre line. */
export interface StirrupTip {
  readonly at: Vec;
  readonly out: Vec;
  readonly diameter: number;
  readonly legs: number;
  /** The tie that relies on it, or "mesh". */
  readonly element: string;
}

const LEAST_DIAMETER = 8;
/** Stirrups further apart than this get a corner bar each, mm. */
const APART = 650;

function trimSize({ problem, mesh: { grids } }: Site, least: number): BarSize {
  const mesh = grids.map((grid) => grid?.bar.diameter ?? 0);
  const { stock } = problem.steel;
  return stock.find(({ diameter }) => diameter >= Math.max(least, ...mesh)) ?? stock.at(-1)!;
}

/** Through `middle`, `half` each way or as far as the cover allows. */
function barThrough(site: Site, bar: BarSize, middle: Vec, direction: Vec, half: number, count: number): Line[] {
  const { problem, section, edges } = site;
  const [from, to] = [scale(direction, -1), direction].map((out) =>
    along(middle, out, Math.min(half, runOf(edges, middle, out, centreCover(site, bar)))),
  );
  if (!insideRegion(problem.region, middle) || distance(from, to) < 10 * bar.diameter) return [];
  const offsets = offsetsOf(section.thickness, problem.cover + section.link, bar.diameter, count);
  return [{ role: "trim", bar, offsets, fy: problem.steel.fy, path: [from, to], ends: ["straight", "straight"] }];
}

/** Along each face, bars through the bends of the stirrups that reach it and enclose none of `legs`. */
export function cornerBars(site: Site, tips: readonly StirrupTip[], legs: readonly Segment[]): Line[] {
  const bare = tips.filter(({ at, out }) => !enclosesBar(at, out, legs));
  const faceOf = ({ at }: StirrupTip): Segment => minBy(site.edges, (edge) => distanceToSegment(at, edge))!;
  return groups(bare, faceOf).flatMap(([face, own]) => {
    const thickest = Math.max(...own.map(({ diameter }) => diameter));
    const bar = trimSize(site, Math.max(LEAST_DIAMETER, thickest));
    const direction = directionOf(face);
    const depth = Math.max(...own.map(({ at }) => cross(direction, sub(at, face[0])))) + (thickest + bar.diameter) / 2;
    const places = own.map(({ at }) => dot(sub(at, face[0]), direction)).sort((a, b) => a - b);
    const starts = places.filter((place, i) => i === 0 || place - places[i - 1] > APART);
    const ends = places.filter((place, i) => i === places.length - 1 || places[i + 1] - place > APART);
    return starts.flatMap((start, i) => {
      const middle = along(along(face[0], leftOf(direction), depth), direction, (start + ends[i]) / 2);
      const count = Math.max(...own.map((tip) => tip.legs));
      return barThrough(site, bar, middle, direction, (ends[i] - start) / 2 + BOND_START * bar.diameter, count);
    });
  });
}

/** A fault for each stirrup that is left without a bar in its bend. */
export function bareBendRecords({ code }: Site, tips: readonly StirrupTip[], legs: readonly Segment[]): CheckRecord[] {
  return tips
    .filter(({ at, out }) => !enclosesBar(at, out, legs))
    .slice(0, 1)
    .map(({ at, element }) =>
      rule(
        {
          kind: "anchorage",
          element,
          clause: code.stirrupClause,
          formula: worked`bars in the bend of a stirrup at (${at[0]}, ${at[1]}): 1 ≤ 0`,
          demand: 1,
          resistance: 0,
          unit: "",
        },
        () => "no bar fits in the bend of this stirrup: move its tie away from the corner",
      ),
    );
}
