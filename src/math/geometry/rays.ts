// How far a line can run before it meets an edge, or comes too near one.
import { gapToSegment, magnitude, segmentsCross } from "./flat.js";
import type { Segment } from "./segment.js";
import { leftOf, scale, type Vec } from "./vector.js";

/** A bar may run along a face at exactly its distance, give or take this, mm. */
export const GRAZE = 0.05;

/** The stretch of the line origin + t·direction that is within `gap` of the edge. */
export function blockedBy([a, b]: Segment, origin: Vec, direction: Vec, gap: number): Vec | undefined {
  const [ux, uy] = direction;
  const ay = (a[1] - origin[1]) * ux - (a[0] - origin[0]) * uy;
  const by = (b[1] - origin[1]) * ux - (b[0] - origin[0]) * uy;
  if (Math.min(ay, by) > gap || Math.max(ay, by) < -gap) return undefined;
  const ax = (a[0] - origin[0]) * ux + (a[1] - origin[1]) * uy;
  const bx = (b[0] - origin[0]) * ux + (b[1] - origin[1]) * uy;
  let [low, high] = [Infinity, -Infinity];
  const reach = (middle: number, half: number): void => {
    low = Math.min(low, middle - half);
    high = Math.max(high, middle + half);
  };
  if (Math.abs(ay) <= gap) reach(ax, Math.sqrt(gap * gap - ay * ay));
  if (Math.abs(by) <= gap) reach(bx, Math.sqrt(gap * gap - by * by));
  const shift = gap / magnitude(bx - ax, by - ay);
  for (let side = -shift, k = 0; k < 2; side = shift, k++) {
    const t = -(ay + side * (bx - ax)) / (by - ay);
    if (t >= 0 && t <= 1) reach(ax + t * (bx - ax) - side * (by - ay), 0);
  }
  return low <= high ? [low, high] : undefined;
}

/** The distance from `origin` to where the ray first comes within `gap` of an edge; 0 where it starts too near. */
export function runOf(edges: readonly Segment[], origin: Vec, direction: Vec, gap = 0): number {
  let run = Infinity;
  for (const edge of edges) {
    const blocked = blockedBy(edge, origin, direction, Math.max(0, gap - GRAZE));
    if (blocked && blocked[1] > GRAZE) run = Math.min(run, blocked[0] - 2 * GRAZE);
  }
  return Number.isFinite(run) ? Math.max(0, run) : 0;
}

/** The distance to the nearer face, square to `axis`. */
export const sidewaysRoom = (edges: readonly Segment[], point: Vec, axis: Vec): number =>
  Math.min(runOf(edges, point, leftOf(axis)), runOf(edges, point, scale(leftOf(axis), -1)));

export function gapBetween([[ax, ay], [bx, by]]: Segment, [[cx, cy], [dx, dy]]: Segment): number {
  if (segmentsCross(ax, ay, bx, by, cx, cy, dx, dy)) return 0;
  return Math.min(
    gapToSegment(ax, ay, cx, cy, dx, dy),
    gapToSegment(bx, by, cx, cy, dx, dy),
    gapToSegment(cx, cy, ax, ay, bx, by),
    gapToSegment(dx, dy, ax, ay, bx, by),
  );
}

export const legsOf = (path: readonly Vec[]): Segment[] => path.slice(1).map((point, i) => [path[i], point]);

export function leastGap(edges: readonly Segment[], path: readonly Vec[]): number {
  let least = Infinity;
  for (const leg of legsOf(path)) for (const edge of edges) least = Math.min(least, gapBetween(leg, edge));
  return least;
}

export function gapToEdges(edges: readonly Segment[], [x, y]: Vec): number {
  let least = Infinity;
  for (const [a, b] of edges) least = Math.min(least, gapToSegment(x, y, a[0], a[1], b[0], b[1]));
  return least;
}

/** The distance along a ray to an edge, ends included; Infinity where it misses. */
export function reachTo([a, b]: Segment, x: number, y: number, dx: number, dy: number): number {
  const ex = b[0] - a[0];
  const ey = b[1] - a[1];
  const facing = dx * ey - dy * ex;
  if (Math.abs(facing) < 1e-9) return Infinity;
  const share = ((a[0] - x) * dy - (a[1] - y) * dx) / facing;
  return share < -1e-9 || share > 1 + 1e-9 ? Infinity : ((a[0] - x) * ey - (a[1] - y) * ex) / facing;
}

/** The distance along a ray to the first edge that is `least` or more away; Infinity where there is none. */
export function freeRun(edges: readonly Segment[], from: Vec, direction: Vec, least = -1e-9): number {
  let run = Infinity;
  for (const edge of edges) {
    const reach = reachTo(edge, from[0], from[1], direction[0], direction[1]);
    if (reach >= least && reach < run) run = reach;
  }
  return Math.max(0, run);
}

/** The free runs from a point against a direction, and along it. */
export const runsThrough = (edges: readonly Segment[], point: Vec, direction: Vec): Vec => [
  freeRun(edges, point, scale(direction, -1)),
  freeRun(edges, point, direction),
];

/** The longest line that is centred on a point, has the given direction, and crosses no edge. */
export const roomAbout = (edges: readonly Segment[], point: Vec, direction: Vec): number =>
  2 * Math.min(...runsThrough(edges, point, direction));
