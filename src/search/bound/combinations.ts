// Which few combinations stand for many.
import { clamp, maxBy, sum } from "../../math/geometry/scalar.js";
import { distance, dot, scale, type Vec } from "../../math/geometry/vector.js";

/** The load on each node. */
type Loads = readonly Vec[];

/** A smaller difference between two sets of loads is rounding. */
const ROUNDING = 1e-6;

const product = (a: Loads, b: Loads): number => sum(a, (load, i) => dot(load, b[i]));
export const sizeOfLoads = (loads: Loads): number => Math.sqrt(product(loads, loads));

/** From 0, where `loads` are `other` scaled down so that any truss for `other` carries them, to 1. */
function unlikeness(loads: Loads, other: Loads): number {
  const factor = clamp(product(loads, other) / product(other, other) || 0, 0, 1);
  const rest = Math.hypot(...loads.map((load, i) => distance(load, scale(other[i], factor))));
  return rest / sizeOfLoads(loads) || 0;
}

/** How far a combination is from being covered by any of those chosen; 0 where it is. */
export function novelty(all: readonly Loads[], chosen: readonly number[], combination: number): number {
  const least = Math.min(1, ...chosen.map((other) => unlikeness(all[combination], all[other])));
  return least < ROUNDING ? 0 : least;
}

/** The heaviest, then each time the one that is heaviest and least like those before it. */
export function heavyAndUnlike(all: readonly Loads[], weights: ReadonlyMap<number, number>, most: number): number[] {
  const chosen: number[] = [];
  while (chosen.length < most) {
    const open = [...weights.keys()].filter((k) => novelty(all, chosen, k) > 0);
    // Squared, since a combination like one that is chosen shares its ties, however heavy it is.
    const next = maxBy(open, (k) => weights.get(k)! * novelty(all, chosen, k) ** 2);
    if (next === undefined) break;
    chosen.push(next);
  }
  return chosen;
}
