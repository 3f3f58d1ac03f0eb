// What every step of the detailing needs.
import { runOf } from "../../math/geometry/rays.js";
import type { Segment } from "../../math/geometry/segment.js";
import { along, dot, sub, type Vec } from "../../math/geometry/vector.js";
import type { Anchorage, BarSize, Plate, Problem } from "../../problem/types.js";
import { edgeBarsOf, type EdgeBars } from "../../rules/cage.js";
import type { DesignCode } from "../../rules/codes/types.js";
import { meshGridsOf, type MeshGrids } from "../../rules/mesh.js";
import { rulebookOf, type Rulebook } from "../../rules/rulebook.js";
import { sectionOf, type Section } from "../../rules/section.js";

export interface Site extends Rulebook {
  readonly mesh: MeshGrids;
  readonly section: Section;
  readonly edgeBars: EdgeBars;
  /** The axes of the truss's ties. */
  readonly tieLines: readonly Segment[];
}

export function siteOf(problem: Problem, code: DesignCode, tieLines: readonly Segment[]): Site {
  const mesh = meshGridsOf(problem, code, tieLines);
  const section = sectionOf(problem, code, mesh);
  return { ...rulebookOf(problem, code), mesh, section, edgeBars: edgeBarsOf(problem, mesh, section), tieLines };
}

export const allows = ({ problem }: Site, type: Anchorage): boolean => problem.detailing.anchorages.includes(type);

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
