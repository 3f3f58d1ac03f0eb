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

function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}
