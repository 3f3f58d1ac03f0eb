// Steps the deflection up until the load peaks or stops rising. Only states in equilibrium count as evidence.
import { maxBy } from "../../math/geometry/scalar.js";
import { displace, equilibrate, inner, sizeOfLoads, type State } from "./equilibrium.js";
import type { Structure } from "./structure.js";

interface PathPoint extends State {
  /** The loads' mean movement, weighted by their sizes, mm. */
  readonly deflection: number;
  /** The deflection from which the step to it was taken. */
  readonly start: number;
}

export interface LoadPath {
  /** By rising deflection. */
  readonly points: readonly PathPoint[];
  readonly peak: PathPoint;
  readonly limitFound: boolean;
}

/** A smaller load factor is rounding. */
export const LEAST_LOAD = 1e-6;
const MOST_STEPS = 60;
const MOST_FAILURES = 8;
/** The most that a step adds to the deflection, as a share of it. */
const LONGEST_STRIDE = 0.6;
/** The first step brings the uncracked concrete to this share of its strength. */
const FIRST_STRESS = 0.8;
/** Under this slope of log load against log deflection, the curve is a plateau. */
const FLAT = 0.01;
/** The peak is known once the load could rise by no more than this share between the points round it. */
const PEAK_ACCURACY = 0.01;

/** A load this far under the peak has clearly fallen. */
const FALLEN = 0.97;

interface Step {
  /** The index of the point to go on from. */
  readonly from: number;
  readonly deflection: number;
}

export function followPath(structure: Structure, loads: Float64Array): LoadPath {
  const size = sizeOfLoads(loads);
  const points: PathPoint[] = [
    { displacements: new Float64Array(loads.length), loadFactor: 0, deflection: 0, converged: true, start: 0 },
  ];
  let guess = firstGuess(structure, loads);
  let [origin, stride] = [points[0], LONGEST_STRIDE];
  for (let step = 0, failures = 0; step < MOST_STEPS && failures < MOST_FAILURES; step++) {
    const state = equilibrate(structure, loads, guess, {
      fallen: origin.deflection === 0 ? undefined : FALLEN * origin.loadFactor,
    });
    const deflection = inner(loads, guess) / size;
    let next: Step | undefined;
    if (state.converged) {
      points.push({ ...state, deflection, start: origin.deflection });
      points.sort((a, b) => a.deflection - b.deflection);
      stride = Math.min(LONGEST_STRIDE, 1.5 * stride);
      const top = peakIndex(points);
      next = nextStep(points, top, stride);
      if (!next && isDoubtful(points, top)) {
        points.length = top + 1;
        stride = (1.5 * PEAK_ACCURACY) / Math.max(0.2, slopeTo(points, top));
        next = nextStep(points, top, stride);
      }
      if (!next) return { points, peak: points[top], limitFound: true };
    } else {
      failures++;
      if (points.length === 1) {
        guess = guess.map((value) => value / 4);
        continue;
      }
      stride = Math.min(LONGEST_STRIDE, (deflection / origin.deflection - 1) / 2);
      next = { from: points.indexOf(origin), deflection: (origin.deflection + deflection) / 2 };
    }
    origin = points[next.from];
    guess = extrapolate(points[next.from - 1] ?? points[1], origin, next.deflection);
  }
  const top = peakIndex(points);
  return { points, peak: points[top], limitFound: top < points.length - 1 && !isDoubtful(points, top) };
}

const peakIndex = (points: readonly PathPoint[]): number => maxBy(points.keys(), (i) => points[i].loadFactor)!;

/** A sudden fall at the end of a long step may belong to the step and not to the member, so it is tried again. */
function isDoubtful(points: readonly PathPoint[], top: number): boolean {
  const [peak, after] = [points[top], points[top + 1]];
  if (top === 0 || !after || after.loadFactor > (1 - 2 * PEAK_ACCURACY) * peak.loadFactor) return false;
  return Math.max(0.2, slopeTo(points, top)) * Math.log(after.deflection / after.start) > 6 * PEAK_ACCURACY;
}

/** Undefined once the limit is known. */
function nextStep(points: readonly PathPoint[], top: number, stride: number): Step | undefined {
  if (top === 0) return undefined;
  const slope = slopeTo(points, top);
  const gapAfter = (index: number): number => Math.log(points[index + 1].deflection / points[index].deflection);
  const halfway = (from: number): Step => ({
    from,
    deflection: (points[from].deflection + points[from + 1].deflection) / 2,
  });
  if (top === points.length - 1) {
    const onward = {
      from: top,
      deflection: points[top].deflection * (1 + Math.min(stride, Math.max(0.3, LONGEST_STRIDE * slope))),
    };
    if (slope >= FLAT || gapAfter(top - 1) < 0.1) return onward;
  } else if (slope * gapAfter(top) > PEAK_ACCURACY) {
    // The curve is concave, so the slope up to a point bounds the rise beyond it.
    return halfway(top);
  }
  // The very first step may have been past the peak.
  if (top === 1 && points[1].loadFactor > LEAST_LOAD) return halfway(0);
  // A long step can pass over a higher peak and a sudden fall, and still land above its start.
  const couldReach = (i: number): number =>
    points[i].loadFactor * Math.exp(Math.min(1, slopeTo(points, i)) * gapAfter(i));
  const suspect = maxBy([...points.keys()].slice(1, top), couldReach);
  const hides = suspect !== undefined && couldReach(suspect) > (1 + 2 * PEAK_ACCURACY) * points[top].loadFactor;
  return hides && points[top].loadFactor > LEAST_LOAD ? halfway(suspect) : undefined;
}

function slopeTo(points: readonly PathPoint[], index: number): number {
  if (index === 1) return 1;
  const [a, b] = [points[index - 1], points[index]];
  return Math.log(b.loadFactor / a.loadFactor) / Math.log(b.deflection / a.deflection);
}

function extrapolate(before: PathPoint, last: PathPoint, deflection: number): Float64Array {
  const share = (deflection - last.deflection) / (last.deflection - before.deflection);
  return last.displacements.map((value, dof) => value + share * (value - before.displacements[dof]));
}

/** The displacements under the loads, were the concrete elastic. */
export function uncrackedShape(structure: Structure, loads: Float64Array): Float64Array {
  displace(structure, new Float64Array(loads.length));
  structure.factor(0);
  return structure.solver.solve(loads);
}

function firstGuess(structure: Structure, loads: Float64Array): Float64Array {
  const { concrete, strengths } = structure;
  const shape = uncrackedShape(structure, loads);
  concrete.measure(shape, concrete.strains);
  const strain = concrete.strains.reduce((greatest, value) => Math.max(greatest, Math.abs(value)), 0);
  return shape.map((value) => (value * FIRST_STRESS * strengths.concrete) / (strengths.concreteModulus * strain));
}
