import { isWelded } from "../../design/detail/awkward.js";
import { weightOf } from "../../design/figures.js";
import type { CheckRecord } from "../../design/truss/check-record.js";
import type { Ranking } from "../../problem/types.js";
import { bareReason } from "./buildable.js";
import { fallsShort } from "./rank.js";
import type { Candidate } from "./types.js";

const SUPERLATIVES: Readonly<Record<Ranking, string>> = {
  weight: "the lightest",
  cost: "the cheapest",
  capacity: "the strongest",
  "capacity-per-kg": "the strongest for its steel",
  simplicity: "the simplest",
  verified: "by nonlinear analysis the strongest",
};

/** What every output says of a result that is `interrupted`. */
export const INTERRUPTED =
  "The run was stopped early. Each design listed has had every check of the code, but a whole run may find better ones, and any nonlinear verification that was asked for may be missing.";
export const checkName = ({ kind, element, clause }: CheckRecord): string => `${kind} at ${element} (${clause})`;

/** Why the first of the ranked candidates won, and what the obvious other choices would cost or save. */
export function recommendationFor(ranked: readonly Candidate[], rankBy: Ranking): string | undefined {
  const valid = ranked.filter((each) => each.valid);
  if (valid.length === 0) return undefined;
  const [best] = valid;
  const percent = (other: Candidate): string => `${Math.abs(100 * (weightOf(other) / weightOf(best) - 1)).toFixed(1)}%`;
  const passed = valid.filter(({ passedOver }) => passedOver.length > 0);
  const among = passed.length > 0 ? "that an engineer would choose" : "whose bars cover the elastic tension";
  const sentences = [
    best.fit.fits
      ? `${best.id} is ${SUPERLATIVES[rankBy]} of the valid designs ${among}.`
      : `No valid design that was found covers all the main elastic tension. ${best.id} comes nearest, but leaves ${best.fit.bareZones[0].name} bare: expect wide cracks there.`,
  ];
  if (fallsShort(best))
    sentences.push(
      `It verifies at only ${best.verification!.loadFactor.toFixed(2)} of its design load: do not build it without review.`,
    );
  for (const other of valid.filter((each) => weightOf(each) < weightOf(best))) {
    const bare = other.fit.fits ? [] : [bareReason(other.fit)];
    const reasons = fallsShort(other)
      ? ["it verifies below its design load"]
      : other.passedOver.length > 0
        ? other.passedOver
        : bare;
    if (reasons.length > 0) sentences.push(`${other.id} is ${percent(other)} lighter, but ${reasons.join(", and ")}.`);
  }
  const straight = valid.find(({ inclinedTies, fit }) => inclinedTies === 0 && fit.fits);
  if (straight && straight !== best)
    sentences.push(
      `Without inclined ties, ${straight.id} takes ${percent(straight)} ${weightOf(straight) < weightOf(best) ? "less" : "more"} steel.`,
    );
  if (best.bars.some(isWelded))
    sentences.push(
      `${best.id} anchors bars by welded plates or cross bars; more concrete beyond its nodes would leave room for hooks.`,
    );
  return sentences.join(" ");
}
