// Newton's method for one point of the load–deflection curve. With the softening held, equilibrium is the minimum of
// a convex energy, so a line search always makes progress; the softening is brought up to date between the steps.
import { clamp } from "../../math/geometry/scalar.js";
import type { Structure } from "./structure.js";

export interface State {
  readonly displacements: Float64Array;
  readonly loadFactor: number;
  /** False where the iteration ran out: such a state says nothing about the member. */
  readonly converged: boolean;
}

const MOST_ITERATIONS = 80;
/** Of the unbalanced forces, over the sum of the loads. */
const TOLERANCE = 2e-3;
/** Cracks that open and shut in turn would stall the iteration, so the tangent remembers that they were shut. */
const MEMORY = 0.2;
/** After this many updates the concrete may only soften, which rules out a cycle and errs on the safe side. */
const FREE_SOFTENINGS = 4;
const MOST_TRIALS = 10;
/** A rough equilibrium has up to this many times the tolerance. */
const ROUGH = 20;
/** Keeps the tolerance above rounding for a member that carries nothing. */
const LEAST_FACTOR = 1e-3;

export function inner(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export const sizeOfLoads = (loads: Float64Array): number => loads.reduce((all, force) => all + Math.abs(force), 0);

/** Puts the structure in a displaced state. */
export function displace(structure: Structure, displacements: Float64Array, irreversibly = false): void {
  for (const part of structure.parts) part.measure(displacements, part.strains);
  structure.averaging.soften(irreversibly);
  for (const part of structure.parts) part.respond(0);
}

export interface Control {
  /** The load factor to hold. Without it the loads' work on the guess is held, which goes on past the peak. */
  readonly held?: number;
  /** A load factor so far below the peak that a rough equilibrium under it is enough to show a failure. */
  readonly fallen?: number;
}

/** Finds equilibrium from a first guess, and leaves the structure in it. */
export function equilibrate(structure: Structure, loads: Float64Array, guess: Float64Array, control: Control): State {
  const { held, fallen = -Infinity } = control;
  const displacements = guess.slice();
  const size = sizeOfLoads(loads);
  let before = Infinity;
  let softenings = 0;
  displace(structure, displacements);
  let balance = balanceOf(structure, loads, displacements, held);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const allowed = TOLERANCE * Math.max(balance.loadFactor, LEAST_FACTOR);
    if (softenings > 0 && balance.loadFactor < fallen) {
      // More softening could only lower the load, so it is left as it is.
      if (balance.error < (ROUGH / 2) * allowed * size)
        return { displacements, loadFactor: balance.loadFactor, converged: true };
    } else if (iteration > 0 && balance.error < ROUGH * allowed * size) {
      // Strains far from equilibrium are no reason to soften anything.
      displace(structure, displacements, ++softenings > FREE_SOFTENINGS);
      balance = balanceOf(structure, loads, displacements, held);
      const { loadFactor, error } = balance;
      if (error < allowed * size && Math.abs(loadFactor - before) < allowed / 2)
        return { displacements, loadFactor, converged: true };
    }
    before = balance.loadFactor;
    if (!structure.factor(iteration === 0 ? 0 : MEMORY)) break;
    takeStep(structure, loads, displacements, balance, held === undefined);
    balance = balanceOf(structure, loads, displacements, held);
  }
  return { displacements, loadFactor: balance.loadFactor, converged: false };
}

interface Balance {
  readonly loadFactor: number;
  readonly unbalanced: Float64Array;
  readonly error: number;
}

function balanceOf(
  { parts, plates: { fixed } }: Structure,
  loads: Float64Array,
  displacements: Float64Array,
  held?: number,
): Balance {
  const forces = new Float64Array(loads.length);
  for (const part of parts) part.addForces(forces);
  const loadFactor = held ?? inner(forces, displacements) / inner(loads, displacements);
  for (let dof = 0; dof < forces.length; dof++) forces[dof] = fixed[dof] ? 0 : loadFactor * loads[dof] - forces[dof];
  return { loadFactor, unbalanced: forces, error: Math.sqrt(inner(forces, forces)) };
}

function takeStep(
  structure: Structure,
  loads: Float64Array,
  displacements: Float64Array,
  { loadFactor, unbalanced }: Balance,
  keepsWork: boolean,
): void {
  const { solver, parts } = structure;
  const step = solver.solve(unbalanced);
  if (keepsWork) {
    const compliance = solver.solve(loads);
    addScaled(step, compliance, -inner(loads, step) / inner(loads, compliance));
  }
  for (const part of parts) part.measure(step, part.step);
  const share = searchLine(structure, loadFactor * inner(loads, step), -inner(unbalanced, step));
  addScaled(displacements, step, share);
  for (const part of parts) addScaled(part.strains, part.step, share);
}

function addScaled(target: Float64Array, change: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * change[i];
}

/** The share of the step at which the energy is about least; the stresses are left there. */
function searchLine({ parts }: Structure, loadWork: number, slope: number): number {
  let [low, lowSlope, high, highSlope, share] = [0, slope, Infinity, 0, 1];
  for (let trial = 1; ; trial++) {
    const here = parts.reduce((work, part) => work + part.respond(share), -loadWork);
    if (Math.abs(here) <= 0.5 * Math.abs(slope) || (here < 0 && share >= 2) || trial === MOST_TRIALS) return share;
    if (here < 0) [low, lowSlope] = [share, here];
    else [high, highSlope] = [share, here];
    share = high === Infinity ? 2 * share : low + (high - low) * clamp(lowSlope / (lowSlope - highSlope), 0.25, 0.8);
  }
}
