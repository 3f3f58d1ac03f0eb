import { weightOf } from "../../design/figures.js";
import { sum } from "../../math/geometry/scalar.js";
import type { Problem, Ranking } from "../../problem/types.js";
import { objectionsTo, type Objection } from "./buildable.js";
import type { Candidate } from "./types.js";

/** Lower is better. */
const MEASURES: Readonly<Record<Ranking, (candidate: Candidate) => number>> = {
  weight: weightOf,
  cost: ({ cost }) => cost.total,
  capacity: ({ capacity }) => -capacity,
  "capacity-per-kg": ({ capacityPerKg }) => -capacityPerKg,
  simplicity: ({ members }) => members.length,
  verified: ({ verification }) => -(verification?.loadFactor ?? 0),
};

/** Where no design fits the field, those within this of the best score come first. */
const NEARLY_BEST_FIT = 0.03;

export const fallsShort = ({ verification }: Candidate): boolean =>
  verification !== undefined && verification.loadFactor < 1;

/**
 * Best first: valid before invalid, then those that verify, then those that fit the field. By weight or cost, those
 * that an engineer would build come next. Only then does the measure decide.
 */
export function rankCandidates(problem: Problem, candidates: readonly Candidate[]): Candidate[] {
  const { rankBy } = problem.search;
  const valid = candidates.filter((each) => each.valid);
  const objections = objectionsTo(problem, valid);
  const objectionsOf = (each: Candidate): Objection[] =>
    rankBy === "weight" || rankBy === "cost" ? (objections.get(each) ?? []) : [];
  const leastScore = valid.some(({ fit }) => fit.fits)
    ? Infinity
    : Math.max(...valid.map(({ fit }) => fit.score)) - NEARLY_BEST_FIT;
  const keysOf = (each: Candidate): number[] => {
    if (!each.valid) return [1, each.governing.utilisation];
    const fits = each.fit.fits || each.fit.score >= leastScore;
    return [
      0,
      Number(fallsShort(each)),
      Number(!fits),
      sum(objectionsOf(each), ({ weight }) => weight),
      MEASURES[rankBy](each),
      weightOf(each),
      each.members.length,
    ];
  };
  const compare = (a: number[], b: number[]): number =>
    a.map((key, i) => key - b[i]).find((difference) => difference !== 0) ?? 0;
  const sorted = candidates.toSorted((a, b) => compare(keysOf(a), keysOf(b)));
  const beatsFirst = (each: Candidate): boolean => MEASURES[rankBy](each) < MEASURES[rankBy](sorted[0]);
  return sorted.map((each) => ({
    ...each,
    pareto: each.valid && !valid.some((other) => dominates(other, each)),
    passedOver: beatsFirst(each) ? objectionsOf(each).map(({ reason }) => reason) : [],
  }));
}

function dominates(a: Candidate, b: Candidate): boolean {
  const gains = [MEASURES.weight, MEASURES.capacity, MEASURES.simplicity].map((measure) => measure(b) - measure(a));
  return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
}
