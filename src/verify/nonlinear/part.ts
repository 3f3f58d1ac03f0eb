import type { SparseSolver } from "../../math/linalg/sparse-cholesky.js";

/** The share of the elastic stiffness that the tangent always keeps. It shapes the steps, never the forces. */
export const DAMPING = 1e-6;

/** One kind of thing that resists movement: concrete, bars or supports. */
export interface Part {
  readonly strains: Float64Array;
  /** The strains of the step being tried. */
  readonly step: Float64Array;
  /** Writes the strains of these displacements. */
  measure(displacements: Float64Array, strains: Float64Array): void;
  /** Sets the stresses and tangents at strains + share·step, and returns their work on the step. */
  respond(share: number): number;
  addForces(forces: Float64Array): void;
  /** Adds a running mean of the tangent, in which the earlier ones have the weight `memory`. */
  addStiffness(solver: SparseSolver, memory: number): void;
}
