import { gapToSegment, segmentsCross } from "../../math/geometry/flat.js";
import { freeRun } from "../../math/geometry/rays.js";
import { edgesOf, ringsOf, type Region, type Ring } from "../../math/geometry/region.js";
import { distanceToSegment, meetingOf, type Segment } from "../../math/geometry/segment.js";
import { cross, lerp, sub, type Vec } from "../../math/geometry/vector.js";
import { cutsOf, freeFaces } from "../../problem/faces.js";
import { plateEnds } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";

export interface Face {
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
  /** The cut that this is, by its place in `cutsOf`; or -1 for a free face. */
  readonly cut: number;
}

/** The concrete as the search sees it: curves cut down to a few edges, never with more concrete than there is. */
export interface Boundary {
  readonly region: Region;
  readonly faces: readonly Face[];
  /** Re-entrant corners: the only points that a member can come nearer to than its ends do. */
  readonly corners: readonly Vec[];
}

export function boundaryOf(problem: Problem, tolerance: number): Boundary {
  const plates = [...problem.supports, ...problem.loads].map(({ plate }) => plate.centre);
  const [outline, ...holes] = ringsOf(problem.region).map((ring) => coarsened(ring, tolerance, plates));
  const region = { outline, holes };
  const face = ([[ax, ay], [bx, by]]: Segment, cut: number): Face => ({ ax, ay, bx, by, cut });
  const cuts = cutsOf(problem).map(({ plate }, i) => face(plateEnds(plate), i));
  const faces = [...freeFaces({ ...problem, region }).map((segment) => face(segment, -1)), ...cuts];
  const corners = ringsOf(region).flatMap((ring) => ring.filter((_, i) => turnAt(ring, i) < 0));
  return { region, faces, corners };
}

const vertex = (ring: Ring, i: number): Vec => ring[(i + ring.length) % ring.length];
const turnAt = (ring: Ring, i: number): number =>
  cross(sub(vertex(ring, i), vertex(ring, i - 1)), sub(vertex(ring, i + 1), vertex(ring, i)));

/** Gives up slivers of concrete, least first, until the next would be deeper than `tolerance`. */
function coarsened(original: Ring, tolerance: number, plates: readonly Vec[]): Ring {
  let ring = original;
  while (ring.length > 8) {
    let best: Ring | undefined;
    let leastLoss = tolerance;
    for (let i = 0; i < ring.length; i++) {
      const [before, here, next, after] = [-1, 0, 1, 2].map((offset) => vertex(ring, i + offset));
      if (
        plates.some(
          (centre) => Math.min(distanceToSegment(centre, [before, here]), distanceToSegment(centre, [here, next])) < 1,
        )
      )
        continue;
      const convex = turnAt(ring, i) >= 0;
      const meeting = convex || turnAt(ring, i + 1) >= 0 ? undefined : meetingOf([before, here], [after, next]);
      const apex = meeting && meeting[0] > 1 ? lerp(before, here, meeting[0]) : undefined;
      if (!convex && !apex) continue;
      // The chord's own sag stands in for what earlier steps have already given up.
      const loss = 1.5 * (apex ? distanceToSegment(apex, [here, next]) : distanceToSegment(here, [before, next]));
      if (loss >= leastLoss) continue;
      leastLoss = loss;
      best = ring.filter((p) => p !== here).map((p) => (apex && p === next ? apex : p));
    }
    if (!best) break;
    ring = best;
  }
  return ring;
}

export const gapToFace = (x: number, y: number, face: Face): number =>
  gapToSegment(x, y, face.ax, face.ay, face.bx, face.by);

export function crossesFace({ faces }: Boundary, ax: number, ay: number, bx: number, by: number): boolean {
  const dx = bx - ax;
  const dy = by - ay;
  for (let i = 0; i < faces.length; i++) {
    const face = faces[i];
    // Most faces lie well to one side of the line.
    const start = (face.ax - ax) * dy - (face.ay - ay) * dx;
    const end = (face.bx - ax) * dy - (face.by - ay) * dx;
    if ((start > 1 && end > 1) || (start < -1 && end < -1)) continue;
    if (segmentsCross(ax, ay, bx, by, face.ax, face.ay, face.bx, face.by)) return true;
  }
  return false;
}

/** How far one can go from a point on or off a face, along a unit direction, before meeting another. */
export const runFrom = (region: Region, from: Vec, direction: Vec): number =>
  freeRun(edgesOf(region), from, direction, 0.6);
