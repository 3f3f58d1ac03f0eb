// Load–deflection curves of a beam in four-point bending. Strengths are as measured.
import { sum } from "../../../math/geometry/scalar.js";
import type { Vec } from "../../../math/geometry/vector.js";
import { bentTo, bilinearSteel, type Laws, type Section, type SectionState } from "../section/section.js";
import { leastWhere, stepsOver, worstOf } from "../solve.js";

export interface TestBeam {
  /** Each layer's `gauge` is the side of its bars that is nearer the face. */
  readonly section: Section;
  readonly span: number;
  readonly shearSpan: number;
  readonly fcm: number;
  readonly concreteModulus: number;
  readonly steelModulus: number;
}

/** Both loads together, kN, and the deflection at mid-span, mm. */
export interface CurvePoint {
  readonly load: number;
  readonly deflection: number;
}

export interface Curve {
  /** [deflection, load]. */
  readonly points: readonly Vec[];
  readonly cracking: CurvePoint;
  /** Absent where the concrete crushes first. */
  readonly yield?: CurvePoint;
  readonly peak: CurvePoint;
}

const STEPS = 100;
const HARDENING = 0.02;
const CRACKING_STRAIN = 0.0002;
const CRACKED_STIFFNESS = 0.9;

const ultimateStrain = (fcm: number): number => Math.min(2.8 + 27 * ((98 - Math.min(fcm, 98)) / 100) ** 4, 3.5) / 1000;
const curvatureOf = ({ top, depth }: SectionState): number => top / depth;
const loadOf = ({ shearSpan }: TestBeam, moment: number): number => (2000 * moment) / shearSpan;

/** EN 1992-1-1:2004 Eq. (3.14), and linear up to 0.4·fcm. */
function concreteLaw({ fcm, concreteModulus }: TestBeam): (strain: number) => number {
  const atPeak = Math.min(0.7 * fcm ** 0.31, 2.8) / 1000;
  const k = (1.05 * concreteModulus * atPeak) / fcm;
  return (strain) => {
    const eta = strain / atPeak;
    if (concreteModulus * strain <= 0.4 * fcm) return concreteModulus * strain;
    return eta < k ? (fcm * (k * eta - eta * eta)) / (1 + (k - 2) * eta) : 0;
  };
}

const atCentres = (section: Section): Section => ({
  ...section,
  layers: section.layers.map(({ depth, area, fy }) => ({ depth, area, fy })),
});

interface Model {
  readonly section: Section;
  readonly laws: Laws;
  cracked(state: SectionState): boolean;
  /** `path` holds the states in order of loading. */
  deflection(state: SectionState, path: readonly SectionState[]): number;
}

function curveOf(beam: TestBeam, { section, laws, cracked, deflection }: Model): Curve {
  const last = ultimateStrain(beam.fcm);
  const at = (top: number): SectionState => bentTo(section, laws, top);
  const steps = stepsOver(0, last, STEPS).slice(1).map(at);
  const first = (reached: (state: SectionState) => boolean): SectionState | undefined => {
    const after = steps.find(reached);
    return after && at(leastWhere((top) => reached(at(top)), after.top - last / STEPS + 1e-9, after.top, 16));
  };
  const lowest = worstOf(section.layers, ({ depth }) => depth);
  const yielded = (state: SectionState): boolean =>
    curvatureOf(state) * (lowest.gauge ?? lowest.depth) - state.top >= lowest.fy / beam.steelModulus;
  const [cracking, yielding] = [first(cracked), first(yielded)];
  const path = [...steps, ...[cracking, yielding].filter((state) => state !== undefined)].sort((a, b) => a.top - b.top);
  const pointOf = (state: SectionState): CurvePoint => ({
    load: loadOf(beam, state.moment),
    deflection: deflection(state, path),
  });
  const peak = worstOf(path, ({ moment }) => moment);
  const points = path.map(pointOf).map((point): Vec => [point.deflection, point.load]);
  // Past the peak a model may turn back on itself, which a beam does not.
  const turn = points.findIndex(([sag], i) => path[i].top > peak.top && sag < points[i - 1][0]);
  return {
    points: [[0, 0], ...(turn < 0 ? points : points.slice(0, turn))],
    cracking: pointOf(cracking ?? peak),
    yield: yielding && yielding.top <= peak.top ? pointOf(yielding) : undefined,
    peak: pointOf(peak),
  };
}

/** Nguyễn Công Luyến and others (2024): a triangular block, and the secant stiffness of mid-span for the whole beam. */
export function publishedCurve(beam: TestBeam): Curve {
  const { section, span, shearSpan, steelModulus } = beam;
  const stress = concreteLaw(beam);
  const cracked = (state: SectionState): boolean => curvatureOf(state) * section.height - state.top > CRACKING_STRAIN;
  return curveOf(beam, {
    section,
    laws: {
      concrete: (strain, top) => (stress(top) * strain) / top,
      steel: bilinearSteel(steelModulus, HARDENING),
      displacing: false,
    },
    cracked,
    // P·a·(3·L² − 4·a²)/(48·EI), with P·a = 2·M and EI = M/φ.
    deflection: (state) =>
      (curvatureOf(state) * (3 * span ** 2 - 4 * shearSpan ** 2)) / 24 / (cracked(state) ? CRACKED_STIFFNESS : 1),
  });
}

/** The true stress block, bars at their centres, and the curvature integrated along the span. */
export function exactCurve(beam: TestBeam, crackingStress: number): Curve {
  const { section, span, shearSpan, steelModulus } = beam;
  const crackingMoment = (crackingStress * section.width * section.height ** 2) / 6e6;
  const deflection = (state: SectionState, path: readonly SectionState[]): number => {
    // A section of the shear span has the curvature at which the path first reaches its moment.
    const knots: Vec[] = [[0, 0]];
    for (const earlier of path) {
      const x = shearSpan * Math.min(1, earlier.moment / state.moment);
      if (x > knots[knots.length - 1][0]) knots.push([x, curvatureOf(earlier)]);
    }
    const outer = sum(knots.slice(1), ([x1, k1], i) => {
      const [x0, k0] = knots[i];
      return ((x1 - x0) * (k0 * (2 * x0 + x1) + k1 * (x0 + 2 * x1))) / 6;
    });
    return outer + (curvatureOf(state) * (span ** 2 / 4 - shearSpan ** 2)) / 2;
  };
  return curveOf(beam, {
    section: atCentres(section),
    laws: { concrete: concreteLaw(beam), steel: bilinearSteel(steelModulus, HARDENING), displacing: false },
    cracked: ({ moment }) => moment >= crackingMoment,
    deflection,
  });
}

/** A block of fcm over 0.8·x, and steel that does not harden, kN. */
export function plasticLoad(beam: TestBeam): number {
  const laws = { concrete: () => beam.fcm, reach: 0.8, steel: bilinearSteel(beam.steelModulus), displacing: false };
  return loadOf(beam, bentTo(atCentres(beam.section), laws, ultimateStrain(beam.fcm)).moment);
}
