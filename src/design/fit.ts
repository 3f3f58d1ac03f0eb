import type { FieldGuide } from "../field/tension/guide.js";
import { compressionAlignment } from "../field/tension/stress-raster.js";
import { COVERED, tieSupply } from "../field/tension/supply.js";
import { chordZonesOf, type TensionZone } from "../field/tension/zones.js";
import { sum } from "../math/geometry/scalar.js";
import { along, leftOf, type Vec } from "../math/geometry/vector.js";
import type { Problem } from "../problem/types.js";
import { rulebookOf } from "../rules/rulebook.js";
import { barSupply } from "./detail/crack-bars.js";
import { greatestTension, lengthOf, segmentOf } from "./truss/measures.js";
import type { Truss } from "./truss/types.js";
import type { Design } from "./types.js";

/** A stretch of elastic tension, and how much of it a candidate's bars take. */
export interface ZoneCover {
  /** Such as "horizontal tension at the bottom face near (1170, 80)". */
  readonly name: string;
  readonly outline: readonly Vec[];
  /** 0 to 1. */
  readonly cover: number;
}

/** All measures run from 0 to 1, the best. */
export interface FieldFit {
  readonly score: number;
  /** The same score from the forces in the truss, and not from the bars provided. */
  readonly trussScore: number;
  /** The cover that the forces in the truss give to the zone of its main chord. */
  readonly chordCover: number;
  readonly tieCover: number;
  readonly strutAlignment: number;
  readonly fits: boolean;
  /** The main tension zones that the bars leave bare. */
  readonly bareZones: readonly ZoneCover[];
}

const TIE_WEIGHT = 0.7;

export function fieldFit(
  problem: Problem,
  { zones, raster }: FieldGuide,
  design: Truss & Pick<Design, "bars">,
): FieldFit {
  const book = rulebookOf(problem);
  const members = design.members.map((member) => {
    const [[ax, ay], [bx, by]] = segmentOf(design, member);
    return { member, line: [ax, ay, bx, by] as const, length: lengthOf(design, member) };
  });
  const coversBy = (supply: (zone: TensionZone) => number): number[] =>
    zones.map((zone) => Math.min(1, supply(zone) / (COVERED * zone.force)));
  const byTies = coversBy((zone) =>
    sum(members, ({ member, line }) => greatestTension(member) * tieSupply(zone, ...line)),
  );
  const covers = coversBy((zone) => barSupply(book, zone, design.bars));
  const struts = problem.combinations.flatMap(({ name }, k) =>
    members.map(({ member, line, length }) => ({
      weight: Math.max(0, -member.forces[name]) * length,
      alignment: compressionAlignment(raster, k, ...line),
    })),
  );
  const strutWeight = sum(struts, ({ weight }) => weight);
  const strutAlignment = strutWeight > 0 ? sum(struts, ({ weight, alignment }) => weight * alignment) / strutWeight : 1;
  const meanOf = (all: readonly number[]): number => 1 - sum(zones, ({ weight }, i) => weight * (1 - all[i]));
  const scoreOf = (all: readonly number[]): number => TIE_WEIGHT * meanOf(all) + (1 - TIE_WEIGHT) * strutAlignment;
  const bareZones = zones.flatMap((zone, i) => (zone.main && covers[i] < 1 ? [described(zone, covers[i])] : []));
  return {
    score: scoreOf(covers),
    trussScore: scoreOf(byTies),
    chordCover: Math.min(1, ...chordZonesOf(problem, zones).map((zone) => byTies[zones.indexOf(zone)])),
    tieCover: meanOf(covers),
    strutAlignment,
    fits: bareZones.length === 0,
    bareZones,
  };
}

function described({ centre, direction, halfLength, halfWidth, force }: TensionZone, cover: number): ZoneCover {
  const lie = Math.abs(direction[1]) < 0.38 ? "horizontal" : Math.abs(direction[0]) < 0.38 ? "vertical" : "diagonal";
  const name = `${force.toPrecision(force < 100 ? 3 : Math.floor(Math.log10(force)) + 1)} kN of ${lie} tension at (${centre.map(Math.round).join(", ")}) mm`;
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const outline = corners.map(([s, t]) =>
    along(along(centre, direction, s * halfLength), leftOf(direction), t * halfWidth),
  );
  return { name, outline, cover };
}
