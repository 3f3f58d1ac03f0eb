// Rows of links or straight bars across a stretch of concrete.
import { runOf } from "../../math/geometry/rays.js";
import { clearanceAt } from "../../math/geometry/region.js";
import { minBy, sum } from "../../math/geometry/scalar.js";
import { crosses, directionOf, type Segment } from "../../math/geometry/segment.js";
import { along, cross, distance, lerp, scale, sub, type Vec } from "../../math/geometry/vector.js";
import type { BarSize } from "../../problem/types.js";
import { isTopBar, LARGEST_STIRRUP, straightLength } from "../../rules/bond.js";
import { mostInRow } from "../../rules/section.js";
import { transverseStress } from "../../rules/steel.js";
import { linkOffsets, stirrupEnd } from "./hooks.js";
import { areaOfLine, endOf, type Line, type LineEnd } from "./mesh-bars.js";
import { centreCover, type Site } from "./site.js";

/** Spacings, mm: closer links cannot be fixed, and wider ones control no crack. */
const CLOSEST = 50;
const WIDEST = 300;
const THINNEST = 8;
/** Cutting and fixing one more link is worth this much area of steel, mm². */
const PER_LINK = 25;

export interface LinkRow {
  /** They cross it at the middles of equal parts. */
  readonly stretch: Segment;
  readonly direction: Vec;
  /** Of all their legs, mm². */
  readonly area: number;
  /** How far each side of the stretch they must carry their full force, mm. */
  readonly reach: Vec;
  /** They are closed round any face that lies this near, even where a straight end would do, mm. */
  readonly closedWithin: number;
}

/** The lightest links that give the area. Those that cannot be anchored are left out. */
export function linksAcross(site: Site, row: LinkRow): Line[] {
  const { stretch, direction, area } = row;
  const length = Math.abs(cross(sub(stretch[1], stretch[0]), direction));
  const options = site.problem.steel.stock
    .filter(({ diameter }) => diameter >= THINNEST && diameter <= LARGEST_STIRRUP)
    .flatMap((bar) =>
      [1, 2, 3].map((sets) => ({ bar, offsets: linkOffsets(site, bar, sets * site.section.leastCount) })),
    )
    .filter(({ bar, offsets }) => offsets.length <= mostInRow(site.section, site.code, bar, true))
    .map((option) => ({
      ...option,
      count: Math.ceil(Math.max(area / (option.offsets.length * option.bar.area), length / WIDEST) - 1e-9),
    }));
  const best = minBy(options, ({ bar, offsets, count }) => {
    const crowding = Math.max(1, (CLOSEST * count) / length) ** 4;
    return (
      count *
      offsets.length *
      (bar.area + PER_LINK / 2) *
      crowding *
      (offsets.length > site.section.leastCount ? 1.3 : 1)
    );
  });
  if (!best) return [];
  const count = Math.min(best.count, Math.max(1, Math.floor(length / CLOSEST)));
  return Array.from({ length: count }, (_, i) =>
    linkThrough(site, row, best.bar, best.offsets, lerp(...stretch, (i + 0.5) / count)),
  ).flat();
}

function linkThrough(
  site: Site,
  { direction, reach, closedWithin }: LinkRow,
  bar: BarSize,
  offsets: number[],
  point: Vec,
): Line[] {
  const gap = centreCover(site, bar);
  if (clearanceAt(site.problem.region, point) < gap) return [];
  const development = straightLength(site, bar, isTopBar(site, point, direction));
  const [first, last] = [scale(direction, -1), direction].map((out, k): { at: Vec; type: LineEnd } | undefined => {
    const [room, straight] = [runOf(site.edges, point, out, gap), 25 * Math.ceil((reach[k] + development) / 25)];
    const bendable = stirrupEnd(site, bar, offsets) !== undefined;
    if (room >= Math.max(straight, bendable ? closedWithin : 0))
      return { at: along(point, out, straight), type: "straight" };
    const end = endOf(site, bar, along(point, out, room), out);
    return end.type === "continues" ? end : bendable ? { at: end.at, type: "stirrup" } : undefined;
  });
  if (!first || !last || distance(first.at, last.at) < gap) return [];
  return [
    { role: "trim", bar, offsets, fy: site.problem.steel.fy, path: [first.at, last.at], ends: [first.type, last.type] },
  ];
}

/** The force that the lines which cross a stretch give square to it, kN. */
export function forceAcross(site: Site, lines: readonly Line[], stretch: Segment): number {
  const crossing = lines.filter(({ path }) => crosses(path, stretch));
  const sineOf = ({ path }: Line): number => Math.abs(cross(directionOf(path), directionOf(stretch)));
  return sum(crossing, (line) => (areaOfLine(line) * transverseStress(site, line.fy) * sineOf(line)) / 1000);
}
