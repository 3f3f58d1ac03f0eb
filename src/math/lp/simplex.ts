// The search solves some ten thousand programmes of a few dozen rows. HiGHS takes longer to set one up than this
// dense primal simplex takes to solve it, and its answers need only be good: the checker verifies what comes of them.
import { BasisInverse } from "./basis-inverse.js";
import { STRIDE, type PiecewiseProgram, type PiecewiseSolution } from "./piecewise-program.js";

const LEAST_GAIN = 1e-8;
const LEAST_PIVOT = 1e-7;
const FIRM_PIVOT = 0.02;
const OUT_OF_BOUNDS = 1e3;
const GOLDEN = 0.6180339887;

const inverse = new BasisInverse();

export function solveBySimplex(program: PiecewiseProgram): PiecewiseSolution {
  const simplex = new Simplex(program);
  for (let left = 50 + 30 * program.rows; left > 0 && simplex.price() && simplex.step();) left--;
  return simplex;
}

class Simplex implements PiecewiseSolution {
  readonly values: Float64Array;
  readonly duals: Float64Array;
  /** Of a basic column, its piece; of any other, its breakpoint. */
  private readonly place: Int32Array;
  private readonly isBasic: Uint8Array;
  private readonly basic: Int32Array;
  private readonly reach: Float64Array;
  private entering = 0;
  private direction = 1;
  private gain = 0;

  constructor(private readonly program: PiecewiseProgram) {
    const { rows } = program;
    const firstSlack = program.columns;
    program.addSlacks();
    const { columns, starts, entryRows, entryValues } = program;
    this.values = new Float64Array(columns);
    this.place = program.firstBreaks.slice(0, columns);
    this.isBasic = new Uint8Array(columns).fill(1, firstSlack);
    this.basic = new Int32Array(rows);
    this.duals = new Float64Array(rows);
    this.reach = new Float64Array(rows);
    inverse.reset(rows);
    // The small uneven term keeps degenerate steps from cycling.
    for (let i = 0; i < rows; i++) this.values[firstSlack + i] = program.rhs[i] + 1e-9 * (((i * GOLDEN) % 1) - 0.45);
    for (let j = 0; j < firstSlack; j++) {
      const value = (this.values[j] = program.breaks[j * STRIDE + this.place[j]]);
      if (value === 0) continue;
      for (let e = starts[j]; e < starts[j + 1]; e++) this.values[firstSlack + entryRows[e]] -= value * entryValues[e];
    }
    for (let i = 0; i < rows; i++) this.basic[i] = firstSlack + i;
    for (const column of program.likely) this.forceIn(column, firstSlack);
    for (let i = 0; i < rows; i++) this.takePiece(i);
  }

  /** Exchanges a column for a slack, which it takes to zero. Any basis is feasible, so no ratio test is needed. */
  private forceIn(column: number, firstSlack: number): void {
    const { basic, values } = this;
    const image = this.imageOf(column);
    let row = -1;
    let largest = FIRM_PIVOT;
    for (let i = 0; i < basic.length; i++)
      if (basic[i] >= firstSlack && Math.abs(image[i]) > largest) largest = Math.abs(image[(row = i)]);
    if (row < 0) return;
    const length = values[basic[row]] / image[row];
    for (let i = 0; i < basic.length; i++) values[basic[i]] -= image[i] * length;
    values[column] += length;
    values[basic[row]] = 0;
    this.swap(row, column);
  }

  /** Finds the piece that a basic column starts in. One that is out of bounds pays dearly to come back. */
  private takePiece(row: number): void {
    const { breaks, slopes, breakCounts } = this.program;
    const column = this.basic[row];
    const first = column * STRIDE;
    let piece = 0;
    while (piece < breakCounts[column] && this.values[column] > breaks[first + piece]) piece++;
    if (!Number.isFinite(slopes[first + piece]))
      slopes[first + piece] = Math.sign(slopes[first + piece]) * OUT_OF_BOUNDS;
    this.place[column] = piece;
    this.shiftDuals(row, slopes[first + piece]);
  }

  private imageOf(column: number): Float64Array {
    const { starts, entryRows, entryValues } = this.program;
    inverse.clearImage();
    for (let e = starts[column]; e < starts[column + 1]; e++) inverse.addToImage(entryRows[e], entryValues[e]);
    return inverse.image;
  }

  private swap(row: number, column: number): void {
    inverse.pivot(row);

    this.isBasic[this.basic[row]] = 0;
    this.isBasic[column] = 1;
    this.basic[row] = column;
  }

  /** Chooses the column that lowers the cost fastest; false at the optimum. */
  price(): boolean {
    const { columns, slopes, starts, entryRows, entryValues } = this.program;
    const { place, isBasic, duals } = this;
    let best = LEAST_GAIN;
    for (let j = 0; j < columns; j++) {
      if (isBasic[j]) continue;
      let worth = 0;
      for (let e = starts[j], end = starts[j + 1]; e < end; e++) worth += duals[entryRows[e]] * entryValues[e];
      const below = j * STRIDE + place[j];
      const up = worth - slopes[below + 1];
      const down = slopes[below] - worth;
      if (up > best || down > best) {
        best = Math.max(up, down);
        this.entering = j;
        this.direction = up > down ? 1 : -1;
      }
    }
    this.gain = best;
    return best > LEAST_GAIN;
  }

  /** Moves the entering column, through as many breakpoints as still lower the cost. False where rounding has left it no end. */
  step(): boolean {
    const { rows, slopes } = this.program;
    const { entering, direction, place, basic, reach, values } = this;
    const image = this.imageOf(entering);
    if (direction > 0) place[entering]++;
    for (let i = 0; i < rows; i++) reach[i] = this.reachOf(basic[i], -direction * image[i]);
    let ownReach = this.reachOf(entering, direction);
    let gain = this.gain;
    for (;;) {
      let row = -1;
      let length = ownReach;
      for (let i = 0; i < rows; i++) {
        if (reach[i] < length) length = reach[(row = i)];
      }
      if (length === Infinity) return false;
      const column = row < 0 ? entering : basic[row];
      const speed = row < 0 ? direction : -direction * image[row];
      const reached = speed > 0 ? place[column] : place[column] - 1;
      const jump = slopes[column * STRIDE + reached + 1] - slopes[column * STRIDE + reached];
      if (gain - Math.abs(speed) * jump <= LEAST_GAIN / 2) {
        for (let i = 0; i < rows; i++) values[basic[i]] -= direction * image[i] * length;
        values[entering] += direction * length;
        values[column] = this.program.breaks[column * STRIDE + reached];
        place[column] = reached;
        if (row < 0) return true;
        // What is left of the gain is the entering column's reduced cost.
        this.shiftDuals(row, (-direction * gain) / image[row]);
        this.swap(row, entering);
        return true;
      }
      gain -= Math.abs(speed) * jump;
      place[column] += speed > 0 ? 1 : -1;
      if (row < 0) ownReach = this.reachOf(column, speed);
      else {
        reach[row] = this.reachOf(column, speed);
        this.shiftDuals(row, speed > 0 ? jump : -jump);
      }
    }
  }

  /** The step at which a column that moves at `speed` comes to the end of its piece. */
  private reachOf(column: number, speed: number): number {
    const next = speed > 0 ? this.place[column] : this.place[column] - 1;
    if (Math.abs(speed) < LEAST_PIVOT || next < 0 || next === this.program.breakCounts[column]) return Infinity;
    return Math.max(0, (this.program.breaks[column * STRIDE + next] - this.values[column]) / speed);
  }

  private shiftDuals(row: number, factor: number): void {
    const { cells, size } = inverse;
    for (let i = 0; i < size; i++) this.duals[i] += factor * cells[row * size + i];
  }
}
