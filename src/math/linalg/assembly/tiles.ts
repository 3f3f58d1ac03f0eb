// A tile is 4 × 4 doubles by columns (128 bytes). The tiles of a row follow one another,
// so the factor is already packed as the product kernel wants it.

/** A pivot this small beside its assembled diagonal is rounding error: the matrix is singular. */
const PIVOT_TOLERANCE: f64 = 1e-12;

/** tile −= A·Bᵀ, over the first `columns` columns of two rows of tiles. */
export function subtractProduct(tile: usize, a: usize, b: usize, columns: i32): void {
  let top0 = v128.load(tile),
    low0 = v128.load(tile, 16),
    top1 = v128.load(tile, 32),
    low1 = v128.load(tile, 48);
  let top2 = v128.load(tile, 64),
    low2 = v128.load(tile, 80),
    top3 = v128.load(tile, 96),
    low3 = v128.load(tile, 112);
  for (const end = a + columns * 32; a < end; a += 32, b += 32) {
    const top = v128.load(a),
      low = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    top0 = f64x2.sub(top0, f64x2.mul(top, factor));
    low0 = f64x2.sub(low0, f64x2.mul(low, factor));
    factor = v128.load64_splat(b, 8);
    top1 = f64x2.sub(top1, f64x2.mul(top, factor));
    low1 = f64x2.sub(low1, f64x2.mul(low, factor));
    factor = v128.load64_splat(b, 16);
    top2 = f64x2.sub(top2, f64x2.mul(top, factor));
    low2 = f64x2.sub(low2, f64x2.mul(low, factor));
    factor = v128.load64_splat(b, 24);
    top3 = f64x2.sub(top3, f64x2.mul(top, factor));
    low3 = f64x2.sub(low3, f64x2.mul(low, factor));
  }
  v128.store(tile, top0);
  v128.store(tile, low0, 16);
  v128.store(tile, top1, 32);
  v128.store(tile, low1, 48);
  v128.store(tile, top2, 64);
  v128.store(tile, low2, 80);
  v128.store(tile, top3, 96);
  v128.store(tile, low3, 112);
}

export function entry(tile: usize, row: i32, column: i32): f64 {
  return load<f64>(tile + column * 32 + row * 8);
}

/** Cholesky in place. The diagonal is left holding reciprocals, so nothing later divides. */
export function factorTile(tile: usize, assembledDiagonal: usize): bool {
  for (let column = 0; column < 4; column++) {
    let reciprocal: f64 = 0;
    for (let row = column; row < 4; row++) {
      let value = entry(tile, row, column);
      for (let k = 0; k < column; k++) value -= entry(tile, row, k) * entry(tile, column, k);
      if (row == column) {
        if (!(value > PIVOT_TOLERANCE * abs(load<f64>(assembledDiagonal + column * 8)))) return false;
        reciprocal = 1 / sqrt(value);
      }
      store<f64>(tile + column * 32 + row * 8, row == column ? reciprocal : value * reciprocal);
    }
  }
  return true;
}

/** tile ← tile·L⁻ᵀ, for a factored diagonal tile L. */
export function divideTile(tile: usize, diagonal: usize): void {
  for (let at = tile; at < tile + 32; at += 16) {
    const x0 = f64x2.mul(v128.load(at), v128.load64_splat(diagonal));
    let x1 = lessScaled(v128.load(at, 32), x0, diagonal + 8);
    x1 = f64x2.mul(x1, v128.load64_splat(diagonal, 40));
    let x2 = lessScaled(lessScaled(v128.load(at, 64), x0, diagonal + 16), x1, diagonal + 48);
    x2 = f64x2.mul(x2, v128.load64_splat(diagonal, 80));
    let x3 = lessScaled(lessScaled(v128.load(at, 96), x0, diagonal + 24), x1, diagonal + 56);
    x3 = f64x2.mul(lessScaled(x3, x2, diagonal + 88), v128.load64_splat(diagonal, 120));
    v128.store(at, x0);
    v128.store(at, x1, 32);
    v128.store(at, x2, 64);
    v128.store(at, x3, 96);
  }
}

export function lessScaled(value: v128, pair: v128, scaleAt: usize): v128 {
  return f64x2.sub(value, f64x2.mul(pair, v128.load64_splat(scaleAt)));
}
