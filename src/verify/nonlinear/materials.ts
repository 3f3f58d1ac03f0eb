// The material laws. MPa; tension is positive.
import type { Problem } from "../../problem/types.js";
import { codeFor } from "../../rules/codes/index.js";
import type { DesignCode } from "../../rules/codes/types.js";
import { rulebookOf, type Rulebook } from "../../rules/rulebook.js";

export interface Strengths {
  readonly book: Rulebook;
  /** Plastic strength of uncracked concrete. */
  readonly concrete: number;
  readonly concreteModulus: number;
  readonly steelModulus: number;
  /** The strength in tension of steel with this specified yield strength. */
  tension(fy: number): number;
  compression(fy: number): number;
}

/** ηε (Vecchio and Collins 1986), for the greatest principal strain. */
export const softening = (strain: number): number => 1 / Math.max(1, 0.8 + 170 * strain);

/** Design strengths carry the safety factors of the problem's code; `mean` ones carry none. */
export function strengthsOf(problem: Problem, mean: boolean): Strengths {
  const { fc } = problem.concrete;
  const code = codeFor(problem, { mean });
  const node = code.nodeStress(0, "bearing").value;
  const factor = node / codeFor(problem, { mean: true }).nodeStress(0, "bearing").value;
  const chord = code.strutStress({ kind: "boundary", inclination: 0, mesh: { ratio: [0, 0], spacing: 0 } }).value;
  const codes = new Map([[problem.steel.fy, code]]);
  function codeWith(fy: number): DesignCode {
    if (!codes.has(fy)) codes.set(fy, codeFor({ ...problem, steel: { ...problem.steel, fy } }, { mean }));
    return codes.get(fy)!;
  }
  return {
    book: rulebookOf(problem, code),
    concrete: Math.min(factor * code.brittleness * fc, mean ? Infinity : Math.max(node, chord)),
    concreteModulus: code.concreteModulus.value,
    steelModulus: problem.steel.modulus,
    tension: (fy) => codeWith(fy).steelStress.value,
    compression: (fy) => codeWith(fy).compressionSteelStress.value,
  };
}

/** The tension left to the concrete, over its strength, so that cracked and unreinforced parts have a position. */
export const RESIDUAL_TENSION = 1e-3;

/** The laws leave their tangent modulus here, which spares the inner loops an allocation. */
export const tangent = new Float64Array(1);

/** Parabola and plateau in compression, starting at the elastic modulus; next to nothing in tension. */
export function concreteStress(strain: number, modulus: number, strength: number, residual: number): number {
  const elastic = modulus * strain;
  if (strain > 0) {
    const share = residual / (residual + elastic);
    tangent[0] = modulus * share * share;
    return elastic * share;
  }
  const left = Math.max(0, 1 + elastic / (2 * strength));
  tangent[0] = modulus * left;
  return strength * (left * left - 1);
}

/** Elastic and perfectly plastic, with the corner rounded (Menegotto and Pinto, R = 16). */
export function steelStress(strain: number, modulus: number, strength: number): number {
  const elastic = modulus * strain;
  const ratio = Math.abs(elastic) / strength;
  if (ratio < 0.5) {
    tangent[0] = modulus;
    return elastic;
  }
  if (!(ratio < 4)) {
    tangent[0] = 0;
    return strain > 0 ? strength : -strength;
  }
  const fourth = ratio * ratio * ratio * ratio;
  const base = 1 + fourth * fourth * fourth * fourth;
  const root = Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(base))));
  tangent[0] = modulus / (base * root);
  return elastic / root;
}
