// Bars that no tie asks for: along the edges of openings, and in the corners of stirrups.
import { groups } from "d3";
import { boundsOf, insideRegion, ringEdges, type Ring } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { distanceToSegment, type Segment } from "../../math/geometry/segment.js";
import { along, cross, distance, dot, leftOf, lerp, scale, sub, unit, type Vec } from "../../math/geometry/vector.js";
import type { BarSize } from "../../problem/types.js";
import { straightLength, type Line } from "./mesh-bars.js";
import { meshGridsOf } from "./mesh-layout.js";
import { gapBetween, runOf } from "./rays.js";
import { centreCover, isTopBar, type Site } from "./site.js";

/** The end of a stirrup's centre line. */
export interface StirrupTip {
  readonly at: Vec;
  readonly out: Vec;
  readonly diameter: number;
}

const LEAST_DIAMETER = 8;
/** An edge shorter than this is part of a curve, mm. */
const SHORT_EDGE = 150;
/** A tie's bar this near to a trim bar does its job, mm. */
const NEAR = 150;
/** A stirrup encloses a bar that crosses it this near to its end, mm. */
const IN_THE_BEND = 60;
/** Stirrups further apart than this get a corner bar each, mm. */
const APART = 650;

function trimSize({ problem, code }: Site): BarSize {
  const mesh = meshGridsOf(problem, code).grids.map((grid) => grid?.bar.diameter ?? 0);
  const { stock } = problem.steel;
  return stock.find(({ diameter }) => diameter >= Math.max(LEAST_DIAMETER, ...mesh)) ?? stock.at(-1)!;
}

/** Through `middle`, `half` each way or as far as the cover allows. */
function barThrough(site: Site, bar: BarSize, middle: Vec, direction: Vec, half: number): Line[] {
  const { problem, section, edges } = site;
  const [from, to] = [scale(direction, -1), direction].map((out) =>
    along(middle, out, Math.min(half, runOf(edges, middle, out, centreCover(site, bar)))),
  );
  if (!insideRegion(problem.region, middle) || distance(from, to) < 10 * bar.diameter) return [];
  const count = section.leastCount;
  return [{ role: "trim", bar, count, fy: problem.steel.fy, path: [from, to], ends: ["straight", "straight"] }];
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

/** A bar through the bends of the stirrups that enclose none of `legs`. */
export function cornerBars(site: Site, tips: readonly StirrupTip[], legs: readonly Segment[]): Line[] {
  const bar = trimSize(site);
  const bare = tips.filter(({ at, out }) => {
    const bend: Segment = [at, along(at, out, -IN_THE_BEND)];
    return !legs.some((leg) => gapBetween(bend, leg) === 0 && Math.abs(dot(unit(sub(leg[1], leg[0])), out)) < 0.9);
  });
  const levelOf = ({ at, out }: StirrupTip): string =>
    [100 * out[0], 100 * out[1], dot(at, out) / 20].map(Math.round).join();
  return groups(bare, levelOf).flatMap(([, level]) => {
    const { out } = level[0];
    const across = leftOf(out);
    const depth = Math.min(...level.map(({ at, diameter }) => dot(at, out) - (diameter + bar.diameter) / 2));
    const places = level.map(({ at }) => dot(at, across)).sort((a, b) => a - b);
    const starts = places.filter((place, i) => i === 0 || place - places[i - 1] > APART);
    const ends = places.filter((place, i) => i === places.length - 1 || places[i + 1] - place > APART);
    return starts.flatMap((start, i) => {
      const middle = along(scale(out, depth), across, (start + ends[i]) / 2);
      return barThrough(site, bar, middle, across, (ends[i] - start) / 2 + 10 * bar.diameter);
    });
  });
}
