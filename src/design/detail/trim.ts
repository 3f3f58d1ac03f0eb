// Bars that no tie asks for: along the edges of openings, and in the corners of stirrups.
import { groups } from "d3";
import { runOf } from "../../math/geometry/rays.js";
import { boundsOf, insideRegion, ringEdges, type Ring } from "../../math/geometry/region.js";
import { minBy, sum } from "../../math/geometry/scalar.js";
import { directionOf, distanceToSegment, type Segment } from "../../math/geometry/segment.js";
import { along, cross, distance, dot, leftOf, lerp, scale, sub, unit, type Vec } from "../../math/geometry/vector.js";
import type { BarSize } from "../../problem/types.js";
import { BOND_START, enclosesBar, isTopBar, straightLength } from "../../rules/bond.js";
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
/** An edge shorter than this is part of a curve, mm. */
const SHORT_EDGE = 150;
/** A tie's bar this near to a trim bar does its job, mm. */
const NEAR = 150;
/** Stirrups further apart than this get a corner bar each, mm. */
const APART = 650;

export function trimSize({ problem, mesh: { grids } }: Site, least = LEAST_DIAMETER): BarSize {
  const mesh = grids.map((grid) => grid?.bar.diameter ?? 0);
  const { stock } = problem.steel;
  return stock.find(({ diameter }) => diameter >= Math.max(least, ...mesh)) ?? stock.at(-1)!;
}

/** Through `middle`, `half` each way or as far as the cover allows. */
function barThrough(
  site: Site,
  bar: BarSize,
  middle: Vec,
  direction: Vec,
  half: number,
  count = site.section.leastCount,
): Line[] {
  const { problem, section, edges } = site;
  const [from, to] = [scale(direction, -1), direction].map((out) =>
    along(middle, out, Math.min(half, runOf(edges, middle, out, centreCover(site, bar)))),
  );
  if (!insideRegion(problem.region, middle) || distance(from, to) < 10 * bar.diameter) return [];
  const offsets = offsetsOf(section.thickness, problem.cover + section.link, bar.diameter, count);
  return [{ role: "trim", bar, offsets, fy: problem.steel.fy, path: [from, to], ends: ["straight", "straight"] }];
}

/** A bar along each side of each opening, a development length past its corners, but where a tie's bars run there. */
export function openingTrim(site: Site, tieLegs: readonly Segment[]): Line[] {
  if (!site.problem.detailing.trim) return [];
  const bar = trimSize(site);
  return site.problem.region.holes.flatMap(sidesOf).flatMap((side) => {
    const direction = unit(sub(side[1], side[0]));
    const at = (t: number): Vec =>
      along(lerp(...side, t), leftOf(direction), centreCover(site, bar) + site.section.link);
    const beside = tieLegs.filter(([a, b]) => Math.abs(cross(unit(sub(b, a)), direction)) < 0.1);
    if ([0, 0.5, 1].every((t) => beside.some((leg) => distanceToSegment(at(t), leg) < NEAR))) return [];
    const past = straightLength(site, bar, isTopBar(site, at(0.5), direction));
    return barThrough(site, bar, at(0.5), direction, distance(...side) / 2 + past);
  });
}

/** A round opening is trimmed as the box that holds it. Clockwise, as a hole is. */
function sidesOf(hole: Ring): Segment[] {
  const edges = ringEdges(hole);
  const long = edges.filter((edge) => distance(...edge) >= SHORT_EDGE);
  const lengthOf = (those: Segment[]): number => sum(those, (edge) => distance(...edge));
  if (long.length <= 12 && lengthOf(long) > 0.7 * lengthOf(edges)) return long;
  const { min, max } = boundsOf(hole);
  return ringEdges([min, [min[0], max[1]], max, [max[0], min[1]]]);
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
