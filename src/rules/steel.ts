// The stress that steel may count on, which some codes lower for all but longitudinal bars.
import { runsThrough } from "../math/geometry/rays.js";
import { directionOf, type Segment } from "../math/geometry/segment.js";
import { leftOf, lerp } from "../math/geometry/vector.js";
import type { Provision } from "./codes/types.js";
import type { Rulebook } from "./rulebook.js";
import { CHORD_ZONE } from "./shape.js";

/** It runs the long way of the member where it lies, in the outer part of the section. */
export function isLongitudinal({ outline }: Rulebook, line: Segment): boolean {
  const [middle, axis] = [lerp(...line, 0.5), directionOf(line)];
  const [back, ahead] = runsThrough(outline, middle, axis);
  const [right, left] = runsThrough(outline, middle, leftOf(axis));
  return back + ahead >= left + right && Math.min(left, right) <= CHORD_ZONE * (left + right);
}

/** `line` is the tie's whole straight run, however many members it is divided into. */
export const tieStressAlong = (book: Rulebook, line: Segment): Provision =>
  book.code.transverseSteelStress.value >= book.code.steelStress.value || isLongitudinal(book, line)
    ? book.code.steelStress
    : book.code.transverseSteelStress;

/** The yield strength that a bar along `line` may count on. Without a line, that of a mesh or a link. */
export const usableYield = (book: Rulebook, fy: number, line?: Segment): number =>
  fy <= book.code.transverseYieldLimit || (line && isLongitudinal(book, line)) ? fy : book.code.transverseYieldLimit;

/** The design stress of a mesh or link of the given yield strength, MPa. */
export const transverseStress = ({ code, problem }: Rulebook, fy: number): number =>
  Math.min(code.transverseSteelStress.value, (code.steelStress.value * fy) / problem.steel.fy);
