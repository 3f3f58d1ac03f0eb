// The distributed bars that work with a tie: parallel to it, inside its band, centred on it and anchored past both nodes.
import { clamp, maxBy, sum } from "../../math/geometry/scalar.js";
import { cross, dot, lerp, sub, unit } from "../../math/geometry/vector.js";
import { isTopBar, straightLength } from "../../rules/bond.js";
import { stirrupEnd } from "./hooks.js";
import { areaOfLine, type Line } from "./mesh-bars.js";
import type { Site } from "./site.js";
import type { Tie } from "./ties.js";

export interface Credit {
  /** At the problem's fy, mm². */
  readonly area: number;
  readonly width: number;
  readonly shares: readonly Share[];
}

interface Share {
  readonly line: Line;
  readonly area: number;
  readonly offset: number;
  readonly farthest: number;
  /** The ends of the line that must be bent as a stirrup's for it to count. */
  readonly bent: readonly number[];
}

const NO_CREDIT: Credit = { area: 0, width: 0, shares: [] };
/** As a sine. */
const PARALLEL = 0.015;

export function creditOf(site: Site, tie: Tie, lines: readonly Line[]): Credit {
  const counted = lines.filter(({ role }) => role === "tie" || site.problem.detailing.meshCredit);
  const shares = counted.flatMap((line) => shareOf(site, tie, line) ?? []);
  const bands = [...new Set(shares.map(({ farthest }) => farthest))].sort((a, b) => a - b);
  const credits = bands.flatMap((half) => {
    const inside = shares.filter(({ farthest }) => farthest <= half + 0.01);
    const area = sum(inside, (share) => share.area);
    const centroid = sum(inside, (share) => share.area * share.offset) / Math.max(area, tie.needed);
    const width = Math.min(2 * half + inside[0].line.bar.diameter, 2 * tie.halfBand);
    // A hanger's place along the span sets no lever arm, so a wide one may be a little further off.
    const offCentre = Math.max(clamp(0.015 * tie.length, 10, 30), tie.hanger ? 0.05 * width : 0);
    return Math.abs(centroid) <= offCentre ? [{ area, width, shares: inside }] : [];
  });
  return credits.find(({ area }) => area >= tie.needed) ?? maxBy(credits, ({ area }) => area) ?? NO_CREDIT;
}

function shareOf(site: Site, tie: Tie, line: Line): Share | undefined {
  const { path, bar } = line;
  const direction = unit(sub(path[1], path[0]));
  if (Math.abs(cross(direction, tie.axis)) > PARALLEL) return undefined;
  const offsets = tie.ends.map(({ at }) => cross(direction, sub(path[0], at)) * Math.sign(dot(direction, tie.axis)));
  const farthest = Math.max(...offsets.map(Math.abs));
  if (farthest + bar.diameter / 2 > tie.halfBand) return undefined;

  const bent: number[] = [];
  for (const zone of tie.ends) {
    const end = dot(direction, zone.out) > 0 ? 1 : 0;
    const past = dot(sub(path[end], zone.at), zone.out);
    if (past < -0.5) return undefined;
    if (line.ends[end] !== "straight") continue;
    const length = straightLength(site, bar, isTopBar(site, lerp(...path, 0.5), direction));
    if (past + zone.before >= length && past >= 10 * bar.diameter) continue;
    if (!tie.hanger || zone.alongBearing || past < bar.diameter || !stirrupEnd(site, bar, line.offsets))
      return undefined;
    bent.push(end);
  }
  const area = areaOfLine(line) * Math.min(1, line.fy / site.problem.steel.fy);
  return { line, area, offset: (offsets[0] + offsets[1]) / 2, farthest, bent };
}
