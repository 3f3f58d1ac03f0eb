import { Front, frontAt } from "./front";
import { entry, lessScaled } from "./tiles";

/** Turns the loads in `vector` (in elimination order) into the solution. */
export function solve(fronts: usize, count: i32, vector: usize, local: usize): void {
  for (let index = 0; index < count; index++) {
    const front = frontAt(fronts, index);
    gather(front, vector, local);
    forward(front, local);
    memory.copy(vector + front.firstPivot * 16, local, front.pivots * 16);
    const border = local + front.pivotTiles * 32;
    for (let i = 0; i < front.borders; i++)
      v128.store(vector + load<i32>(front.border + i * 4) * 16, v128.load(border + i * 16));
  }
  for (let index = count - 1; index >= 0; index--) {
    const front = frontAt(fronts, index);
    gather(front, vector, local);
    backward(front, local);
    memory.copy(vector + front.firstPivot * 16, local, front.pivots * 16);
  }
}

function gather(front: Front, vector: usize, local: usize): void {
  const border = local + front.pivotTiles * 32;
  memory.copy(local, vector + front.firstPivot * 16, front.pivots * 16);
  v128.store(local + front.pivots * 16, f64x2.splat(0));
  for (let i = 0; i < front.borders; i++)
    v128.store(border + i * 16, v128.load(vector + load<i32>(front.border + i * 4) * 16));
  v128.store(border + front.borders * 16, f64x2.splat(0));
}

function forward(front: Front, local: usize): void {
  const pivotTiles = front.pivotTiles;
  for (let i = 0; i < pivotTiles + front.borderTiles; i++) {
    const own = local + i * 32;
    let at = front.panelRow(i);
    let top = v128.load(own),
      low = v128.load(own, 16);
    for (let known = local, end = local + min(i, pivotTiles) * 32; known < end; known += 8, at += 32) {
      top = lessScaled(top, v128.load(at), known);
      low = lessScaled(low, v128.load(at, 16), known);
    }
    v128.store(own, top);
    v128.store(own, low, 16);
    if (i >= pivotTiles) continue;
    for (let row = 0; row < 4; row++) {
      let value = load<f64>(own + row * 8);
      for (let k = 0; k < row; k++) value -= entry(at, row, k) * load<f64>(own + k * 8);
      store<f64>(own + row * 8, value * entry(at, row, row));
    }
  }
}

function backward(front: Front, local: usize): void {
  const pivotTiles = front.pivotTiles;
  for (let i = pivotTiles + front.borderTiles - 1; i >= 0; i--) {
    const own = local + i * 32;
    let at = front.panelRow(i);
    if (i < pivotTiles) solveTransposedTile(at + i * 128, own);
    const top = v128.load(own),
      low = v128.load(own, 16);
    for (let open = local, end = local + min(i, pivotTiles) * 32; open < end; open += 8, at += 32) {
      const sum = f64x2.add(f64x2.mul(top, v128.load(at)), f64x2.mul(low, v128.load(at, 16)));
      store<f64>(open, load<f64>(open) - f64x2.extract_lane(sum, 0) - f64x2.extract_lane(sum, 1));
    }
  }
}

function solveTransposedTile(tile: usize, values: usize): void {
  for (let column = 3; column >= 0; column--) {
    let value = load<f64>(values + column * 8);
    for (let k = column + 1; k < 4; k++) value -= entry(tile, k, column) * load<f64>(values + k * 8);
    store<f64>(values + column * 8, value * entry(tile, column, column));
  }
}
