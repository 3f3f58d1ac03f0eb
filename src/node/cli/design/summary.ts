import { factorText } from "../../../../viz/drawing/quantities.js";
import { INTERRUPTED } from "../../../jobs/rank/explain.js";
import { optimumText } from "../../../jobs/rank/gap.js";
import { MOST_SHOWN } from "../../../jobs/rank/governing.js";
import type { Candidate, Result } from "../../../jobs/rank/types.js";
import type { Display } from "../../../problem/display.js";
import type { Problem } from "../../../problem/types.js";
import { table } from "../terminal.js";
import { inUnits } from "./figures.js";

const MOST_NAMED = 4;

type Column = readonly [heading: string, cell: (candidate: Candidate, index: number) => string];

/** The ranked table, what is wrong with any of its rows, and the recommendation or the advice. */
export function summaryLines(problem: Problem, result: Result, display: Display): string[] {
  const { name, code, designLoad, rankBy, candidates, recommendation, advice } = result;
  const nothingValid = !candidates.some(({ valid }) => valid);
  const paragraphs = [
    [name, `${code}, design load ${display.force(designLoad)}, ranked by ${rankBy}`].filter(Boolean),
    candidates.length > 0 ? rankedTable(candidates, display) : [],
    alarmsOf(result).map((alarm) => `!! ${display.text(alarm)}`),
    candidates.flatMap(footnotesOf).map(display.text),
    recommendation ? [display.text(recommendation)] : [],
    nothingValid ? [] : governingLines(problem, candidates[0]),
    nothingValid ? [] : optimumText(problem, result.optimum).map(display.text),
    [...(nothingValid ? ["No valid design was found."] : []), ...advice.map((line) => `- ${display.text(line)}`)],
  ];
  return paragraphs.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));
}

/** The first few of a list, and the number of the rest. */
const abridged = (items: readonly string[]): string =>
  items.slice(0, MOST_NAMED).join(", ") + (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : "");

function governingLines({ combinations }: Problem, { id, governingCombinations: governing = [] }: Candidate): string[] {
  if (governing.length === 0) return [];
  const lines = governing.slice(0, MOST_SHOWN).map(({ combination, ties, checks }) => {
    const parts = [
      ties.length > 0 && `the force of ${ties.length > 1 ? "ties" : "tie"} ${abridged(ties)}`,
      checks.length > 0 && `the worst ${abridged(checks.map(({ kind, element }) => `${kind} (${element})`))}`,
    ];
    return `  ${combination}: ${parts.filter(Boolean).join("; ")}`;
  });
  const rest = governing.slice(MOST_SHOWN).map(({ combination }) => combination);
  return [
    `${id} is governed by ${governing.length} of the ${combinations.length} combinations (of equal ones, the first is named):`,
    ...lines,
    ...(rest.length > 0 ? [`  and ${abridged(rest)}: see the report`] : []),
  ];
}

/** A run that was cut short, and valid designs that the nonlinear analysis did not take to their design load. */
export function alarmsOf({ candidates, interrupted }: Result): string[] {
  const unverified = candidates.flatMap(({ id, valid, verification }) => {
    if (!valid || !verification || verification.loadFactor >= 1) return [];
    const { limitFound, loadFactor, mode, combination } = verification;
    const load = `${factorText(loadFactor)} × its design load (${combination})`;
    return limitFound
      ? `${id} FAILS VERIFICATION at ${load}: ${mode}. Do not build it without a review.`
      : `${id} IS NOT VERIFIED: the analysis stopped at ${load} without finding a limit.`;
  });
  return [...(interrupted && candidates.length > 0 ? [`INTERRUPTED. ${INTERRUPTED}`] : []), ...unverified];
}

/** The run's warnings, with those of the first design and of each drawn one. */
export function warningsOf({ warnings, candidates }: Result): string[] {
  const own = candidates
    .filter(({ drawn }, index) => drawn || index === 0)
    .flatMap(({ id, warnings: all }) => all.filter((text) => !warnings.includes(text)).map((text) => `${id}: ${text}`));
  return [...warnings, ...own];
}

function rankedTable(candidates: readonly Candidate[], display: Display): string[] {
  const verified: Column[] = candidates.some(({ verification }) => verification) ? [["verified", verifiedCell]] : [];
  const fittings: Column[] = candidates.some(({ steel }) => steel.fittings > 0)
    ? [["fittings", ({ steel }) => display.convert(steel.fittings, "kg").value.toFixed(1)]]
    : [];
  const columns: Column[] = [
    ["#", (_, index) => String(index + 1)],
    ["id", ({ id }) => id],
    [`steel ${display.convert(1, "kg").unit}`, ({ steel }) => display.convert(steel.total, "kg").value.toFixed(1)],
    ...fittings,
    ["cost", ({ cost }) => cost.total.toFixed(0)],
    ["capacity", ({ capacity }) => factorText(capacity)],
    ...verified,
    [inUnits(display, 1, "kN/kg").unit, (c) => inUnits(display, c.capacityPerKg, "kN/kg").value.toFixed(2)],
    ["members", ({ members }) => String(members.length)],
    ["ties", ({ tieLayout }) => tieLayout],
    ["fit", ({ fit }) => fit.score.toFixed(2)],
    ["governs", ({ governing }) => `${governing.kind} ${governing.element}`],
    ["", (candidate) => marksOf(candidate).join(", ")],
  ];
  const rows = candidates.map((candidate, index) => columns.map(([, cell]) => cell(candidate, index)));
  return table([columns.map(([heading]) => heading), ...rows]);
}

function verifiedCell({ verification }: Candidate): string {
  return verification ? (verification.limitFound ? "" : "≥") + factorText(verification.loadFactor) : "-";
}

function marksOf({ valid, verification, fit, pareto, drawn, passedOver }: Candidate): string[] {
  const short = verification !== undefined && verification.loadFactor < 1;
  const marks = {
    INVALID: !valid,
    "FAILS VERIFICATION": short && verification.limitFound,
    "NOT VERIFIED": short && !verification.limitFound,
    Pareto: pareto,
    drawn,
    "passed over": passedOver.length > 0,
    "bare zone": fit.bareZones.length > 0,
    "poor fit": !fit.fits && fit.bareZones.length === 0,
  };
  return Object.entries(marks).flatMap(([mark, applies]) => (applies ? mark : []));
}

function footnotesOf({ id, valid, governing, fit }: Candidate): string[] {
  if (!valid) {
    const { kind, element, clause, utilisation } = governing;
    return [`${id} fails ${kind} at ${element} (${clause}): utilisation ${utilisation.toFixed(3)}`];
  }
  return fit.bareZones.length > 0 ? [`${id} leaves bare: ${fit.bareZones.map(({ name }) => name).join("; ")}`] : [];
}
