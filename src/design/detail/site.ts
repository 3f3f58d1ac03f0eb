// What every step of the detailing needs.
import { edgesOf } from "../../math/geometry/region.js";
import type { Segment } from "../../math/geometry/segment.js";
import { along, dot, sub, type Vec } from "../../math/geometry/vector.js";
import type { Anchorage, BarSize, Plate, Problem } from "../../problem/types.js";
import type { DesignCode } from "../../rules/codes/types.js";
import { runOf } from "./rays.js";
import { sectionOf, type Section } from "./section.js";

export interface Site {
  readonly problem: Problem;
  readonly code: DesignCode;
  readonly section: Section;
  readonly edges: readonly Segment[];
}

export const siteOf = (problem: Problem, code: DesignCode): Site => ({
  problem,
  code,
  section: sectionOf(problem, code),
  edges: edgesOf(problem.region),
});

export const allows = ({ problem }: Site, type: Anchorage): boolean => problem.detailing.anchorages.includes(type);
export const isEurocode = ({ code }: Site): boolean => code.id.startsWith("ec2");

/** The least distance from a face to a bar's centre line. */
export const centreCover = ({ problem }: Site, bar: BarSize): number => problem.cover + bar.diameter / 2;

const depthBehind = (plate: Plate, point: Vec): number => dot(sub(point, plate.centre), plate.inward);

/** The edges but for the face that the plates lie on. */
export const edgesBeside = ({ edges }: Site, plates: readonly Plate[]): Segment[] =>
  edges.filter((edge) => !plates.some((plate) => edge.every((end) => Math.abs(depthBehind(plate, end)) < 0.5)));

/** How far a bar runs from `origin` to pass into a support, where it can do so with its cover; negative if past it. */
export function runInto(site: Site, plate: Plate, bar: BarSize, origin: Vec, out: Vec): number | undefined {
  const steepness = -dot(out, plate.inward);
  if (steepness < 0.1) return undefined;
  const run = depthBehind(plate, origin) / steepness;
  const gap = centreCover(site, bar);
  const overPlate = [run, run - gap / steepness].every(
    (step) => Math.abs(dot(sub(along(origin, out, step), plate.centre), plate.tangent)) <= plate.width / 2 - 0.5,
  );
  if (!overPlate) return undefined;
  const blocked = (run > 0 && runOf(edgesBeside(site, [plate]), origin, out, gap)) || Infinity;
  return blocked >= run ? run : undefined;
}

/** Bond is poorer under 300 mm of fresh concrete; in Eurocode 2, only within 300 mm of the top. */
export function isTopBar(site: Site, point: Vec, axis: Vec): boolean {
  if (Math.abs(axis[1]) >= Math.SQRT1_2 - 1e-6) return false;
  const deep = runOf(site.edges, point, [0, -1]) > (isEurocode(site) ? 250 : 300);
  return deep && !(isEurocode(site) && runOf(site.edges, point, [0, 1]) >= 300);
}
