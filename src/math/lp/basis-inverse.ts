/** The explicit inverse of a small basis, which starts as the identity and changes one column at a time. */
export class BasisInverse {
  size = 0;
  /** Row-major. */
  cells = new Float64Array(0);
  /** The inverse times the column that is about to enter. */
  image = new Float64Array(0);
  private filled = new Int32Array(0);

  reset(size: number): void {
    if (size > this.image.length) {
      this.cells = new Float64Array(size * size);
      this.image = new Float64Array(size);
      this.filled = new Int32Array(size);
    }
    this.size = size;
    this.cells.fill(0, 0, size * size);
    for (let i = 0; i < size; i++) this.cells[i * size + i] = 1;
  }

  clearImage(): void {
    const { image, size } = this;
    for (let i = 0; i < size; i++) image[i] = 0;
  }

  /** Adds one entry of a column to `image`. */
  addToImage(row: number, value: number): void {
    const { cells, image, size } = this;
    for (let i = 0, at = row; i < size; i++, at += size) image[i] += cells[at] * value;
  }

  /** Puts the column whose image is held in the place of basic column `row`. */
  pivot(row: number): void {
    const { cells, image, size, filled } = this;
    const start = row * size;
    const reciprocal = 1 / image[row];
    let count = 0;
    for (let j = 0; j < size; j++) {
      if (Math.abs(cells[start + j]) < 1e-14) cells[start + j] = 0;
      else {
        cells[start + j] *= reciprocal;
        filled[count++] = j;
      }
    }
    for (let i = 0; i < size; i++) {
      const factor = image[i];
      if (i === row || Math.abs(factor) < 1e-14) continue;
      const target = i * size;
      for (let c = 0; c < count; c++) cells[target + filled[c]] -= factor * cells[start + filled[c]];
    }
  }
}
