// The first thing in the report: what to build, or why nothing will do.
import { passes, type CheckRecord } from "../../src/design/truss/check-record.js";
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import { INTERRUPTED } from "../../src/jobs/rank/explain.js";
import { optimumText } from "../../src/jobs/rank/gap.js";
import { fallsShort } from "../../src/jobs/rank/rank.js";
import type { Candidate, Result } from "../../src/jobs/rank/types.js";
import { el, type Content } from "../drawing/markup.js";
import { factorText, quantitiesIn, ratioText, type Quantities } from "../drawing/quantities.js";
import { kindName } from "../drawing/table.js";
import { alarm, bullets, note, paragraph, percent, placeText, sentence, topic } from "./blocks.js";
import { verifiedText } from "./verification.js";

export const checkTitle = ({ kind, element }: Pick<CheckRecord, "kind" | "element">): string =>
  `${kindName(kind)}, ${element}`;

function verificationAlarm(candidate: Candidate, say: Quantities): Content {
  if (!candidate.verification || !fallsShort(candidate)) return undefined;
  const { loadFactor, combination, limitFound, mode, at } = candidate.verification;
  const load = `${factorText(loadFactor)} × the design load of combination ${combination}`;
  return limitFound
    ? alarm(
        `${candidate.id} fails below its design load in the nonlinear analysis`,
        paragraph(
          `It reaches ${load}: ${say.text(mode)}, near ${placeText(at, say)}. Do not build it until this is resolved.`,
        ),
      )
    : alarm(
        `${candidate.id} is not verified up to its design load`,
        paragraph(`The nonlinear analysis stopped at ${load} without finding a limit.`),
      );
}

function failureAlarm({ id, checks }: Candidate, say: Quantities): Content {
  const failing = checks.filter((check) => !passes(check)).sort((a, b) => b.utilisation - a.utilisation);
  const worst = failing.slice(0, 3).map((check) => {
    const remedy = check.remedy ? ` ${sentence(say.text(check.remedy))}` : "";
    return `${checkTitle(check)}: utilisation ${ratioText(check.utilisation)}.${remedy}`;
  });
  return alarm(
    `${id} is not valid: ${failing.length} of its ${checks.length} checks ${failing.length === 1 ? "fails" : "fail"}`,
    bullets(worst),
  );
}

/** All that speaks against building a candidate. */
export function alarmsOf(candidate: Candidate, say: Quantities): Content {
  const { id, valid, fit } = candidate;
  const bare = fit.bareZones.map(
    ({ name, cover }) => `${sentence(say.text(name))} Bars cover ${percent(cover)} of it.`,
  );
  return [
    !valid && failureAlarm(candidate, say),
    verificationAlarm(candidate, say),
    valid && !fit.fits && alarm(`${id} does not fit the elastic field and may crack widely in service`, bullets(bare)),
  ];
}

function headlineFigures(best: Candidate, { designLoad }: Result, say: Quantities): Content {
  const { steel, capacity, governing, verification, members, ties, fit } = best;
  const tile = (name: string, value: string, detail: string): Content =>
    el("div", {}, el("dt", {}, name), el("dd", {}, el("b", {}, value), detail));
  const parts = (["tie", "mesh", "trim"] as const).filter((role) => steel[role] > 0);
  return el(
    "dl",
    { class: "tiles" },
    tile(
      "Steel",
      say.withUnit(steel.total, "kg"),
      parts.map((role) => `${role} ${say.number(steel[role], "kg")}`).join(" + ") +
        (steel.fittings > 0 ? `; fittings ${say.number(steel.fittings, "kg")} more` : ""),
    ),
    tile(
      "Capacity",
      say.withUnit(capacity * designLoad, "kN"),
      `${factorText(capacity)} × design load of ${say.withUnit(designLoad, "kN")}`,
    ),
    tile("Governed by", kindName(governing.kind), `${governing.element}, ${governing.clause}`),
    tile(
      "Members",
      String(members.length),
      `${ties.length} of them ${ties.length === 1 ? "a tie" : "ties"}; ${best.tieLayout} layout`,
    ),
    tile("Field fit", fit.score.toFixed(2), `bars cover ${percent(fit.tieCover)} of the elastic tension`),
    verification &&
      tile("Nonlinear analysis", `${verifiedText(verification)} ×`, `design load; ${say.text(verification.mode)}`),
  );
}

export function answerOf({ problem, result }: Outcome, warnings: number): Content {
  const say = quantitiesIn(problem.units);
  const [best] = result.candidates;
  const review = note(
    "A qualified engineer must review this design, its model and its assumptions before anything is built. ",
    warnings > 0 && el("a", { href: "#warnings" }, `Read the ${warnings === 1 ? "warning" : `${warnings} warnings`}.`),
  );
  const cutShort = result.interrupted && alarm("This is the result of an interrupted search", paragraph(INTERRUPTED));
  if (!best?.valid)
    return [
      cutShort,
      alarm("No valid design was found", bullets(result.advice.map((advice) => sentence(say.text(advice))))),
      best &&
        paragraph(
          `${best.id}, drawn below, is the nearest attempt. It is shown to explain the failure and must not be built.`,
        ),
      review,
    ];
  const governing = best.governingCombinations?.map(({ combination }) => combination) ?? [];
  const [figures, meaning] = optimumText(problem, result.optimum).map(say.text);
  return [
    cutShort,
    el(
      "p",
      { class: "verdict" },
      el("b", {}, `${fallsShort(best) ? "First-ranked" : "Recommended"} design: ${best.id}`),
      ` (${best.origin}). It passes all ${best.checks.length} checks of the model.`,
    ),
    alarmsOf(best, say),
    headlineFigures(best, result, say),
    paragraph(result.recommendation && sentence(say.text(result.recommendation))),
    governing.length > 0 &&
      paragraph(
        `Of the ${problem.combinations.length} combinations, these govern ${best.id}: ${governing.join(", ")}. `,
        el("a", { href: "#calculation" }, "See what each governs."),
      ),
    figures && topic("Distance from the optimum", paragraph(figures), meaning && note(meaning)),
    review,
  ];
}
