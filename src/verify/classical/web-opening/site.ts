// An opening in the web of a beam: its size, its two chords, and the forces on it.
import { boundsOf, type Ring } from "../../../math/geometry/region.js";
import { clamp, sum } from "../../../math/geometry/scalar.js";
import type { Vec } from "../../../math/geometry/vector.js";
import type { Problem } from "../../../problem/types.js";
import type { Beam, Loading } from "../beam.js";
import type { SectionRules } from "../section/rules.js";
import { worstOf } from "../solve.js";

/** The method's strength reductions, those of ACI 318. */
export const PHI_BENDING = 0.9;
export const PHI_SHEAR = 0.75;

/** The beam's section and materials. */
export interface Web {
  readonly problem: Problem;
  readonly beam: Beam;
  readonly rules: SectionRules;
  /** From a face to the centre of bars that are yet to be chosen. */
  readonly axis: number;
  /** Of the vertical mesh, mm² for each mm. */
  readonly credit: number;
}

/** kN and kN·m, at the opening's centre. */
export interface Action {
  readonly combination: string;
  readonly moment: number;
  readonly shear: number;
  /** The moments at its left and right ends. */
  readonly ends: Vec;
  /** The load that acts within its length, on the [top, bottom] chord. */
  readonly direct: Vec;
}

export interface Site {
  readonly name: string;
  readonly size: "small" | "large";
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly depth: number;
  /** The depths of the [top, bottom] chord. */
  readonly chords: Vec;
  /** Between the chords' centres. */
  readonly z: number;
  readonly actions: readonly Action[];
}

export const CHORD_NAMES = ["top chord", "bottom chord"] as const;
/** An opening is near square up to this length over depth. */
const NEAR_SQUARE = 1.25;

export function siteOf({ problem, beam }: Web, hole: Ring, name: string): Site {
  const { min, max } = boundsOf(hole);
  const [from, to, length, depth] = [min[0], max[0], max[0] - min[0], max[1] - min[1]];
  const chords: Vec = [beam.max[1] - max[1], min[1] - beam.min[1]];
  const size = depth < 0.4 * beam.depth && length <= NEAR_SQUARE * depth ? "small" : "large";
  const actions = beam.loadings.map((loading) => actionOn(problem, loading, from, to));
  return { name, size, from, to, length, depth, chords, z: depth + (chords[0] + chords[1]) / 2, actions };
}

export function actionOn(problem: Problem, loading: Loading, from: number, to: number): Action {
  const centre = (from + to) / 2;
  const within = loading.loads.map((load) => {
    if (load.from === load.to) return load.from > from && load.from < to ? load.force : 0;
    return (load.force * (clamp(load.to, from, to) - clamp(load.from, from, to))) / (load.to - load.from);
  });
  const hung = sum(problem.loads, ({ plate }, i) => (plate.inward[1] > 0.5 ? within[i] : 0));
  return {
    combination: loading.combination.name,
    moment: loading.moment(centre),
    shear: worstOf([loading.shear(centre - 1e-3), loading.shear(centre + 1e-3)], Math.abs),
    ends: [loading.moment(from), loading.moment(to)],
    direct: [sum(within, (force) => force) - hung, hung],
  };
}

/** 0 for the top chord, 1 for the bottom one. */
export const pressedChord = ({ moment }: Action): 0 | 1 => (moment >= 0 ? 0 : 1);

/** The force in a chord, compression positive, kN. */
export const chordForce = ({ moment }: Action, arm: number, chord: number): number =>
  ((chord === 0 ? 1000 : -1000) * moment) / arm;

/** The greatest shear within the opening's length, kN. */
export const peakShear = ({ shear, direct }: Action): number => Math.abs(shear) + (direct[0] + direct[1]) / 2;

/** The top chord's share of the shear, by the chords' depths to a power: 1 for area, 3 for second moment. */
export const topShare = ({ chords }: Site, power: number): number =>
  chords[0] ** power / (chords[0] ** power + chords[1] ** power);
