// A linear programme that is built up by name, and remembers what each limit stands for.
import type { Vec } from "../../math/geometry/vector.js";
import type { LinearProgram } from "../../math/linalg/linear-program.js";

export interface Limit {
  readonly what: string;
  readonly at: Vec;
}

export type Entry = [row: number, value: number];

export interface Variable {
  readonly cost: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly entries: Entry[];
}

export class Program implements LinearProgram {
  readonly rows: { lower: number; upper: number; limit?: Limit }[] = [];
  readonly columns: Variable[] = [];

  /** A row that sums to zero. */
  equation(): number {
    return this.rows.push({ lower: 0, upper: 0 }) - 1;
  }

  /** A row that sums to `upper` or less. */
  ceiling(upper: number, limit?: Limit): number {
    return this.rows.push({ lower: -Infinity, upper, limit }) - 1;
  }

  variable(variable: Variable): number {
    return this.columns.push(variable) - 1;
  }
}
