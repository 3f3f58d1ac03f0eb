// A continuous beam of constant stiffness on rigid supports, by Macaulay's method.
import { Matrix, solve } from "ml-matrix";
import { sum } from "../../math/geometry/scalar.js";
import { leastWhere } from "./solve.js";

/** kN, downward, spread evenly from `from` to `to`; at a point where they are equal. */
export interface BeamLoad {
  readonly from: number;
  readonly to: number;
  readonly force: number;
}

export interface Statics {
  /** kN, upward. */
  readonly reactions: readonly number[];
  /** kN, the slope of the moment; just left of a point force at x. */
  shear(x: number): number;
  /** kN·m, sagging positive. */
  moment(x: number): number;
  /** Downward, times the stiffness EI: N·mm³. */
  sag(x: number): number;
}

const FACTORIALS = [1, 1, 2, 6, 24];
const bracket = (arm: number, power: number): number => (arm > 0 ? arm ** power / FACTORIALS[power] : 0);

/** The load, integrated `power` + 1 times from the left up to x. */
function integrated({ from, to, force }: BeamLoad, x: number, power: number): number {
  if (to - from < 1e-3) return force * bracket(x - from, power);
  return (force * (bracket(x - from, power + 1) - bracket(x - to, power + 1))) / (to - from);
}

/** `supports` run from left to right. */
export function staticsOf(supports: readonly number[], loads: readonly BeamLoad[]): Statics {
  const [first] = supports;
  const length = supports[supports.length - 1] - first;
  const end = Math.max(first + length, ...loads.map(({ to }) => to)) + length;
  const applied = (x: number, power: number): number => sum(loads, (load) => integrated(load, x, power));
  // The unknowns are the reactions, a shift and a turn. Beyond the end, shear and moment vanish.
  const conditions = [[end, 0], [end, 1], ...supports.map((x) => [x, 3])];
  const rows = conditions.map(([x, power]) => [
    ...supports.map((at) => bracket((x - at) / length, power)),
    ...(power === 3 ? [1, (x - first) / length] : [0, 0]),
  ]);
  const sides = conditions.map(([x, power]) => applied(x, power) / length ** power);
  const unknowns = solve(new Matrix(rows), Matrix.columnVector(sides)).to1DArray();
  const reactions = unknowns.slice(0, -2);
  const [shift, turn] = unknowns.slice(-2);
  const net = (x: number, power: number): number =>
    sum(supports, (at, i) => reactions[i] * bracket(x - at, power)) - applied(x, power);
  return {
    reactions,
    shear: (x) => net(x, 0),
    moment: (x) => net(x, 1) / 1000,
    sag: (x) => -1000 * (net(x, 3) + (shift + (turn * (x - first)) / length) * length ** 3),
  };
}

/** The greatest sagging moment of a span under downward loads, or 0. */
export function spanMoment({ shear, moment }: Statics, { from, to }: { from: number; to: number }): number {
  return Math.max(0, moment(leastWhere((x) => shear(x) <= 0, from + 1e-3, to)));
}
