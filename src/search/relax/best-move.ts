// Minimises Σ weight·max(0, value + slope·move) with each part of the move within its limit. The dual programme has
// only a row a variable and a column a term, and its duals are the move. Terms join it as they are found to matter.
import { PiecewiseProgram } from "../../math/lp/piecewise-program.js";
import { solveBySimplex } from "../../math/lp/simplex.js";
import type { Terms } from "./terms.js";
import { CLEARLY_POSITIVE, MOVE_ROUNDS, NEAR_KINK, OVERLOOKED } from "./tuning.js";

/** A term that can change the score by less than this is not worth a column. */
const LEAST_EFFECT = 1e-9;
/** A slope that makes up less than this share of a term's swing is the noise of differencing. */
const NOISE = 1e-6;

/** A term that a move within the limits could take through zero. */
interface Kink {
  /** Where its slopes start. */
  readonly first: number;
  readonly value: number;
  readonly weight: number;
  /** The most that a move can change it. */
  readonly swing: number;
  /** Whether it has a column. */
  open: boolean;
  /** The best guess of its value after the move. */
  expected: number;
}

const program = new PiecewiseProgram();

/** `slopes` has a row a term. Returns the move, and the fall in the score that the slopes foretell. */
export function bestMove(
  terms: Terms,
  slopes: Float64Array,
  limits: Float64Array,
): { move: Float64Array; gain: number } {
  const { kinks, gradient } = sortOut(terms, slopes, limits);
  for (let round = 1; ; round++) {
    const move = solveFor(kinks, gradient, slopes, limits);
    let gain = -along(gradient, 0, move);
    let overlooked = 0;
    for (const kink of kinks) {
      const { value, weight } = kink;
      const moved = (kink.expected = value + along(slopes, kink.first, move));
      gain += weight * (Math.max(0, value) - Math.max(0, moved));
      if (!kink.open && moved * value < 0) overlooked += weight * Math.abs(moved);
      kink.open ||= moved * value < 0 || (round === MOVE_ROUNDS - 1 && Math.abs(moved) < 2 * NEAR_KINK * kink.swing);
    }
    if (round === MOVE_ROUNDS || overlooked <= OVERLOOKED * Math.max(0, gain))
      return { move, gain: gain + (gain < 0 ? overlooked : 0) };
  }
}

function along(slopes: Float64Array, first: number, move: Float64Array): number {
  let change = 0;
  for (let v = 0; v < move.length; v++) change += slopes[first + v] * move[v];
  return change;
}

function addSlopes(target: Float64Array, factor: number, slopes: Float64Array, first: number): void {
  for (let v = 0; v < target.length; v++) target[v] += factor * slopes[first + v];
}

/** The terms that stay positive add up to one gradient, and those that stay negative cost nothing. */
function sortOut(terms: Terms, slopes: Float64Array, limits: Float64Array): { kinks: Kink[]; gradient: Float64Array } {
  const count = limits.length;
  const kinks: Kink[] = [];
  const gradient = new Float64Array(count);
  for (let i = 0; i < terms.count; i++) {
    const { value, weight } = terms.items[i];
    const first = i * count;
    let swing = 0;
    for (let v = 0; v < count; v++) swing += Math.abs(slopes[first + v]) * limits[v];
    if (Math.abs(value) < swing && weight * swing > LEAST_EFFECT)
      kinks.push({ first, value, weight, swing, open: Math.abs(value) < NEAR_KINK * swing, expected: value });
    else if (value > 0 && swing > 0) addSlopes(gradient, weight, slopes, first);
  }
  return { kinks, gradient };
}

function solveFor(
  kinks: readonly Kink[],
  gradient: Float64Array,
  slopes: Float64Array,
  limits: Float64Array,
): Float64Array {
  program.reset(limits.length);
  program.slackPrice.set(limits);
  addSlopes(program.rhs, -1, gradient, 0);
  for (const { first, value, weight, swing, open, expected } of kinks) {
    if (!open) {
      if (value > 0) addSlopes(program.rhs, -weight, slopes, first);
      continue;
    }
    program.addColumn(-Infinity);
    program.addBreak(0, -value / swing);
    program.addBreak(weight * swing, Infinity, expected > CLEARLY_POSITIVE * swing);
    for (let v = 0; v < limits.length; v++)
      if (Math.abs(slopes[first + v]) * limits[v] > NOISE * swing) program.addEntry(v, slopes[first + v] / swing);
  }
  return solveBySimplex(program).duals;
}
