// The member's depth and span at a place.
import { runsThrough } from "../math/geometry/rays.js";
import { boundsOf, ringEdges, type Ring } from "../math/geometry/region.js";
import { minBy, sum } from "../math/geometry/scalar.js";
import { directionOf, type Segment } from "../math/geometry/segment.js";
import { acuteAngle, leftOf, lerp, type Vec } from "../math/geometry/vector.js";
import { sizeOfLoad } from "../problem/loading.js";
import { thicknessAt } from "../problem/thickness.js";
import type { Load, Problem, Support } from "../problem/types.js";
import type { SectionSize } from "./codes/types.js";

/** A stretch of the member over which its depth changes little. Openings are ignored. */
export interface Slice {
  /** Along the span, and across it at the deeper end. */
  readonly from: number;
  readonly to: number;
  readonly low: number;
  readonly high: number;
  readonly area: number;
}

/** Parts that together hold less than this share of the concrete, such as nibs, do not set the whole member's mesh. */
const MINOR_PARTS = 0.25;
/** Before the bars are known, their centroid is taken this far inside the cover, mm, or at a tenth of the depth. */
const USUAL_BARS = 50;

/** The axis along which depth is measured: that of the loads. 0 is x, and 1 is y. */
export function depthAxisOf({ loads }: Problem): 0 | 1 {
  // A cut lies across the depth, whatever its forces.
  const partOf = (load: Load, k: number): number =>
    Math.abs(load.kind === "section" ? sizeOfLoad(load) * load.plate.tangent[k] : load.force[k]);
  const [sideways, upright] = [0, 1].map((k) => sum(loads, (load) => partOf(load, k)));
  return sideways > upright ? 0 : 1;
}

export const pointAt = (axis: 0 | 1, station: number, level: number): Vec =>
  axis === 1 ? [station, level] : [level, station];

const knownSlices = new WeakMap<Problem, readonly Slice[]>();

export function slicesOf(problem: Problem): readonly Slice[] {
  if (!knownSlices.has(problem)) knownSlices.set(problem, sliced(problem.region.outline, depthAxisOf(problem)));
  return knownSlices.get(problem)!;
}

function sliced(outline: Ring, axis: 0 | 1): Slice[] {
  const k = 1 - axis;
  const stations = [...new Set(outline.map((corner) => corner[k]))].sort((a, b) => a - b);
  const levelOf = ([a, b]: Segment, at: number): number =>
    a[axis] + ((at - a[k]) * (b[axis] - a[axis])) / (b[k] - a[k]);
  return stations.slice(1).flatMap((end, i) => {
    const [start, middle] = [stations[i], (stations[i] + end) / 2];
    const crossed = ringEdges(outline)
      .filter(([a, b]) => a[k] < middle !== b[k] < middle)
      .sort((a, b) => levelOf(a, middle) - levelOf(b, middle));
    return crossed.flatMap((below, j) => {
      if (j % 2 === 1 || end - start < 1e-6) return [];
      const above = crossed[j + 1];
      const depthAt = (at: number): number => levelOf(above, at) - levelOf(below, at);
      const count = Math.ceil((end - start) / Math.max(depthAt(start), depthAt(end), (end - start) / 100) - 1e-9);
      return Array.from({ length: count }, (_, n): Slice => {
        const [from, to] = [n, n + 1].map((part) => start + (part * (end - start)) / count);
        const deeper = depthAt(from) > depthAt(to) ? from : to;
        return {
          from,
          to,
          low: levelOf(below, deeper),
          high: levelOf(above, deeper),
          area: (to - from) * depthAt((from + to) / 2),
        };
      });
    });
  });
}

/** The slices that set the whole member's mesh, and the shallower ones that are too small to. */
export function mainAndMinorSlices(problem: Problem): readonly [Slice[], Slice[]] {
  const sorted = slicesOf(problem).toSorted((a, b) => a.high - a.low - (b.high - b.low));
  let left = MINOR_PARTS * sum(sorted, ({ area }) => area);
  const first = sorted.find(({ area }) => (left -= area) < 0)!;
  const isMain = ({ low, high }: Slice): boolean => high - low > first.high - first.low - 0.5;
  return [sorted.filter(isMain), sorted.filter((slice) => !isMain(slice))];
}

/** A tie as the tension chord of the section through one of its points. */
export interface Chord extends SectionSize {
  readonly depth: number;
  /** 1 where it lies at the face that the depth's axis points to, and −1 at the other. */
  readonly side: number;
}

/** A chord lies within this angle of the span, degrees, and in this part of the depth. */
const CHORD_SLOPE = 30;
export const CHORD_ZONE = 1 / 3;

export function chordAt(problem: Problem, tie: Segment, point: Vec): Chord | undefined {
  const across = pointAt(depthAxisOf(problem), 0, 1);
  if (acuteAngle(directionOf(tie), leftOf(across)) > CHORD_SLOPE) return undefined;
  const [below, above] = runsThrough(ringEdges(problem.region.outline), point, across);
  const depth = below + above;
  if (!(Math.min(below, above) <= CHORD_ZONE * depth && Number.isFinite(depth))) return undefined;
  return {
    depth,
    thickness: thicknessAt(problem, point),
    effectiveDepth: Math.max(below, above),
    side: above < below ? 1 : -1,
  };
}

/** The point of a segment at a station along the span, if it gets there. */
export function pointAtStation(problem: Problem, [a, b]: Segment, station: number): Vec | undefined {
  const k = 1 - depthAxisOf(problem);
  const t = (station - a[k]) / (b[k] - a[k]);
  return t >= 0 && t < 1 ? lerp(a, b, t) : undefined;
}

/** For the spacing of the mesh. d is an estimate, lowered to the real one where `ties` has a chord there. */
export function sectionOfSlice(
  problem: Problem,
  { from, to, low, high }: Slice,
  ties: readonly Segment[] = [],
): SectionSize {
  const axis = depthAxisOf(problem);
  const { min, max } = boundsOf(problem.region.outline);
  // A column is as deep as it is wide, and not as it is tall.
  const depth = Math.min(high - low, max[0] - min[0], max[1] - min[1]);
  const estimate = Math.max(depth / 2, Math.min(0.9 * depth, depth - problem.cover - USUAL_BARS));
  const chords = ties.flatMap((tie) => {
    const point = pointAtStation(problem, tie, (from + to) / 2);
    const chord = point && point[axis] > low && point[axis] < high && chordAt(problem, tie, point);
    return chord ? [chord.effectiveDepth + high - low - chord.depth] : [];
  });
  return {
    thickness: thicknessAt(problem, pointAt(axis, (from + to) / 2, (low + high) / 2)),
    effectiveDepth: chords.length > 0 ? Math.min(estimate, Math.max(...chords)) : estimate,
  };
}

/** The section that sets the whole member's mesh. */
export const meshSectionOf = (problem: Problem, ties: readonly Segment[] = []): SectionSize =>
  minBy(
    mainAndMinorSlices(problem)[0].map((slice) => sectionOfSlice(problem, slice, ties)),
    ({ effectiveDepth }) => effectiveDepth,
  )!;

/** Between the supports on each side of a point. An overhang counts twice; over a fixed base there is none; beyond section forces it is not known. */
export function spanAt(problem: Problem, point: Vec): number {
  const k = 1 - depthAxisOf(problem);
  const over = ({ type, plate }: Support): boolean =>
    type === "fixed" && Math.abs(point[k] - plate.centre[k]) < (plate.width * Math.abs(plate.tangent[k])) / 2;
  if (problem.supports.some(over)) return 0;
  const own = problem.supports.filter(({ symmetry }) => !symmetry).map(({ plate }) => plate.centre[k]);
  const mirrors = problem.supports.filter(
    ({ symmetry, plate }) => symmetry && Math.abs(plate.inward[k]) > Math.SQRT1_2,
  );
  const images = mirrors.flatMap(({ plate }) => own.map((place) => 2 * plate.centre[k] - place));
  const places = [...own, ...images].sort((a, b) => a - b);
  const next = places.findIndex((place) => place >= point[k]);
  if (next > 0) return places[next] - places[next - 1];
  if (places.length === 0 || problem.loads.some(({ kind }) => kind === "section")) return Infinity;
  const { min, max } = boundsOf(problem.region.outline);
  const [end, outer, inner = outer] = next === 0 ? [min[k], ...places] : [max[k], ...places.toReversed()];
  return Math.max(2 * Math.abs(end - outer), Math.abs(outer - inner));
}
