// Cages of bars along struts that the concrete alone cannot carry. They relieve the strut, never its nodes.
import { containsSegment } from "../math/geometry/region.js";
import { maxBy, minBy } from "../math/geometry/scalar.js";
import { distanceBetweenSegments, type Segment } from "../math/geometry/segment.js";
import { along, distance, leftOf, type Vec } from "../math/geometry/vector.js";
import type { BarSize } from "../problem/types.js";
import { worked } from "../rules/codes/provision.js";
import type { CheckedState } from "./check/concrete.js";
import type { PlacedStrut } from "./check/overlaps.js";
import type { Setting } from "./check/setting.js";
import { gapToFaces, type Body } from "./check/struts.js";
import type { Bar } from "./detail/types.js";
import { massOf } from "./figures.js";
import { passes } from "./truss/check-record.js";
import { greatestTension } from "./truss/measures.js";
import type { Truss } from "./truss/types.js";

interface Cage {
  readonly member: string;
  /** What its bars can carry, kN. */
  readonly force: number;
  readonly bars: readonly Bar[];
  readonly note: string;
}

const RESERVE = 1.03;
/** Links are no thinner than No. 10, mm. */
const LEAST_LINK = 9.5;
/** A cage's bars are run on past a node in steps of this, mm. */
const STEP = 25;

export function compressionSteelFor(setting: Setting, truss: Truss, checked: readonly CheckedState[]): Cage[] {
  const cages: Cage[] = [];
  for (const member of truss.members.filter((each) => greatestTension(each) <= setting.negligible)) {
    const needs = checked.flatMap(({ struts, checks }) => {
      const placed = struts.get(member.id);
      const faults = checks.filter(
        (check) => check.element === member.id && ["strut-fit", "strut-face"].includes(check.kind) && !passes(check),
      );
      const overload = Math.max(1, ...faults.map((check) => check.utilisation));
      return placed && overload > 1 ? [{ placed, force: RESERVE * placed.strut.force * (1 - 1 / overload) }] : [];
    });
    const need = maxBy(needs, ({ force }) => force);
    if (!need || need.placed.strut.faceStress.every(({ value }) => value <= need.placed.strut.stress.value)) continue;
    const options = setting.problem.steel.bars.flatMap((size) =>
      cageOf(setting, need.placed, size, need.force, cages.length + 1),
    );
    const lightest = minBy(options, (cage) => massOf(cage.bars));
    if (lightest) cages.push(lightest);
  }
  return cages;
}

/** Two rows of bars beside the axis, in closed links; none where bars of this size cannot carry the force. */
function cageOf(setting: Setting, { strut, body }: PlacedStrut, size: BarSize, force: number, number: number): Cage[] {
  const { code, problem } = setting;
  const { cover, thickness, steel } = problem;
  const link = steel.stock.find(({ diameter }) => diameter >= LEAST_LINK) ?? size;
  const clear = Math.max(40, 1.5 * size.diameter, code.clearSpacing(size).value);
  const offset = (clear + size.diameter) / 2;
  const reach = offset + size.diameter / 2 + link.diameter;
  const span = spanOf(setting, body, reach + cover);
  if (!span) return [];

  const stress = code.compressionSteelStress.value;
  // The length for tension, which is never less than that for compression.
  const context = { bar: size, stress, sideCover: cover + link.diameter, edgeCover: cover + link.diameter };
  const development = code.developmentLength("straight", { ...context, clearSpacing: clear, topBar: false })!.value;
  const embedded = Math.min(body.inside[0] - span[0], span[1] - body.length + body.inside[1]);
  const perBar = (size.area * stress * Math.min(1, embedded / development)) / 1000;
  const count = Math.max(2, Math.ceil(force / (2 * perBar)));
  if (!(perBar > 0) || count * (size.diameter + clear) - clear > thickness - 2 * (cover + link.diameter)) return [];

  const first = Math.max(span[0], body.inside[0] - development);
  const last = Math.min(span[1], body.length - body.inside[1] + development);
  const at = (station: number, side: number): Vec =>
    along(along(body.segment[0], body.axis, station), leftOf(body.axis), side);
  const bar = (mark: string, { label, diameter, area }: BarSize, path: Segment): Bar => {
    const members = [strut.member.id];
    return {
      mark,
      role: "trim",
      size: label,
      diameter,
      area,
      count,
      path,
      ends: ["straight", "straight"],
      length: distance(...path),
      members,
    };
  };
  const rows = [-offset, offset].map((side) => bar(`K${number}`, size, [at(first, side), at(last, side)]));
  const gaps = Math.ceil((last - first) / Math.min(16 * size.diameter, 48 * link.diameter, thickness, ...body.widths));
  const leg = 2 * reach + thickness - 2 * cover + code.hookTail(link, true);
  const links = Array.from({ length: gaps + 1 }, (_, i): Bar => {
    const station = first + ((last - first) * i) / gaps;
    const half = reach - link.diameter / 2;
    return {
      ...bar(`KL${number}`, link, [at(station, -half), at(station, half)]),
      count: 2,
      ends: ["loop", "loop"],
      length: leg,
    };
  });
  const carried = 2 * count * perBar;
  const note = worked`Strut ${strut.member.id} has 2 × ${count}${size.label} in ${link.label} links at ${(last - first) / gaps} mm, which carry ${carried} kN (${code.compressionSteelStress.clause}).`;
  return [{ member: strut.member.id, force: carried, bars: [...rows, ...links], note }];
}

/** The stations between which the strut's axis, run on past its nodes, keeps `room` from every face. */
function spanOf({ problem, edges }: Setting, body: Body, room: number): readonly [number, number] | undefined {
  const at = (station: number): Vec => along(body.segment[0], body.axis, station);
  const middle = body.length / 2;
  const furthest = (sign: number): number => {
    let station = middle;
    while (Math.abs(station - middle) < 2 * body.length && gapToFaces(edges, at(station + sign * STEP)) >= room)
      station += sign * STEP;
    return station;
  };
  const span = [furthest(-1), furthest(1)] as const;
  const line: Segment = [at(span[0]), at(span[1])];
  const clear = edges.every((edge) => distanceBetweenSegments(line, edge) >= room - 0.4);
  return clear && containsSegment(problem.region, line) ? span : undefined;
}
