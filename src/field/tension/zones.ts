// Finds the zones of elastic tension as an engineer would: cut across the tension, add it up, and follow it while it
// stays near that size.
import { areaOf } from "../../math/geometry/region.js";
import { maxBy, sum } from "../../math/geometry/scalar.js";
import { along, cross, dot, leftOf, sub, type Vec } from "../../math/geometry/vector.js";
import type { Plate, Problem } from "../../problem/types.js";
import { principalOf } from "../elasticity/principal.js";
import { copiesOf, crossesCut, innerSupportsOf, openCutsOf, wholeLoad, withinCuts } from "./beyond.js";
import { cellAt, middleOf, relativeThicknessAt, stressAlong, stressIn, type StressRaster } from "./stress-raster.js";

/** A rectangle of concrete that one band of elastic tension runs through. */
export interface TensionZone {
  readonly centre: Vec;
  /** Of the tension. */
  readonly direction: Vec;
  readonly halfLength: number;
  readonly halfWidth: number;
  /** Beyond its sides, the distance over which a tie ceases to count. */
  readonly fade: number;
  /** The mean tension through it, kN. */
  readonly force: number;
  /** At its strongest cut: the mean stress, weighted by stress, MPa. */
  readonly stress: number;
  /** Whether that stress peaks at a face. */
  readonly atFace: boolean;
  /** Its share of the tension energy of all zones. */
  readonly weight: number;
  /** A design that leaves it bare does not fit the field. */
  readonly main: boolean;
}

/** The tension across one section. */
interface Cut {
  readonly combination: number;
  readonly direction: Vec;
  readonly centroid: Vec;
  /** Its extent to the right and left of the centroid; the first is negative. */
  readonly span: Vec;
  /** The part of that in which the stress is near its peak. */
  readonly core: Vec;
  /** Whether the stress is near its peak at a face, where a crack would open. */
  readonly atFace: boolean;
  /** ∫σ and ∫σ² over its width, each place weighted by its thickness over the member's. */
  readonly total: number;
  readonly square: number;
}

const MOST_ZONES = 16;
/** Across a zone, to add up its tension. */
const STRIPS = 12;
/** A cut ends where the stress falls below this share of that at its start. */
const EDGE_STRESS = 0.12;
/** It also ends where the tension has turned so far that less than this share of it crosses the cut. */
const TURNED = 0.7;
/** A zone is as wide as the stress is above this share of the cut's mean, weighted by stress. */
const CORE_STRESS = 0.95;
/** A zone ends where the tension falls below this share of that at its strongest cut. */
const END_FORCE = 0.7;
/** Or where that in its own width falls below this share. */
const END_CORE = 0.5;
/** A main zone has at least these shares of the greatest zone's force and of the greatest zone's stress. */
const MAIN_FORCE = 0.28;
const MAIN_STRESS = 0.3;
/** And this share of the design load, unless it is about the greatest that there is. */
const MAIN_LOAD = 0.08;
/** Tension that peaks away from the faces is mostly the mesh's to take. */
const MAIN_INNER_STRESS = 0.75;
/** Tension over an inner support is main from this share of the greatest zone's force. */
const HOGGING_FORCE = 0.04;

export function tensionZonesOf(problem: Problem, raster: StressRaster): TensionZone[] {
  const fade = 0.06 * Math.sqrt(copiesOf(problem) * areaOf(problem.region));
  const openCuts = openCutsOf(problem);
  const cuts = raster.stresses
    .flatMap((_, k) => principalCuts(raster, openCuts, k))
    .sort((a, b) => b.square - a.square);
  const hogging = hoggingCuts(problem, raster, openCuts).filter(
    (cut) => cut.total > HOGGING_FORCE * (cuts[0]?.total ?? 0),
  );
  const found: { cut: Cut; zone: Omit<TensionZone, "weight" | "main"> }[] = [];
  for (const cut of [...hogging, ...cuts]) {
    const isHogging = hogging.includes(cut);
    if (!isHogging && (found.length >= MOST_ZONES || cut.square < 0.02 * cuts[0].square)) break;
    const isKnown = (point: Vec): boolean =>
      !isHogging &&
      found.some(({ zone, cut: earlier }) => earlier.total > 0.6 * cut.total && holds(zone, point, cut.direction));
    if (isKnown(cut.centroid)) continue;
    const { reach, total } = follow(raster, cut, fade, isHogging ? (cut.span[1] - cut.span[0]) / 3 : Infinity);
    const [start, end] = withinCuts(openCuts, cut.centroid, cut.direction, reach);
    const [length, offset] = [end - start, (start + end) / 2];
    const core = [
      Math.min(cut.core[0], Math.max(cut.span[0], -fade / 3)),
      Math.max(cut.core[1], Math.min(cut.span[1], fade / 3)),
    ];
    const centre = along(along(cut.centroid, cut.direction, offset), leftOf(cut.direction), (core[0] + core[1]) / 2);
    if (isKnown(centre)) continue;
    const halfWidth = (core[1] - core[0]) / 2;
    const force = (total * problem.thickness) / 1000;
    const shape = { centre, direction: cut.direction, halfLength: length / 2, halfWidth, fade };
    found.push({ cut, zone: { ...shape, force, stress: cut.square / cut.total, atFace: cut.atFace } });
  }
  const energyOf = ({ cut, zone }: (typeof found)[number]): number => cut.square * zone.halfLength;
  const greatest = maxBy(found, ({ cut }) => cut.total)?.cut;
  const notable = (MAIN_LOAD * wholeLoad(problem) * 1000) / problem.thickness;
  return found.map((each) => {
    const { total, square, atFace } = each.cut;
    const large =
      total >= Math.max(MAIN_FORCE * greatest!.total, Math.min(notable, 0.8 * greatest!.total)) &&
      square / total >= ((atFace ? MAIN_STRESS : MAIN_INNER_STRESS) * greatest!.square) / greatest!.total;
    return { ...each.zone, weight: energyOf(each) / sum(found, energyOf), main: large || hogging.includes(each.cut) };
  });
}

function holds(
  { centre, direction, halfLength, halfWidth, fade }: Omit<TensionZone, "weight" | "main">,
  point: Vec,
  way: Vec,
): boolean {
  const offset = sub(point, centre);
  const near =
    Math.abs(dot(offset, direction)) < 1.25 * halfLength + fade &&
    Math.abs(cross(offset, direction)) < halfWidth + fade;
  return near && Math.abs(dot(direction, way)) > 0.7;
}

/** A cut through each cell whose tension is the greatest across its own band. */
function principalCuts(raster: StressRaster, openCuts: readonly Plate[], combination: number): Cut[] {
  const cuts: Cut[] = [];
  for (let index = 0; index < raster.columns * raster.rows; index++) {
    const { major, minor, angle } = principalOf(stressIn(raster, combination, index));
    // Slight tension across a heavy strut is the mesh's to take.
    if (!(major > 0 && major > -0.15 * minor)) continue;
    const point = middleOf(raster, index);
    const direction: Vec = [Math.cos(angle), Math.sin(angle)];
    const beside = [-1, 1].map((side) =>
      stressAt(raster, combination, along(point, leftOf(direction), side * raster.cell), direction),
    );
    const cut = beside.some((stress) => stress > major)
      ? undefined
      : cutThrough(raster, openCuts, combination, point, direction);
    if (cut) cuts.push(cut);
  }
  return cuts;
}

/** The strongest cut on the normal through each support that has a span on both sides of it. */
function hoggingCuts(problem: Problem, raster: StressRaster, openCuts: readonly Plate[]): Cut[] {
  return innerSupportsOf(problem, raster.cell).flatMap((plate) => {
    const line = Array.from({ length: Math.max(raster.rows, raster.columns) }, (_, i) =>
      along(plate.centre, plate.inward, (i + 0.5) * raster.cell),
    );
    const cuts = raster.stresses.flatMap((_, k) =>
      line.flatMap((point) => cutThrough(raster, openCuts, k, point, plate.tangent) ?? []),
    );
    return maxBy(cuts, (cut) => cut.total) ?? [];
  });
}

const stressAt = (raster: StressRaster, combination: number, point: Vec, direction: Vec): number =>
  stressAlong(raster, combination, point[0], point[1], direction[0], direction[1]);

function cutThrough(
  raster: StressRaster,
  openCuts: readonly Plate[],
  combination: number,
  point: Vec,
  direction: Vec,
): Cut | undefined {
  const start = stressAt(raster, combination, point, direction);
  if (!(start > 0)) return undefined;
  const across = leftOf(direction);
  const step = raster.cell / 2;
  const samples: { offset: number; stress: number; thickness: number }[] = [];
  let atFace = false;
  for (const side of [-1, 1]) {
    for (let offset = (side * step) / 2; ; offset += side * step) {
      const here = along(point, across, offset);
      const stress = stressAt(raster, combination, here, direction);
      atFace ||=
        Number.isNaN(stress) &&
        Math.abs(offset) < 3 * raster.cell &&
        !crossesCut(openCuts, [point, along(here, across, side * raster.cell)]);
      if (!(stress > EDGE_STRESS * start)) break;
      const { major } = principalOf(stressIn(raster, combination, cellAt(raster, ...here)));
      // A cut is known by its peak: one that starts on the shoulder of a higher peak is that peak's.
      if (major > 1.25 * start) return undefined;
      if (stress < TURNED * major) break;
      samples.push({ offset, stress, thickness: relativeThicknessAt(raster, here) });
    }
  }
  if (samples.length === 0) return undefined;
  const total = step * sum(samples, ({ stress, thickness }) => stress * thickness);
  const square = step * sum(samples, ({ stress, thickness }) => stress * stress * thickness);
  const middle = (step * sum(samples, ({ offset, stress, thickness }) => offset * stress * thickness)) / total;
  const extentAbove = (least: number): Vec => {
    const offsets = [0, ...samples.filter(({ stress }) => stress > least).map(({ offset }) => offset - middle)];
    return [Math.min(...offsets) - step / 2, Math.max(...offsets) + step / 2];
  };
  const core = extentAbove((CORE_STRESS * square) / total);
  return {
    combination,
    direction,
    centroid: along(point, across, middle),
    span: extentAbove(0),
    core,
    atFace,
    total,
    square,
  };
}

/** How far the cut's tension carries on each way (from `least` to `most` mm; the first is negative), and its mean. */
function follow(raster: StressRaster, cut: Cut, least: number, most: number): { reach: number[]; total: number } {
  // The strips must not step over a flange.
  const strips = raster.thicknesses
    ? Math.max(STRIPS, Math.round((2 * (cut.span[1] - cut.span[0])) / raster.cell))
    : STRIPS;
  const tensionIn = ([from, to]: Vec, offset: number): number => {
    const [middle, strip] = [along(cut.centroid, cut.direction, offset), (to - from) / strips];
    let total = 0;
    for (let across = from + strip / 2; across < to; across += strip) {
      const here = along(middle, leftOf(cut.direction), across);
      const stress = stressAt(raster, cut.combination, here, cut.direction);
      if (stress > 0) total += strip * stress * relativeThicknessAt(raster, here);
    }
    return total;
  };
  const atCore = tensionIn(cut.core, 0);
  const totals = [cut.total];
  const reach = [-1, 1].map((side) => {
    for (let offset = side * raster.cell; ; offset += side * raster.cell) {
      const total = tensionIn(cut.span, offset);
      // Tension that has moved across the cut, as it does along a bent chord, is another zone's.
      const ended =
        total < END_FORCE * cut.total || tensionIn(cut.core, offset) < END_CORE * atCore || side * offset > most;
      if (ended && side * offset > least) return offset - (side * raster.cell) / 2;
      if (!ended) totals.push(total);
    }
  });
  return { reach, total: sum(totals, (total) => total) / totals.length };
}

/** A zone under this share of the design load is no chord. */
const LEAST_CHORD = 0.15;

/** Zones with this share of the greatest force compete by force × stress. */
const RIVAL = 0.8;
/** Those that reach this share of the winner's are its twins. */
const TWIN = 0.9;

/** The heaviest main zone, the most stressed of its rivals, and any twin of that. The truss itself must have a tie there. */
export function chordZonesOf(problem: Problem, zones: readonly TensionZone[]): TensionZone[] {
  const heavy = zones.filter(({ main, force }) => main && force >= LEAST_CHORD * wholeLoad(problem));
  const rivals = heavy.filter((zone) => heavy.every((other) => zone.force > RIVAL * other.force));
  const intensityOf = ({ force, stress }: TensionZone): number => force * stress;
  const heaviest = maxBy(rivals, ({ force }) => force);
  return rivals.filter(
    (zone) => zone === heaviest || rivals.every((other) => intensityOf(zone) > TWIN * intensityOf(other)),
  );
}
