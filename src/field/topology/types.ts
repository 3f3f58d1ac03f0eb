import type { Vec } from "../../math/geometry/vector.js";

/** A SIMP result on square cells: cell (i, j) is `density[j * columns + i]`, its lower left corner `origin + cell·(i, j)`. */
export interface DensityField {
  readonly volumeFraction: number;
  readonly origin: Vec;
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;
  /** 0 to 1; 0 outside the concrete. */
  readonly density: Float64Array;
}

/** The centre lines of a density field, cut into straight pieces. */
export interface Skeleton {
  readonly nodes: readonly Vec[];
  readonly edges: readonly (readonly [number, number])[];
}
