/** An entry below this is rounding error. */
const NEGLIGIBLE = 1e-14;

/**
 * LU factors of a basis that is built a column at a time, by left-looking Gaussian elimination (Davis 2006, "Direct
 * Methods for Sparse Linear Systems", chapter 6). A row that gets no pivot keeps its column of the identity.
 */
export class SparseLu {
  /** The column that is being eliminated, or the right-hand side that is being solved for. */
  work = new Float64Array(0);
  /** The number of pivots so far, and the row of each. */
  rank = 0;
  pivotRows = new Int32Array(0);
  hasPivot = new Uint8Array(0);
  private size = 0;
  private pivots = new Float64Array(0);
  /** Pivot p has its entries of U from starts[2p], and those of L from starts[2p + 1] up to starts[2p + 2]. */
  private starts = new Int32Array(1);
  private rows = new Int32Array(0);
  private values = new Float64Array(0);

  reset(size: number): void {
    if (size > this.work.length) {
      this.work = new Float64Array(size);
      this.pivotRows = new Int32Array(size);
      this.pivots = new Float64Array(size);
      this.hasPivot = new Uint8Array(size);
      this.starts = new Int32Array(2 * size + 1);
    }
    this.size = size;
    this.rank = 0;
    this.hasPivot.fill(0);
  }

  clearWork(): void {
    const { work, size } = this;
    for (let row = 0; row < size; row++) work[row] = 0;
  }

  /** work ← L⁻¹·work. The rows without a pivot then hold what the columns so far cannot make up. */
  eliminate(): void {
    const { work, pivotRows, starts, rows, values, rank } = this;
    for (let p = 0; p < rank; p++) {
      const factor = work[pivotRows[p]];
      if (factor === 0) continue;
      for (let e = starts[2 * p + 1], end = starts[2 * p + 2]; e < end; e++) work[rows[e]] -= factor * values[e];
    }
  }

  /** The row without a pivot in which the eliminated column is largest; -1 where none is above `least`. */
  bestRow(least: number): number {
    const { work, hasPivot, size } = this;
    let best = -1;
    for (let row = 0; row < size; row++)
      if (Math.abs(work[row]) > least && !hasPivot[row]) least = Math.abs(work[(best = row)]);
    return best;
  }

  /** Takes the eliminated column into the basis. */
  pivot(pivotRow: number): void {
    const p = this.rank++;
    const { work, hasPivot, starts, size } = this;
    let end = starts[2 * p];
    if (end + size > this.rows.length) this.grow(2 * (end + size));
    const { rows, values } = this;
    const pivot = (this.pivots[p] = work[pivotRow]);
    let middle = end;
    for (let row = 0; row < size; row++) {
      const value = work[row];
      if (Math.abs(value) < NEGLIGIBLE || row === pivotRow) continue;
      let at = end++;
      if (hasPivot[row]) {
        // An entry of U takes the place of the first of L, which goes to the end.
        rows[at] = rows[middle];
        values[at] = values[middle];
        at = middle++;
      }
      rows[at] = row;
      values[at] = hasPivot[row] ? value : value / pivot;
    }
    starts[2 * p + 1] = middle;
    starts[2 * p + 2] = end;
    this.pivotRows[p] = pivotRow;
    hasPivot[pivotRow] = 1;
  }

  /** work ← B⁻¹·work. Each column's multiple is left in its pivot's row. */
  solve(): void {
    this.eliminate();
    const { work, pivotRows, pivots, starts, rows, values } = this;
    for (let p = this.rank - 1; p >= 0; p--) {
      if (work[pivotRows[p]] === 0) continue;
      const factor = (work[pivotRows[p]] /= pivots[p]);
      for (let e = starts[2 * p], end = starts[2 * p + 1]; e < end; e++) work[rows[e]] -= factor * values[e];
    }
  }

  private grow(length: number): void {
    const { rows, values } = this;
    (this.rows = new Int32Array(length)).set(rows);
    (this.values = new Float64Array(length)).set(values);
  }
}
