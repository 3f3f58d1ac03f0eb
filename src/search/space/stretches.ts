// Cuts the line loads on one face into stretches, each to be lumped at its middle. The lumps' moment diagram is
// tangent to the true one, so no span moment is lost.
import { boundsOf, type Ring } from "../../math/geometry/region.js";
import { clamp } from "../../math/geometry/scalar.js";
import { dot, sub, type Vec } from "../../math/geometry/vector.js";
import type { Load, Plate, Problem } from "../../problem/types.js";

/** Distances along the face from the centre of its first line load. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The point load's place that it is lumped at, where there is one. */
  readonly station?: number;
}

/** The longest stretch, in depths of the member: under a hung load, on a deep member, and on a slender one. */
const [HUNG_STRETCH, DEEP_STRETCH, SLENDER_STRETCH] = [0.45, 0.7, 1.2];
/** A member deeper than this many times its breadth is tall. */
const TALL = 1.2;
/** A slender beam gets about this many lumps, as the panels of a truss drawn by hand. */
const PANELS = 8;
/** Faces within this cosine are parallel. */
export const PARALLEL = 0.9999;
/** Places nearer than this are one, mm. */
const SAME_PLACE = 0.5;

// In longest stretches

/** A cut keeps this far from a point load, and from earlier cuts, since a sliver of load is not worth a node. */
const CLEAR = { ofStation: 0.15, atSupport: 0.3, atLintel: 0.2 };
/** A load longer than this bends the member beneath it, which one lump would not show. */
const OWN_SPAN = 0.5;
/** Stretches may be too long by this much in all, before there are more of them. */
const OVERLENGTH = 0.05;
/** A point load's stretch takes all the room beside it up to this, and so leaves no sliver. */
const WHOLE_ROOM = 0.7;

export const placeOn = (face: Plate, point: Vec): number => dot(sub(point, face.centre), face.tangent);

export function spanOn(face: Plate, { centre, width }: Plate): readonly [number, number] {
  return [placeOn(face, centre) - width / 2, placeOn(face, centre) + width / 2];
}

export const onSameFace = (a: Plate, b: Plate): boolean =>
  (a.inside ? Math.abs(dot(a.inward, b.inward)) : dot(a.inward, b.inward)) > PARALLEL &&
  a.inside === b.inside &&
  Math.abs(dot(sub(b.centre, a.centre), a.inward)) < 1;

export function stretchesOf(problem: Problem, loads: readonly Load[], stations: readonly number[]): Stretch[] {
  const face = loads[0].plate;
  const extentOf = (ring: Ring): ReturnType<typeof boundsOf> =>
    boundsOf(ring.map((p) => [placeOn(face, p), dot(sub(p, face.centre), face.inward)]));
  const whole = extentOf(problem.region.outline);
  // On the end of a tall member, a load has spread within about the member's breadth (Saint-Venant).
  const depth = Math.min(whole.max[1] - (face.inside ? whole.min[1] : 0), TALL * (whole.max[0] - whole.min[0]));
  const hung = problem.loads.some((load) => load.kind === "line" && dot(load.force, load.plate.inward) < 0);
  const spans = loads.map(({ plate }) => spanOn(face, plate));
  const ends = [Math.min(...spans.flat()), Math.max(...spans.flat())];
  const longest = hung
    ? HUNG_STRETCH * depth
    : clamp((ends[1] - ends[0]) / PANELS, DEEP_STRETCH * depth, SLENDER_STRETCH * depth);

  const cuts: number[] = [];
  const cutAt = (places: readonly number[], apart: number): void => {
    // Judged against the earlier cuts alone, so that a symmetric face is cut symmetrically.
    const kept = places.filter((place) => cuts.every((cut) => Math.abs(cut - place) > apart));
    for (const place of kept) if (cuts.every((cut) => Math.abs(cut - place) > SAME_PLACE)) cuts.push(place);
  };
  cutAt(spans.flat(), 0);
  const clearOfStations = (place: number): boolean =>
    stations.every((s) => Math.abs(s - place) > CLEAR.ofStation * longest);
  // A short overhang is balanced by as much of the span, and the two stand straight over the support.
  const besideSupport = (place: number): number => {
    const end = ends.find((each) => Math.abs(each - place) <= longest / 2);
    return end !== undefined && place > ends[0] && place < ends[1] && ends[1] - ends[0] > 2 * longest
      ? 2 * place - end
      : place;
  };
  const supports = problem.supports
    .filter(({ plate }) => dot(sub(plate.centre, face.centre), face.inward) <= depth + SAME_PLACE)
    .map(({ plate }) => placeOn(face, plate.centre));
  const apart = supports.filter((place) => ends.every((end) => Math.abs(end - place) > CLEAR.atSupport * longest));
  cutAt(apart.map(besideSupport).filter(clearOfStations), CLEAR.atSupport * longest);
  // A lintel must feel the load that stands on it.
  const lintels = problem.region.holes.map(extentOf).filter(({ min, max }) => min[1] < max[0] - min[0]);
  cutAt(lintels.flatMap(({ min, max }) => [min[0], max[0]]).filter(clearOfStations), CLEAR.atLintel * longest);
  cuts.sort((a, b) => a - b);

  return cuts.slice(1).flatMap((to, i) => {
    const from = cuts[i];
    if (!spans.some(([start, end]) => start < (from + to) / 2 && (from + to) / 2 < end)) return [];
    const alone = loads.find(
      (_, k) =>
        spans[k][1] - spans[k][0] < to - from + 1 && spans[k][0] < to - SAME_PLACE && spans[k][1] > from + SAME_PLACE,
    );
    // A load of one stretch needs two lumps if it has a span of its own, or a moment to put back.
    const paired =
      alone !== undefined && (to - from > OWN_SPAN * longest || Math.abs(dot(alone.force, face.tangent)) > 0);
    return divide(
      from,
      to,
      stations.filter((s) => s > from + 1 && s < to - 1).sort((a, b) => a - b),
      longest,
      paired,
    );
  });
}

function divide(from: number, to: number, stations: readonly number[], longest: number, paired: boolean): Stretch[] {
  const evenly = (start: number, end: number, least: number): Stretch[] => {
    const needed = Math.max(least, Math.ceil((end - start) / longest - OVERLENGTH));
    // An odd number of lumps overstates the span moment.
    const count = needed > 1 ? needed + (needed % 2) : needed;
    const step = (end - start) / count;
    return Array.from({ length: count }, (_, i) => ({ from: start + i * step, to: start + (i + 1) * step }));
  };
  if (stations.length === 0) return evenly(from, to, paired ? 2 : 1);
  const around = stations.map((station, i) => {
    const before = i === 0 ? station - from : (station - stations[i - 1]) / 2;
    const after = i === stations.length - 1 ? to - station : (stations[i + 1] - station) / 2;
    const room = Math.min(before, after);
    const half = room < WHOLE_ROOM * longest ? room : longest / 2;
    return { from: station - half, to: station + half, station };
  });
  const gap = (start: number, end: number): Stretch[] => (end - start > SAME_PLACE ? evenly(start, end, 1) : []);
  return [
    ...around.flatMap((s, i) => [...gap(i === 0 ? from : around[i - 1].to, s.from), s]),
    ...gap(around.at(-1)!.to, to),
  ];
}
