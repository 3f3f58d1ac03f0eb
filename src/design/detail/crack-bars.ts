// Crack-control bars through the zones of elastic tension that the cage and the ties leave bare.
import { COVERED, tieSupply } from "../../field/tension/supply.js";
import type { TensionZone } from "../../field/tension/zones.js";
import { legsOf, runsThrough } from "../../math/geometry/rays.js";
import { clearanceAt } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import type { Segment } from "../../math/geometry/segment.js";
import { acuteAngle, along, leftOf, unit, type Vec } from "../../math/geometry/vector.js";
import type { Rulebook } from "../../rules/rulebook.js";
import { transverseStress } from "../../rules/steel.js";
import { barOfLine, type Unmarked } from "./bars.js";
import type { Line } from "./lines.js";
import { linksAcross } from "./links.js";
import type { Site } from "./site.js";
import type { Bar } from "./types.js";

/** Bars go level or plumb where the tension is within this angle of that, and otherwise at 45°. Degrees. */
const SQUARE = 25;
/** Bars at the ends and sides of a zone count for less than their strength, so a little more is given. */
const RESERVE = 1.15;
const ROUNDS = 3;
/** The band that the bars are spread over is at least this wide, mm. */
const NARROWEST = 150;

/** A bar controls the cracks within this many times its depth below a face (EN 1992-1-1 7.3.2(3)). */
const CONTROLLED = 2.5;
/** From the cover to the centre of an edge bar, about, mm. */
const TO_CENTRE = 20;

/** What bars give a zone at their design stress, kN. */
export function barSupply(
  book: Rulebook,
  zone: TensionZone,
  bars: readonly Pick<Bar, "path" | "count" | "area" | "fy">[],
): number {
  const reached = { ...zone, fade: Math.max(zone.fade, CONTROLLED * (book.problem.cover + TO_CENTRE)) };
  return sum(bars, ({ path, count, area, fy = book.problem.steel.fy }) => {
    const share = sum(legsOf(path), ([a, b]) => tieSupply(reached, ...a, ...b));
    return share > 0 ? (share * count * area * transverseStress(book, fy)) / 1000 : 0;
  });
}

export function crackBars(site: Site, zones: readonly TensionZone[], bars: readonly Unmarked[]): Line[] {
  const lines: Line[] = [];
  for (const zone of zones.toSorted((a, b) => b.force - a.force)) {
    const supplyOf = (added: readonly Line[]): number =>
      barSupply(
        site,
        zone,
        added.map((line) => barOfLine(site, line, [])),
      );
    const lacking = COVERED * zone.force - barSupply(site, zone, bars) - supplyOf(lines);
    // A lesser zone that is nearly covered is not worth another mark.
    if (lacking <= (zone.main ? 0 : (COVERED * zone.force) / 4)) continue;
    let [force, added] = [RESERVE * lacking, [] as Line[]];
    for (let round = 0; round < ROUNDS && supplyOf(added) < lacking; round++) {
      if (round > 0) force *= RESERVE * Math.min(2, lacking / (supplyOf(added) || 1));
      added = rowThrough(site, zone, force);
    }
    lines.push(...added);
  }
  return lines;
}

function rowThrough(site: Site, zone: TensionZone, force: number): Line[] {
  const { halfLength, halfWidth, fade } = zone;
  const slope = acuteAngle(zone.direction, [1, 0]);
  const direction: Vec =
    slope < SQUARE
      ? [1, 0]
      : slope > 90 - SQUARE
        ? [0, 1]
        : unit([1, Math.sign(zone.direction[0] * zone.direction[1])]);
  const across = leftOf(direction);
  // The zone's middle may lie in the cover, so the band is the part of its section that is inside the edge bars.
  const inset = site.edgeBars.depth + site.edgeBars.bar.diameter;
  const reach = Math.max(halfWidth, NARROWEST / 2) + fade;
  // At a cut, half of a zone lies beyond the member, and its section is taken where there is concrete.
  const [behind, ahead] = runsThrough(site.edges, zone.centre, direction);
  const centre = along(zone.centre, direction, Math.max(0, inset + 1 - behind) - Math.max(0, inset + 1 - ahead));
  const places = Array.from({ length: 41 }, (_, i) => (i / 20 - 1) * reach)
    .filter((offset) => clearanceAt(site.problem.region, along(centre, across, offset)) >= inset)
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  const band = places.filter((offset) => Math.abs(offset - places[0]) <= Math.max(halfWidth, NARROWEST));
  if (band.length < 2) return [];
  const stretch: Segment = [along(centre, across, Math.min(...band)), along(centre, across, Math.max(...band))];
  const area = (1000 * force) / site.code.transverseSteelStress.value;
  return linksAcross(site, { stretch, direction, area, reach: [halfLength, halfLength], closedWithin: 0, open: true });
}
