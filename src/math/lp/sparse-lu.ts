/** An entry below this is rounding error. */
const NEGLIGIBLE = 1e-14;

/**
 * LU factors of a basis that is built a column at a time, by left-looking Gaussian elimination (Davis 2006, "Direct
 * Methods for Sparse Linear Systems", chapter 6). A row that gets no pivot keeps its column of the identity.
 */
export class SparseLu {
  /** The number of pivots so far, and the row of each. */
  rank = 0;
  pivotRows = new Int32Array(0);
  hasPivot = new Uint8Array(0);
  private pivots = new Float64Array(0);
  /** The column that is being eliminated: zero but for the first `count` rows of `pattern`. */
  private column = new Float64Array(0);
  private pattern = new Int32Array(0);
  private inPattern = new Uint8Array(0);
  private count = 0;
  /** Pivot p has its entries of U from starts[2p], and those of L from starts[2p + 1] up to starts[2p + 2]. */
  private starts = new Int32Array(1);
  private rows = new Int32Array(0);
  private values = new Float64Array(0);

  reset(size: number): void {
    this.startColumn();
    if (size > this.column.length) {
      this.column = new Float64Array(size);
      this.pattern = new Int32Array(size);
      this.inPattern = new Uint8Array(size);
      this.pivotRows = new Int32Array(size);
      this.pivots = new Float64Array(size);
      this.hasPivot = new Uint8Array(size);
      this.starts = new Int32Array(2 * size + 1);
    }
    this.rank = 0;
    this.hasPivot.fill(0);
  }

  startColumn(): void {
    const { column, pattern, inPattern, count } = this;
    for (let i = 0; i < count; i++) column[pattern[i]] = inPattern[pattern[i]] = 0;
    this.count = 0;
  }

  add(row: number, value: number): void {
    this.column[row] += value;
    if (this.inPattern[row]) return;
    this.inPattern[row] = 1;
    this.pattern[this.count++] = row;
  }

  /** Leaves in the rows without a pivot what the basis so far cannot make up of the column. */
  eliminate(): void {
    const { column, pivotRows, starts, rows, values, rank } = this;
    for (let p = 0; p < rank; p++) {
      const factor = column[pivotRows[p]];
      if (factor === 0) continue;
      for (let e = starts[2 * p + 1], end = starts[2 * p + 2]; e < end; e++) this.add(rows[e], -factor * values[e]);
    }
  }

  /** The row without a pivot in which the eliminated column is largest; -1 where none is above `least`. */
  bestRow(least: number): number {
    const { column, pattern, hasPivot, count } = this;
    let best = -1;
    for (let i = 0; i < count; i++) {
      const row = pattern[i];
      if (Math.abs(column[row]) > least && !hasPivot[row]) least = Math.abs(column[(best = row)]);
    }
    return best;
  }

  /** Takes the eliminated column into the basis. Returns the size of its pivot. */
  pivot(pivotRow: number): number {
    const p = this.rank++;
    const { column, pattern, hasPivot, starts, count } = this;
    let end = starts[2 * p];
    if (end + count > this.rows.length) this.grow(2 * (end + count));
    const { rows, values } = this;
    const pivot = (this.pivots[p] = column[pivotRow]);
    for (let lower = 0; lower < 2; lower++) {
      for (let i = 0; i < count; i++) {
        const row = pattern[i];
        if (hasPivot[row] === lower || row === pivotRow || Math.abs(column[row]) < NEGLIGIBLE) continue;
        rows[end] = row;
        values[end++] = lower ? column[row] / pivot : column[row];
      }
      starts[2 * p + 1 + lower] = end;
    }
    this.pivotRows[p] = pivotRow;
    hasPivot[pivotRow] = 1;
    return Math.abs(pivot);
  }

  /** vector ← B⁻¹·vector. Each column's multiple is left in its pivot's row. */
  solve(vector: Float64Array): void {
    const { pivotRows, pivots, starts, rows, values, rank } = this;
    for (let p = 0; p < rank; p++) {
      const factor = vector[pivotRows[p]];
      if (factor === 0) continue;
      for (let e = starts[2 * p + 1], end = starts[2 * p + 2]; e < end; e++) vector[rows[e]] -= factor * values[e];
    }
    for (let p = rank - 1; p >= 0; p--) {
      if (vector[pivotRows[p]] === 0) continue;
      const factor = (vector[pivotRows[p]] /= pivots[p]);
      for (let e = starts[2 * p], end = starts[2 * p + 1]; e < end; e++) vector[rows[e]] -= factor * values[e];
    }
  }

  private grow(length: number): void {
    const { rows, values } = this;
    (this.rows = new Int32Array(length)).set(rows);
    (this.values = new Float64Array(length)).set(values);
  }
}
