// Minimises Σ weight·max(0, value + slope·move) with each part of the move within its limit. The dual programme has
// only a row a variable and a column a term, and its duals are the move.
import { PiecewiseProgram } from "../../math/lp/piecewise-program.js";
import { solveBySimplex } from "../../math/lp/simplex.js";
import type { Terms } from "./terms.js";

/** Terms farther from zero than this share of their swing are taken to keep their sign, until a move shows otherwise. */
const NEAR = 0.12;
const ROUNDS = 3;

const program = new PiecewiseProgram();

/** `slopes` has a row a term. Returns the move, and the fall in the score that the slopes foretell. */
export function bestMove(
  terms: Terms,
  slopes: Float64Array,
  limits: Float64Array,
): { move: Float64Array; gain: number } {
  const count = limits.length;
  const swings: number[] = [];
  const open: boolean[] = [];
  for (let i = 0; i < terms.count; i++) {
    let swing = 0;
    for (let v = 0; v < count; v++) swing += Math.abs(slopes[i * count + v]) * limits[v];
    swings.push(swing);
    open.push(Math.abs(terms.items[i].value) < NEAR * swing && terms.items[i].weight * swing > 1e-9);
  }
  let after = terms.items.slice(0, terms.count).map(({ value }) => value);
  for (let round = 1; ; round++) {
    const move = solveFor(terms, slopes, limits, swings, open, after);
    let gain = 0;
    let overlooked = 0;
    after = swings.map((_, i) => {
      const { value, weight } = terms.items[i];
      let moved = value;
      for (let v = 0; v < count; v++) moved += slopes[i * count + v] * move[v];
      gain += weight * (Math.max(0, value) - Math.max(0, moved));
      if (!open[i] && moved * value < 0) overlooked += weight * Math.abs(moved);
      open[i] ||= moved * value < 0 || (round === ROUNDS - 1 && Math.abs(moved) < 2 * NEAR * swings[i]);
      return moved;
    });
    if (round === ROUNDS || overlooked <= 0.25 * Math.max(0, gain))
      return { move, gain: gain + (gain < 0 ? overlooked : 0) };
  }
}

/** `expected` is the best guess of each term's value after the move, from which the simplex starts. */
function solveFor(
  terms: Terms,
  slopes: Float64Array,
  limits: Float64Array,
  swings: readonly number[],
  open: readonly boolean[],
  expected: readonly number[],
): Float64Array {
  const count = limits.length;
  program.reset(count);
  program.slackPrice.set(limits);
  for (let i = 0; i < terms.count; i++) {
    const { value, weight } = terms.items[i];
    const swing = swings[i];
    if (!open[i]) {
      if (value > 0) for (let v = 0; v < count; v++) program.rhs[v] -= weight * slopes[i * count + v];
      continue;
    }
    program.addColumn(-Infinity);
    program.addBreak(0, -value / swing);
    program.addBreak(weight * swing, Infinity, expected[i] > 0.01 * swing);
    for (let v = 0; v < count; v++) {
      if (Math.abs(slopes[i * count + v]) * limits[v] > 1e-6 * swing)
        program.addEntry(v, slopes[i * count + v] / swing);
    }
  }
  return solveBySimplex(program).duals;
}
