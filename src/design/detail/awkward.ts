// Bars that a site would rather not fix. The search makes room for others, and the ranking passes over what is left.
import { groups } from "d3";
import { sum } from "../../math/geometry/scalar.js";
import type { Problem } from "../../problem/types.js";
import { runsAcross } from "../../rules/cage.js";
import { rulebookOf } from "../../rules/rulebook.js";
import { thicknessRound } from "../../rules/section.js";
import { isCrowded, SMALL_BAR } from "./prices.js";
import type { Bar } from "./types.js";

export const isWelded = ({ ends }: Bar): boolean => ends.includes("plate");

/** Many small bars, where a few large ones would do. */
export interface Crowding {
  readonly ties: readonly string[];
  /** Such as "12Ø12 into 3 layers". */
  readonly what: string;
}

/** A chord is a stack from this many layers, each of this many bars. */
const STACK = 3;

/** Crowded rows, and chords that are stacks of small bars. None where the problem allows no larger bars. */
export function crowdingsOf(problem: Problem, bars: readonly Bar[]): Crowding[] {
  if (problem.steel.bars.every(({ diameter }) => diameter < SMALL_BAR)) return [];
  const rows = bars
    .filter(({ diameter, count, path }) => isCrowded(problem, diameter, count, thicknessRound(problem, path, diameter)))
    .map(({ members, count, size }) => ({ ties: members, what: `${count}${size} into one row` }));
  const { edges } = rulebookOf(problem);
  const layers = bars
    .filter(({ role, diameter, count }) => role === "tie" && diameter < SMALL_BAR && count >= STACK)
    .filter(({ path }) => !runsAcross(edges, [path[0], path[1]]))
    .flatMap((bar) => bar.members.map((tie) => ({ tie, bar })));
  const stacks = groups(layers, ({ tie }) => tie)
    .filter(([, own]) => own.length >= STACK)
    .map(([tie, own]) => ({
      ties: [tie],
      what: `${sum(own, ({ bar }) => bar.count)}${own[0].bar.size} into ${own.length} layers`,
    }));
  return [...rows, ...stacks];
}
