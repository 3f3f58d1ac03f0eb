// The primal simplex method for piecewise-linear costs, with long steps through breakpoints (Fourer 1985, "A simplex
// algorithm for piecewise-linear programming I") and multiple pricing (Orchard-Hays 1968).
import { addReal, allocate, allocateFrom, real, setReal, setWhole, whole } from "./arrays";
import { addRow, filled, filledCount, image, pivot, resetInverse, takeImage } from "./inverse";

/** As in piecewise-program.ts. */
const STRIDE = 4;
/** A reduced cost below this is none. */
const LEAST_GAIN: f64 = 1e-8;
/** A basic column that moves more slowly than this never stops a step. */
const LEAST_PIVOT: f64 = 1e-7;
/** The least pivot of the starting basis, which keeps it well conditioned. */
const FIRM_PIVOT: f64 = 0.02;
/** The slope that brings back a column that the starting basis has put out of bounds: far above any real price. */
const OUT_OF_BOUNDS: f64 = 1e3;
/** The right-hand sides are perturbed by up to this, unevenly, so that degenerate steps do not cycle. */
const PERTURBATION: f64 = 1e-9;
const GOLDEN: f64 = 0.6180339887;
/** All columns are priced again once the best candidate gains less than this share of what the best did then. */
const STALE_GAIN: f64 = 0.03;
/** A solve takes two or three steps a row. One that takes this many is cycling. */
const MOST_STEPS_A_ROW = 30;
const SPARE_STEPS = 50;

// The programme, as in PiecewiseProgram.
let rows = 0;
let columns = 0;
let starts: usize = 0;
let entryRows: usize = 0;
let entryValues: usize = 0;
let breaks: usize = 0;
let slopes: usize = 0;
let breakCounts: usize = 0;
/** Of a basic column, its piece; of any other, its breakpoint. */
let places: usize = 0;
let values: usize = 0;
let duals: usize = 0;

/** The column that is basic in each row. */
let basic: usize = 0;
/** The slopes below and above each column's breakpoint; infinite for a basic column, which so never enters. */
let sides: usize = 0;
/** For each filled row of the image, the step at which its column comes to the end of its piece. */
let reaches: usize = 0;
/** The columns that had something to gain when last priced. */
let candidates: usize = 0;
let candidateCount = 0;
let staleGain: f64 = 0;
let entering = 0;
let direction: f64 = 1;
let enteringGain: f64 = 0;

/** The last `rowCount` columns are the slacks. `values` comes with the right-hand sides in their places. */
export function solve(
  rowCount: i32,
  columnCount: i32,
  likelyCount: i32,
  likely: usize,
  startsAt: usize,
  entryRowsAt: usize,
  entryValuesAt: usize,
  breaksAt: usize,
  slopesAt: usize,
  breakCountsAt: usize,
  firstBreaksAt: usize,
  valuesAt: usize,
  dualsAt: usize,
  free: usize,
): void {
  rows = rowCount;
  columns = columnCount;
  starts = startsAt;
  entryRows = entryRowsAt;
  entryValues = entryValuesAt;
  breaks = breaksAt;
  slopes = slopesAt;
  breakCounts = breakCountsAt;
  places = firstBreaksAt;
  values = valuesAt;
  duals = dualsAt;
  allocateFrom(free);
  basic = allocate(rows << 2);
  sides = allocate(columns << 4);
  reaches = allocate(rows << 3);
  candidates = allocate(columns << 2);
  candidateCount = 0;
  startFromSlacks();
  for (let i = 0; i < likelyCount; i++) crash(whole(likely, i));
  for (let row = 0; row < rows; row++) takePiece(row);
  for (let left = SPARE_STEPS + MOST_STEPS_A_ROW * rows; left > 0 && price() && step();) left--;
}

function startFromSlacks(): void {
  const firstSlack = columns - rows;
  resetInverse(rows);
  for (let row = 0; row < rows; row++) {
    const turns = <f64>row * GOLDEN;
    addReal(values, firstSlack + row, PERTURBATION * (turns - floor(turns) - 0.45));
    setReal(duals, row, 0);
    makeBasic(row, firstSlack + row);
  }
  for (let column = 0; column < firstSlack; column++) {
    restAt(column, whole(places, column));
    const value = real(values, column);
    if (value == 0) continue;
    for (let e = whole(starts, column); e < whole(starts, column + 1); e++)
      addReal(values, firstSlack + whole(entryRows, e), -value * real(entryValues, e));
  }
}

function makeBasic(row: i32, column: i32): void {
  setWhole(basic, row, column);
  setReal(sides, 2 * column, -Infinity);
  setReal(sides, 2 * column + 1, Infinity);
}

/** Leaves a column out of the basis, at one of its breakpoints. */
function restAt(column: i32, breakpoint: i32): void {
  const at = column * STRIDE + breakpoint;
  setWhole(places, column, breakpoint);
  setReal(values, column, real(breaks, at));
  setReal(sides, 2 * column, real(slopes, at));
  setReal(sides, 2 * column + 1, real(slopes, at + 1));
}

function takeImageOf(column: i32): void {
  takeImage(entryRows, entryValues, whole(starts, column), whole(starts, column + 1));
}

/** Moves the column whose image is held, and the basic columns with it. */
function move(column: i32, amount: f64): void {
  for (let k = 0; k < filledCount; k++) {
    const row = whole(filled, k);
    addReal(values, whole(basic, row), -real(image, row) * amount);
  }
  addReal(values, column, amount);
}

/** Exchanges a column for a slack, which it takes to zero. Any basis is feasible, so no ratio test is needed. */
function crash(column: i32): void {
  takeImageOf(column);
  let best = -1;
  let largest = FIRM_PIVOT;
  for (let k = 0; k < filledCount; k++) {
    const row = whole(filled, k);
    if (whole(basic, row) < columns - rows || abs(real(image, row)) <= largest) continue;
    largest = abs(real(image, row));
    best = row;
  }
  if (best < 0) return;
  move(column, real(values, whole(basic, best)) / real(image, best));
  restAt(whole(basic, best), 0);
  pivot(best);
  makeBasic(best, column);
}

/** Finds the piece that a basic column starts in, and adds its slope to the duals. */
function takePiece(row: i32): void {
  const column = whole(basic, row);
  const first = column * STRIDE;
  let piece = 0;
  while (piece < whole(breakCounts, column) && real(values, column) > real(breaks, first + piece)) piece++;
  if (!isFinite(real(slopes, first + piece)))
    setReal(slopes, first + piece, copysign(OUT_OF_BOUNDS, real(slopes, first + piece)));
  setWhole(places, column, piece);
  addRow(duals, row, real(slopes, first + piece));
}

/** Chooses the column to enter; false at the optimum. */
function price(): bool {
  priceCandidates();
  if (enteringGain > LEAST_GAIN && enteringGain > staleGain) return true;
  for (let column = 0; column < columns; column++) setWhole(candidates, column, column);
  candidateCount = columns;
  priceCandidates();
  staleGain = STALE_GAIN * enteringGain;
  return enteringGain > LEAST_GAIN;
}

/** Takes the candidate that lowers the cost fastest (Dantzig's rule), and drops those that no longer lower it. */
function priceCandidates(): void {
  // Locals stay in registers, as globals do not.
  const list = candidates;
  const prices = duals;
  const rowsOf = entryRows;
  const valuesOf = entryValues;
  let best = LEAST_GAIN;
  let kept = 0;
  for (let i = 0, count = candidateCount; i < count; i++) {
    const column = whole(list, i);
    let worth: f64 = 0;
    let e = whole(starts, column);
    const end = whole(starts, column + 1);
    // Four at a time, so that the additions need not wait for each other.
    for (; e + 4 <= end; e += 4) {
      const row = rowsOf + (e << 2);
      const value = valuesOf + (e << 3);
      const first =
        real(prices, load<i32>(row)) * load<f64>(value) + real(prices, load<i32>(row, 4)) * load<f64>(value, 8);
      const second =
        real(prices, load<i32>(row, 8)) * load<f64>(value, 16) +
        real(prices, load<i32>(row, 12)) * load<f64>(value, 24);
      worth += first + second;
    }
    for (; e < end; e++) worth += real(prices, whole(rowsOf, e)) * real(valuesOf, e);
    const down = real(sides, 2 * column) - worth;
    const up = worth - real(sides, 2 * column + 1);
    setWhole(list, kept, column);
    kept += i32(up > LEAST_GAIN) | i32(down > LEAST_GAIN);
    if (up > best || down > best) {
      best = max(up, down);
      entering = column;
      direction = up > down ? 1 : -1;
    }
  }
  candidateCount = kept;
  enteringGain = best;
}

/** Moves the entering column, through as many breakpoints as still lower the cost. False where rounding has left it no end. */
function step(): bool {
  takeImageOf(entering);
  if (direction > 0) setWhole(places, entering, whole(places, entering) + 1);
  for (let k = 0; k < filledCount; k++) {
    const row = whole(filled, k);
    setReal(reaches, k, reachOf(whole(basic, row), -direction * real(image, row)));
  }
  let ownReach = reachOf(entering, direction);
  let gain = enteringGain;
  while (true) {
    let nearest = -1;
    let length = ownReach;
    for (let k = 0; k < filledCount; k++) {
      if (real(reaches, k) >= length) continue;
      length = real(reaches, k);
      nearest = k;
    }
    if (!isFinite(length)) return false;
    const row = nearest < 0 ? -1 : whole(filled, nearest);
    const column = row < 0 ? entering : whole(basic, row);
    const speed = row < 0 ? direction : -direction * real(image, row);
    const reached = whole(places, column) - i32(speed < 0);
    const jump = real(slopes, column * STRIDE + reached + 1) - real(slopes, column * STRIDE + reached);
    if (!(gain - abs(speed) * jump > LEAST_GAIN / 2)) {
      move(entering, direction * length);
      restAt(column, reached);
      if (row < 0) return true;
      // What is left of the gain is the entering column's reduced cost.
      addRow(duals, row, (-direction * gain) / real(image, row));
      pivot(row);
      makeBasic(row, entering);
      return true;
    }
    gain -= abs(speed) * jump;
    setWhole(places, column, reached + i32(speed > 0));
    if (row < 0) ownReach = reachOf(column, speed);
    else {
      setReal(reaches, nearest, reachOf(column, speed));
      addRow(duals, row, speed > 0 ? jump : -jump);
    }
  }
}

/** The step at which a column that moves at `speed` comes to the end of its piece. */
function reachOf(column: i32, speed: f64): f64 {
  const next = whole(places, column) - i32(speed < 0);
  if (abs(speed) < LEAST_PIVOT || next < 0 || next == whole(breakCounts, column)) return Infinity;
  const reach = (real(breaks, column * STRIDE + next) - real(values, column)) / speed;
  return reach > 0 ? reach : 0;
}
