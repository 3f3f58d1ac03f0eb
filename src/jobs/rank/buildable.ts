// Why an engineer would pass over a valid design for a heavier one.
import { min } from "d3";
import { crowdingsOf, isWelded, runsAlongMiddle } from "../../design/detail/awkward.js";
import { weightOf } from "../../design/figures.js";
import type { FieldFit } from "../../design/fit.js";
import { insideRing } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import type { Problem } from "../../problem/types.js";
import { corbelsOf } from "../../rules/corbels.js";
import { rulebookOf } from "../../rules/rulebook.js";
import { inclinedTiesOf } from "./inclined.js";
import type { Candidate } from "./types.js";

export interface Objection {
  readonly reason: string;
  /** Where every design has some, those whose sum is least come first. */
  readonly weight: number;
}

/** Each objection outweighs all the lesser ones together. */
const GRAVITY = {
  bare: 128,
  missedChord: 64,
  midDepth: 32,
  inclined: 16,
  inclinedCorbel: 8,
  welded: 4,
  crowded: 2,
  intricate: 1,
};

/** Inclined ties are worth their trouble where they save this share of all the steel. */
const INCLINED_SAVING = 0.1;
/** The least cover that a truss gives to the zone of its main chord. */
const TIED = 0.7;
/** A tenth more members has to save this many tenths of the steel: about what the search asks of it. */
const MEMBER_WORTH = 0.35;
/** A truss with no more than this many members beyond another is as easy to check. */
const FEW_MORE = 1;

/** The most members that work in any one combination. */
function workingMembers({ members }: Candidate): number {
  const combinations = Object.keys(members[0]?.forces ?? {});
  return Math.max(0, ...combinations.map((name) => members.filter(({ forces }) => forces[name] !== 0).length));
}

/** What is wrong with a design by itself. Without a cage, only bare tension is. */
export function drawbacksOf(problem: Problem, candidate: Candidate): Objection[] {
  const { fit, bars } = candidate;
  const bare = fit.fits ? [] : [{ reason: bareReason(fit), weight: GRAVITY.bare }];
  if (!problem.detailing.cage) return bare;
  const crowded = crowdingsOf(problem, bars).at(0);
  const inclined = candidate.inclinedTies > 0 ? inclinedTiesOf(problem, candidate).flat() : [];
  const corbel = corbelsOf(rulebookOf(problem)).find(({ outline }) => inclined.some((end) => insideRing(outline, end)));
  const others = [
    fit.chordCover < TIED && { reason: "its ties miss the main band of tension", weight: GRAVITY.missedChord },
    bars.some((bar) => runsAlongMiddle(problem, bar)) && {
      reason: "its main bars run along the middle of the beam",
      weight: GRAVITY.midDepth,
    },
    corbel && {
      reason: `it hangs the corbel or nib at "${corbel.sources[0].name}" on inclined bars`,
      weight: GRAVITY.inclinedCorbel,
    },
    bars.some(isWelded) && { reason: "it needs welded anchorages", weight: GRAVITY.welded },
    crowded && { reason: `it crowds ${crowded.what}`, weight: GRAVITY.crowded },
  ];
  return [...bare, ...others.filter((each) => each !== undefined && each !== false)];
}

export const bareReason = ({ bareZones }: FieldFit): string => `it leaves ${bareZones[0].name} bare`;

/** The same, and what is wrong with it beside the other valid designs. */
export function objectionsTo(problem: Problem, valid: readonly Candidate[]): Map<Candidate, Objection[]> {
  const objections = new Map(valid.map((each) => [each, drawbacksOf(problem, each)]));
  if (!problem.detailing.cage) return objections;
  // The fittings count against the inclined design alone, so that it saves as much with them as without.
  const straight = min(valid, ({ inclinedTies, fit, steel }) =>
    inclinedTies === 0 && fit.fits ? steel.total : undefined,
  );
  for (const each of valid.filter(({ inclinedTies }) => inclinedTies > 0)) {
    if (straight !== undefined && weightOf(each) > (1 - INCLINED_SAVING) * straight)
      objections.get(each)!.push({
        reason: `its inclined ties save less than ${100 * INCLINED_SAVING}% of the steel`,
        weight: GRAVITY.inclined,
      });
  }
  const weights = new Map(valid.map((each) => [each, sum(objections.get(each)!, ({ weight }) => weight)]));
  for (const each of valid.filter(({ drawn }) => !drawn)) {
    const count = workingMembers(each);
    const outclasses = (other: Candidate): boolean =>
      weights.get(other)! <= weights.get(each)! &&
      workingMembers(other) < count - FEW_MORE &&
      Math.log(weightOf(other) / weightOf(each)) < MEMBER_WORTH * Math.log(count / workingMembers(other));
    if (valid.some(outclasses))
      objections
        .get(each)!
        .push({ reason: `its ${count} members save too little against a simpler truss`, weight: GRAVITY.intricate });
  }
  return objections;
}
