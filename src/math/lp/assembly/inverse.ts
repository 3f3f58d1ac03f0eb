// The explicit inverse of the basis, by columns. It starts as the identity and changes by Gauss–Jordan pivots.
import { addReal, addScaled, allocate, real, setReal, setWhole, whole } from "./arrays";

/** An entry below this is rounding error. */
const NEGLIGIBLE: f64 = 1e-14;
/** An entry that is updated by its index costs about this many that are updated in a run. */
const SCATTER_COST = 4;

let size = 0;
let columnBytes: usize = 0;
let cells: usize = 0;
/** The inverse times the column that is about to enter, and the rows in which that is not zero. */
export let image: usize = 0;
export let filled: usize = 0;
export let filledCount = 0;

export function resetInverse(rows: i32): void {
  size = rows;
  columnBytes = ((rows + 3) & ~3) << 3;
  cells = allocate(rows * columnBytes);
  image = allocate(columnBytes);
  filled = allocate(rows << 2);
  memory.fill(cells, 0, rows * columnBytes);
  for (let i = 0; i < rows; i++) setReal(cells + i * columnBytes, i, 1);
}

/** Sets `image` for the column that has the entries from `first` up to `end`. */
export function takeImage(entryRows: usize, entryValues: usize, first: i32, end: i32): void {
  const target = image;
  for (let at: usize = 0; at < columnBytes; at += 16) v128.store(target + at, f64x2.splat(0));
  for (let e = first; e < end; e++)
    addScaled(target, cells + whole(entryRows, e) * columnBytes, real(entryValues, e), columnBytes);
  let count = 0;
  for (let i = 0; i < size; i++) {
    setWhole(filled, count, i);
    count += i32(abs(real(target, i)) > NEGLIGIBLE);
  }
  filledCount = count;
}

/** Puts the column whose image is held in the place of basic column `row`. */
export function pivot(row: i32): void {
  const source = image;
  const rows = filled;
  const count = filledCount;
  const bytes = columnBytes;
  const reciprocal = 1 / real(source, row);
  const sparse = count * SCATTER_COST < size;
  for (let column = cells, end = cells + size * bytes; column < end; column += bytes) {
    const cell = real(column, row);
    if (abs(cell) < NEGLIGIBLE) continue;
    const factor = cell * reciprocal;
    if (sparse) for (let k = 0; k < count; k++) addReal(column, whole(rows, k), -factor * real(source, whole(rows, k)));
    else addScaled(column, source, -factor, bytes);
    setReal(column, row, factor);
  }
}

/** target += factor times one row of the inverse. */
export function addRow(target: usize, row: i32, factor: f64): void {
  const bytes = columnBytes;
  for (let j = 0, count = size, column = cells; j < count; j++, column += bytes)
    addReal(target, j, factor * real(column, row));
}
