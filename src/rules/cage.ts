// The cage that a member has whatever its truss: what the detailer builds first, and what the search finds already paid for.
import { runsThrough } from "../math/geometry/rays.js";
import { directionOf, distanceToSegment, type Segment } from "../math/geometry/segment.js";
import { along, distance, dot, leftOf, lerp, type Vec } from "../math/geometry/vector.js";
import { cutsOf } from "../problem/faces.js";
import { plateEnds } from "../problem/loading.js";
import { leastThicknessAlong, thicknessAt } from "../problem/thickness.js";
import type { BarSize, Plate, Problem } from "../problem/types.js";
import type { MeshGrids } from "./mesh.js";
import { isSupport } from "./plates.js";
import type { Rulebook } from "./rulebook.js";
import { rowWidth, type Section } from "./section.js";

/** A part is beam-like, and gets closed links, up to this many thicknesses across and this width, mm. */
const [BEAM_LIKE, WIDEST_LINK] = [5, 2500];
/** The least edge bar of a member with a mesh on each face, by its thickness, mm. */
const EDGE_SIZES = [
  { from: 600, diameter: 15.5 },
  { from: 200, diameter: 11.5 },
  { from: 0, diameter: 8 },
];
/** Edge bars lie no further apart than this across the thickness, mm. */
const EDGE_SPACING = 400;

/** Half the band over which steel acts as one tie, as a part of the tie's length: for a hanger, and for a chord. */
export const HANGER_BAND = 0.25;
export const CHORD_BAND = 0.1;

/** The steel over a support, as a part of the most along the same face. ACI 318 9.7.3.8 asks for a third, and Eurocode 2 for a quarter. */
export const CARRIED_OVER = 1 / 3;

export interface EdgeBars {
  readonly bar: BarSize;
  readonly count: number;
  /** From the face to their centres, inside the links, mm. */
  readonly depth: number;
}

export function edgeBarsOf({ steel, cover }: Problem, { grids }: MeshGrids, section: Section): EdgeBars {
  const least = section.leastCount > 1 ? EDGE_SIZES.find(({ from }) => section.thickness >= from)! : EDGE_SIZES.at(-1)!;
  const diameter = Math.max(least.diameter, ...grids.map((grid) => grid?.bar.diameter ?? 0));
  const bar = steel.stock.find((each) => each.diameter >= diameter) ?? steel.stock.at(-1)!;
  const spread = section.leastCount > 1 ? 1 + Math.ceil(rowWidth(section) / EDGE_SPACING) : 1;
  const count = Math.max(section.leastCount, spread, ...grids.map((grid) => grid?.layers ?? 0));
  return { bar, count, depth: cover + section.link + bar.diameter / 2 };
}

/** The cuts at which the member is not held, but carries on: section forces and lines of symmetry. */
export const throughCutsOf = (problem: Problem): Plate[] =>
  cutsOf(problem)
    .filter((cut) => !isSupport(cut) || cut.symmetry)
    .map(({ plate }) => plate);

/** The concrete is shorter along the line than square to it. Beyond each of `cuts`, it is taken to run as far again. */
export function runsAcross(edges: readonly Segment[], line: Segment, cuts: readonly Plate[] = []): boolean {
  const middle = lerp(...line, 0.5);
  const lengthAlong = (direction: Vec): number => {
    const [back, ahead] = runsThrough(edges, middle, direction);
    const onCuts = [-back, ahead].filter((run) =>
      cuts.some((cut) => distanceToSegment(along(middle, direction, run), plateEnds(cut)) < 1),
    );
    return (back + ahead) * (1 + onCuts.length);
  };
  return lengthAlong(directionOf(line)) < lengthAlong(leftOf(directionOf(line)));
}

/** The greatest depth at which concrete of this thickness is beam-like, mm. */
export const beamLikeDepth = (thickness: number): number => Math.min(WIDEST_LINK, BEAM_LIKE * thickness);

/**
 * The width that holds the hanging steel of a force along `direction` on a plate inside the face, mm: up to h/3 beyond
 * the plate, and h/2 from its centre (EN 1992-1-1 Figure 9.7). A wall counts as the deepest beam of its thickness.
 */
export function hangingBand({ problem, edges }: Rulebook, plate: Plate, direction: Vec): number {
  const [back, ahead] = runsThrough(edges, plate.centre, direction);
  const depth = Math.min(back + ahead, beamLikeDepth(thicknessAt(problem, plate.centre)));
  const width = (plate.diameter ?? plate.width) * Math.abs(dot(plate.tangent, leftOf(direction)));
  return Math.max(width, Math.min(width + (2 * depth) / 3, depth));
}

/** Whether a bar from face to face crosses a beam, pier, chord, column or nib, and so is a closed link. */
export const crossesBeam = ({ problem, edges }: Rulebook, line: Segment): boolean =>
  distance(...line) <= beamLikeDepth(leastThicknessAlong(problem, line)) &&
  runsAcross(edges, line, throughCutsOf(problem));

/**
 * Where a point of a line along a beam lies in it: the beam's depth there, and the point's distance from the nearer face,
 * from 0 to 1 at mid-depth. Undefined where the member is no beam.
 */
export function placeInBeam(book: Rulebook, at: Vec, axis: Vec): { depth: number; toMiddle: number } | undefined {
  const across = leftOf(axis);
  const [behind, ahead] = runsThrough(book.edges, at, across);
  if (!crossesBeam(book, [along(at, across, ahead), along(at, across, -behind)])) return undefined;
  return { depth: behind + ahead, toMiddle: (2 * Math.min(behind, ahead)) / (behind + ahead) };
}
