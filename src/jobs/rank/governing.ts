// The combinations that decide a design: each sets the force of a tie, or the worst check of some kind.
import { groups } from "d3";
import { negligibleForce } from "../../design/check/setting.js";
import type { CheckRecord } from "../../design/truss/check-record.js";
import { greatestTension, lengthOf } from "../../design/truss/measures.js";
import type { Design } from "../../design/types.js";
import { maxBy, sum } from "../../math/geometry/scalar.js";
import type { Problem } from "../../problem/types.js";
import type { GoverningCombination } from "./types.js";

/** Forces and utilisations within this part of each other are equal. */
const EQUAL = 1e-6;
/** A kind of check that is used less than this decides nothing. */
const NOTABLE = 0.5;
/** More drawings or columns than this are not read. */
export const MOST_SHOWN = 8;

/** That of the design's governing check comes first, then the others by the tie work that they set. */
export function governingCombinationsOf(problem: Problem, design: Design): GoverningCombination[] {
  const names = problem.combinations.map(({ name }) => name);
  const negligible = negligibleForce(problem);
  const ties = design.members.filter((member) => greatestTension(member) > negligible);
  const greatest = new Map(ties.map((tie) => [tie, greatestTension(tie)]));
  const setBy = (name: string): typeof ties =>
    ties.filter((tie) => tie.forces[name] >= (1 - EQUAL) * greatest.get(tie)!);
  const works = new Map(
    names.map((name) => [name, sum(setBy(name), (tie) => tie.forces[name] * lengthOf(design, tie))]),
  );
  const isFirst = (name: string): number => Number(name === design.governing.combination);
  // Of several that are equal in something, the earliest in this order governs it, which keeps the list short.
  const order = names.toSorted((a, b) => isFirst(b) - isFirst(a) || works.get(b)! - works.get(a)!);

  const notable = Math.min(NOTABLE, design.governing.utilisation);
  const inStrength = design.checks.filter(
    ({ combination, utilisation }) => works.has(combination!) && utilisation >= notable,
  );
  const worst = groups(inStrength, ({ kind }) => kind).map(([, checks]) => {
    const most = maxBy(checks, ({ utilisation }) => utilisation)!.utilisation;
    return maxBy(
      checks.filter(({ utilisation }) => utilisation >= (1 - EQUAL) * most),
      ({ combination }) => -order.indexOf(combination!),
    )!;
  });
  const open = new Set(ties);
  return order
    .map((combination) => ({
      combination,
      ties: setBy(combination)
        .filter((tie) => open.delete(tie))
        .map(({ id }) => id),
      checks: worst
        .filter((check) => check.combination === combination)
        .sort((a, b) => b.utilisation - a.utilisation)
        .map(({ kind, element, utilisation }) => ({ kind, element, utilisation })),
    }))
    .filter(({ ties, checks }) => ties.length + checks.length > 0);
}

/** Those that are drawn and tabulated, in the problem's order: all of a few, and of many the first that govern. */
export function combinationsShown(problem: Problem, design?: Design): string[] {
  const names = problem.combinations.map(({ name }) => name);
  const governing = design && names.length > MOST_SHOWN ? governingCombinationsOf(problem, design) : [];
  const shown = (governing.length > 0 ? governing.map(({ combination }) => combination) : names).slice(0, MOST_SHOWN);
  return names.filter((name) => shown.includes(name));
}

/** All the checks of a few combinations. Of many, each element's checks of one kind in the combination that is worst for it. */
export function checksShown({ combinations }: Problem, checks: readonly CheckRecord[]): CheckRecord[] {
  if (combinations.length <= MOST_SHOWN) return [...checks];
  return groups(checks, ({ kind, element, clause }) => JSON.stringify([kind, element, clause])).flatMap(([, those]) => {
    const worst = maxBy(those, ({ utilisation }) => utilisation)!;
    return those.filter(({ combination }) => combination === undefined || combination === worst.combination);
  });
}
