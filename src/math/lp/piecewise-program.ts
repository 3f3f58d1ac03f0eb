import type { Column, LpSolver } from "../linalg/linear-program.js";

/** Room for this many breakpoints a column, and one slope more. */
export const STRIDE = 4;

/**
 * Minimise Σ φⱼ(xⱼ) + Σ priceᵢ·|sᵢ| subject to A·x + s = rhs, where each φ is convex and piecewise linear.
 * Every such programme is feasible. One instance is refilled again and again, so that its arrays are allocated once.
 */
export class PiecewiseProgram {
  rows = 0;
  columns = 0;
  rhs = new Float64Array(0);
  slackPrice = new Float64Array(0);
  /** Column j has the entries from starts[j] up to starts[j + 1]. */
  starts = new Int32Array(1024);
  entryRows = new Int32Array(4096);
  entryValues = new Float64Array(4096);
  /** Piece p of column j lies below breaks[j·STRIDE + p], the last piece above the last break. */
  breaks = new Float64Array(1024 * STRIDE);
  slopes = new Float64Array(1024 * STRIDE);
  breakCounts = new Int32Array(1024);
  /** The breakpoint at which each column starts. */
  firstBreaks = new Int32Array(1024);
  /** Columns that are likely to end up in the basis, likeliest first. */
  likely: number[] = [];
  private entries = 0;

  reset(rows: number): void {
    this.rows = rows;
    this.columns = this.entries = 0;
    this.likely = [];
    this.rhs = rows === this.rhs.length ? this.rhs.fill(0) : new Float64Array(rows);
    this.slackPrice = rows === this.slackPrice.length ? this.slackPrice.fill(0) : new Float64Array(rows);
  }

  /** Opens a column with its slope below the first breakpoint; breakpoints follow in rising order, then entries. */
  addColumn(slope: number): void {
    if (this.columns + 2 > this.starts.length) {
      this.starts = doubled(this.starts);
      this.breakCounts = doubled(this.breakCounts);
      this.firstBreaks = doubled(this.firstBreaks);
      this.breaks = doubled(this.breaks);
      this.slopes = doubled(this.slopes);
    }
    const column = this.columns++;
    this.slopes[column * STRIDE] = slope;
    this.breakCounts[column] = this.firstBreaks[column] = 0;
    this.starts[column + 1] = this.entries;
  }

  addBreak(at: number, slopeAbove: number, startHere = false): void {
    const column = this.columns - 1;
    const index = this.breakCounts[column]++;
    this.breaks[column * STRIDE + index] = at;
    this.slopes[column * STRIDE + index + 1] = slopeAbove;
    if (startHere) this.firstBreaks[column] = index;
  }

  addEntry(row: number, value: number): void {
    if (value === 0) return;
    if (this.entries === this.entryRows.length) {
      this.entryRows = doubled(this.entryRows);
      this.entryValues = doubled(this.entryValues);
    }
    this.entryRows[this.entries] = row;
    this.entryValues[this.entries++] = value;
    this.starts[this.columns] = this.entries;
  }

  /** Appends s as the last `rows` columns. */
  addSlacks(): void {
    for (let row = 0; row < this.rows; row++) {
      this.addColumn(-this.slackPrice[row]);
      this.addBreak(0, this.slackPrice[row]);
      this.addEntry(row, 1);
    }
  }
}

/** `values` has x and then s. */
export interface PiecewiseSolution {
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

export type PiecewiseSolver = (program: PiecewiseProgram) => PiecewiseSolution;

function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/** Solves by HiGHS, with one bounded variable for each piece. Every column must start at a breakpoint at zero. */
export function throughHighs(solve: LpSolver): PiecewiseSolver {
  return (program) => {
    program.addSlacks();
    const { starts, breaks, slopes, breakCounts, firstBreaks } = program;
    const columns: Column[] = [];
    const owners: number[] = [];
    for (let j = 0; j < program.columns; j++) {
      const entries: [number, number][] = [];
      for (let e = starts[j]; e < starts[j + 1]; e++) entries.push([program.entryRows[e], program.entryValues[e]]);
      for (let piece = 0; piece <= breakCounts[j]; piece++) {
        const at = j * STRIDE + piece;
        if (!Number.isFinite(slopes[at])) continue;
        const span = piece === 0 || piece === breakCounts[j] ? Infinity : breaks[at] - breaks[at - 1];
        const [lower, upper] = piece > firstBreaks[j] ? [0, span] : [-span, 0];
        columns.push({ cost: slopes[at], lower, upper, entries });
        owners.push(j);
      }
    }
    const solution = solve({ rows: Array.from(program.rhs, (value) => ({ lower: value, upper: value })), columns });
    const values = new Float64Array(program.columns);
    if (solution.status !== "optimal") {
      // x = 0 is always feasible. Its slacks show the caller that nothing has been balanced.
      values.set(program.rhs, program.columns - program.rows);
      return { values, duals: new Float64Array(program.rows) };
    }
    solution.values.forEach((value, i) => (values[owners[i]] += value));
    return { values, duals: solution.duals };
  };
}
