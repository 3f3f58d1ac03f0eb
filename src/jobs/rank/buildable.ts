// Why an engineer would pass over a valid design for a heavier one.
import { isCrowded } from "../../design/detail/prices.js";
import { weightOf } from "../../design/figures.js";
import { minBy, sum } from "../../math/geometry/scalar.js";
import type { Problem } from "../../problem/types.js";
import type { Candidate } from "./types.js";

export interface Objection {
  readonly reason: string;
  /** Where every design has some, those whose sum is least come first. */
  readonly weight: number;
}

/** Inclined ties are worth their trouble where they save this share of all the steel. */
export const INCLINED_SAVING = 0.1;
/** The least cover that a truss gives to the zone of its main chord. */
const TIED = 0.7;
/** A tenth more members has to save this many tenths of the steel. */
const MEMBER_WORTH = 0.25;
/** A truss with no more than this many members beyond another is as easy to check. */
const FEW_MORE = 1;

/** The most members that work in any one combination. */
export function workingMembers({ members }: Candidate): number {
  const combinations = Object.keys(members[0]?.forces ?? {});
  return Math.max(0, ...combinations.map((name) => members.filter(({ forces }) => forces[name] !== 0).length));
}

/** What is wrong with a design by itself. Without a cage, only bare tension is. */
export function drawbacksOf(problem: Problem, { fit, bars }: Candidate): Objection[] {
  const { cage } = problem.detailing;
  const crowded = bars.find(({ diameter, count }) => isCrowded(problem, diameter, count));
  const smallOnly = problem.steel.bars.every(({ diameter }) => isCrowded(problem, diameter, Infinity));
  return [
    ...(fit.fits ? [] : [{ reason: `it leaves ${fit.bareZones[0].name} bare`, weight: 16 }]),
    ...(cage && fit.chordCover < TIED ? [{ reason: "its ties miss the main band of tension", weight: 14 }] : []),
    ...(cage && bars.some(({ ends }) => ends.includes("plate"))
      ? [{ reason: "it needs welded end plates", weight: 4 }]
      : []),
    ...(cage && crowded && !smallOnly
      ? [{ reason: `it crowds ${crowded.count}${crowded.size} into one row`, weight: 2 }]
      : []),
  ];
}

/** The same, and what is wrong with it beside the other valid designs. */
export function objectionsTo(problem: Problem, valid: readonly Candidate[]): Map<Candidate, Objection[]> {
  const objections = new Map(valid.map((each) => [each, drawbacksOf(problem, each)]));
  if (!problem.detailing.cage) return objections;
  const straight = minBy(
    valid.filter(({ inclinedTies, fit }) => inclinedTies === 0 && fit.fits),
    weightOf,
  );
  for (const each of straight ? valid.filter(({ inclinedTies }) => inclinedTies > 0) : []) {
    if (weightOf(each) > (1 - INCLINED_SAVING) * straight!.steel.total)
      objections
        .get(each)!
        .push({ reason: `its inclined ties save less than ${100 * INCLINED_SAVING}% of the steel`, weight: 8 });
  }
  const weights = new Map(valid.map((each) => [each, sum(objections.get(each)!, ({ weight }) => weight)]));
  for (const each of valid.filter(({ drawn }) => !drawn)) {
    const count = workingMembers(each);
    const outclasses = (other: Candidate): boolean =>
      weights.get(other)! <= weights.get(each)! &&
      workingMembers(other) < count - FEW_MORE &&
      Math.log(weightOf(other) / weightOf(each)) < MEMBER_WORTH * Math.log(count / workingMembers(other));
    if (valid.some(outclasses))
      objections.get(each)!.push({ reason: `its ${count} members save too little against a simpler truss`, weight: 1 });
  }
  return objections;
}
