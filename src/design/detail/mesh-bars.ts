// The mesh as real bars, cut to the member with cover at every face and opening.
import { boundsOf, insideRegion } from "../../math/geometry/region.js";
import { along, leftOf, scale, type Vec } from "../../math/geometry/vector.js";
import type { BarEnd, BarSize, Problem } from "../../problem/types.js";
import { meshGridsOf, type Grid } from "./mesh-layout.js";
import { blockedBy, GRAZE } from "./rays.js";
import { centreCover, runInto, type Site } from "./site.js";
import type { Bar } from "./types.js";

/** A straight row of bars that belongs to no one tie. A `stirrup` end is bent round another bar. */
export interface Line {
  readonly role: Bar["role"];
  readonly bar: BarSize;
  readonly count: number;
  readonly fy: number;
  readonly path: readonly [Vec, Vec];
  readonly ends: readonly [LineEnd, LineEnd];
}
export type LineEnd = Extract<BarEnd, "straight" | "continues"> | "stirrup";

/** Shorter offcuts are left out, mm. */
const SHORTEST = 100;
const known = new WeakMap<Problem, readonly Line[]>();

export function meshLinesOf(site: Site): readonly Line[] {
  if (!known.has(site.problem)) {
    const { grids, layers } = meshGridsOf(site.problem, site.code);
    const lines = grids.flatMap((grid, k) => (grid ? linesOf(site, grid, layers, k) : []));
    known.set(site.problem, lines);
  }
  return known.get(site.problem)!;
}

/** Centred on the member, with a bar for each spacing or part of one. */
function linesOf(site: Site, { bar, spacing, fy }: Grid, count: number, k: number): Line[] {
  const { min, max } = boundsOf(site.problem.region.outline);
  const size = max[1 - k] - min[1 - k];
  const lines = Math.ceil(size / spacing - 1e-9);
  const span = Math.max(0, size - 2 * (centreCover(site, bar) + site.section.link));
  const pitch = Math.min(spacing, span / Math.max(1, lines - 1));
  const direction: Vec = k === 0 ? [1, 0] : [0, 1];
  return Array.from({ length: lines }, (_, i) => size / 2 + (i - (lines - 1) / 2) * pitch).flatMap((place) => {
    const origin = along(min, scale(leftOf(direction), k === 0 ? 1 : -1), place);
    return clipped(site, bar, origin, direction).map(([from, to]): Line => {
      const [first, last] = [endOf(site, bar, from, scale(direction, -1)), endOf(site, bar, to, direction)];
      return { role: "mesh", bar, count, fy, path: [first.at, last.at], ends: [first.type, last.type] };
    });
  });
}

/** The stretches of an endless line that lie in the concrete with their cover. */
function clipped(site: Site, bar: BarSize, origin: Vec, direction: Vec): [Vec, Vec][] {
  const blocks = site.edges
    .map((edge) => blockedBy(edge, origin, direction, centreCover(site, bar) - GRAZE))
    .filter((block) => block !== undefined)
    .sort((a, b) => a[0] - b[0]);
  const stretches: [Vec, Vec][] = [];
  let reached = Infinity;
  for (const [start, end] of blocks) {
    if (
      start - reached > SHORTEST &&
      insideRegion(site.problem.region, along(origin, direction, (start + reached) / 2))
    )
      stretches.push([along(origin, direction, reached + GRAZE), along(origin, direction, start - GRAZE)]);
    reached = Number.isFinite(reached) ? Math.max(reached, end) : end;
  }
  return stretches;
}

function endOf(site: Site, bar: BarSize, tip: Vec, out: Vec): { at: Vec; type: LineEnd } {
  for (const { plate } of site.problem.supports.filter(({ type }) => type === "fixed")) {
    const run = runInto(site, plate, bar, tip, out);
    if (run !== undefined && run > 0 && run < 3 * centreCover(site, bar))
      return { at: along(tip, out, run), type: "continues" };
  }
  return { at: tip, type: "straight" };
}

export const withStirrupEnd = (line: Line, end: number): Line => ({
  ...line,
  ends: end === 0 ? ["stirrup", line.ends[1]] : [line.ends[0], "stirrup"],
});

/** The length that develops a straight bar of the mesh's kind, which lies at the cover and far from its neighbours. */
export function straightLength(site: Site, bar: BarSize, topBar: boolean): number {
  const { cover } = site.problem;
  const context = { bar, stress: site.code.steelStress.value, sideCover: cover, edgeCover: cover, topBar };
  return site.code.developmentLength("straight", { ...context, clearSpacing: 2 * cover })!.value;
}
