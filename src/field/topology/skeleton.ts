import { maxBy, minBy, sum } from "../../math/geometry/scalar.js";
import { distanceToSegment } from "../../math/geometry/segment.js";
import { along, distance, sub, type Vec } from "../../math/geometry/vector.js";
import { branchesOf, pathOf } from "./branches.js";
import { maskOf, thinned } from "./thinning.js";
import type { DensityField, Skeleton } from "./types.js";

/** A branch is split where it strays from its chord by this many cells, and by this share of the chord's length. */
const BEND = { cells: 2, share: 0.045 };
/** No bend is placed this near the end of a piece, in cells. */
const SHORTEST_PIECE = 5;
/** The longest chamfer, as a share of the pieces beside it. */
const CHAMFER = 0.25;

export function skeletonOf(density: DensityField): Skeleton {
  const material = maskOf(density);
  const branches = branchesOf(thinned(material), material);
  const paths = branches.map((branch) => {
    const ends = branches.flatMap(({ from, to }) => [from, to]).filter((end) => end === branch.from);
    const isRing = branch.from === branch.to && ends.length === 2;
    return straightened(isRing ? fromCorner(pathOf(branch)) : pathOf(branch));
  });
  const pixels = [...new Set(paths.flat())];
  const pairs = paths.flatMap((path) =>
    path
      .slice(1)
      .map((to, i) => [pixels.indexOf(path[i]), pixels.indexOf(to)].sort((a, b) => a - b) as [number, number]),
  );
  return {
    nodes: pixels.map((pixel) => along(density.origin, sub(pixel, [0.5, 0.5]), density.cell)),
    edges: [...new Map(pairs.map((pair) => [String(pair), pair])).values()].filter(([a, b]) => a !== b),
  };
}

/** A ring that nothing else meets has no true end, so it starts at the bend that stands most clear of the others. */
function fromCorner(ring: readonly Vec[]): Vec[] {
  const bends = straightened(ring);
  const room = (k: number): number => Math.min(distance(bends[k], bends[k - 1]), distance(bends[k], bends[k + 1]));
  const start = ring.indexOf(bends[maxBy([...bends.keys()].slice(1, -1), room) ?? 0]);
  return [...ring.slice(start, -1), ...ring.slice(0, start + 1)];
}

/** The ends of a path, and its bends. */
function straightened(path: readonly Vec[]): Vec[] {
  const stops = unchamfered([0, ...bendsBetween(path, 0, path.length - 1), path.length - 1]);
  const misfit = (from: number, to: number): number =>
    sum(path.slice(from, to), (point) => distanceToSegment(point, [path[from], path[to]]) ** 2);
  // The point farthest from a chord is often not the corner: drop each bend that proves needless, and settle the rest.
  for (let k = 1; k < stops.length - 1; k++) {
    const [from, to] = [stops[k - 1], stops[k + 1]];
    if (farthestBend(path, from, to) === undefined) stops.splice(k--, 1);
    else stops[k] = minBy(placesBetween(path, from, to), (i) => misfit(from, i) + misfit(i, to))!;
  }
  return stops.map((i) => path[i]);
}

/** Thinning cuts a sharp corner off, which leaves two bends close together between long pieces. They become one. */
function unchamfered(stops: number[]): number[] {
  for (let k = 1; k < stops.length - 2; k++) {
    const [before, first, second, after] = stops.slice(k - 1, k + 3);
    if (second - first < CHAMFER * Math.min(first - before, after - second)) stops.splice(k, 2, (first + second) >> 1);
  }
  return stops;
}

/** Douglas–Peucker. */
function bendsBetween(path: readonly Vec[], from: number, to: number): number[] {
  const bend = farthestBend(path, from, to);
  return bend === undefined ? [] : [...bendsBetween(path, from, bend), bend, ...bendsBetween(path, bend, to)];
}

function farthestBend(path: readonly Vec[], from: number, to: number): number | undefined {
  const stray = (i: number): number => distanceToSegment(path[i], [path[from], path[to]]);
  const least = Math.max(BEND.cells, BEND.share * distance(path[from], path[to]));
  return maxBy(
    placesBetween(path, from, to).filter((i) => stray(i) >= least),
    stray,
  );
}

const placesBetween = (path: readonly Vec[], from: number, to: number): number[] =>
  [...path.keys()]
    .slice(from, to)
    .filter((i) => [from, to].every((end) => distance(path[i], path[end]) >= SHORTEST_PIECE));
