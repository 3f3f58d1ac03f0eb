import type { Ranking } from "../../problem/types.js";
import type { Candidate } from "./types.js";

/** Lower is better. */
const MEASURES: Readonly<Record<Ranking, (candidate: Candidate) => number>> = {
  weight: ({ steel }) => steel.total,
  capacity: ({ capacity }) => -capacity,
  "capacity-per-kg": ({ capacityPerKg }) => -capacityPerKg,
  simplicity: ({ members }) => members.length,
  verified: ({ verification }) => -(verification?.loadFactor ?? 0),
};

/** Where no design fits the field, those within this of the best score come first. */
const NEARLY_BEST_FIT = 0.03;

export const fallsShort = ({ verification }: Candidate): boolean =>
  verification !== undefined && verification.loadFactor < 1;

/** Best first: valid before invalid, then those that verify, then those that fit the field, and only then by the measure. */
export function rankCandidates(candidates: readonly Candidate[], rankBy: Ranking): Candidate[] {
  const valid = candidates.filter((each) => each.valid);
  const leastScore = valid.some(({ fit }) => fit.fits)
    ? Infinity
    : Math.max(...valid.map(({ fit }) => fit.score)) - NEARLY_BEST_FIT;
  const keysOf = (each: Candidate): number[] => {
    if (!each.valid) return [1, each.governing.utilisation];
    const fits = each.fit.fits || each.fit.score >= leastScore;
    return [0, Number(fallsShort(each)), Number(!fits), MEASURES[rankBy](each), each.steel.total, each.members.length];
  };
  const compare = (a: number[], b: number[]): number =>
    a.map((key, i) => key - b[i]).find((difference) => difference !== 0) ?? 0;
  return candidates
    .toSorted((a, b) => compare(keysOf(a), keysOf(b)))
    .map((each) => ({ ...each, pareto: each.valid && !valid.some((other) => dominates(other, each)) }));
}

function dominates(a: Candidate, b: Candidate): boolean {
  const gains = [MEASURES.weight, MEASURES.capacity, MEASURES.simplicity].map((measure) => measure(b) - measure(a));
  return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
}
