import { Front, frontAt } from "./front";
import { divideTile, factorTile, subtractProduct } from "./tiles";

/** Rows of tiles that are worked on together, so that they stay in the cache. */
const BAND = 8;

export function factor(fronts: usize, count: i32, scratch: usize): bool {
  for (let index = 0; index < count; index++) {
    const front = frontAt(fronts, index);
    assemble(front, scratch);
    if (front.firstChild) addChild(front, changetype<Front>(front.firstChild));
    if (front.secondChild) addChild(front, changetype<Front>(front.secondChild));
    if (!eliminate(front, scratch)) return false;
  }
  return true;
}

function addBlock(to: usize, left: v128, right: v128): void {
  v128.store(to, f64x2.add(v128.load(to), left));
  v128.store(to, f64x2.add(v128.load(to, 32), right), 32);
}

function assemble(front: Front, diagonal: usize): void {
  const panel = front.panel;
  memory.fill(panel, 0, front.panelRow(front.pivotTiles + front.borderTiles) - panel);
  memory.fill(front.update, 0, front.updateRow(front.borderTiles) - front.update);
  for (let k = 0; k < front.blockCount; k++) {
    const block = front.blocks + k * 32;
    addBlock(panel + load<u32>(front.blockOffsets + k * 4), v128.load(block), v128.load(block, 16));
  }
  for (let dof = 0; dof < front.pivotTiles * 4; dof++) {
    const at = front.panelRow(dof >> 2) + dof * 32 + (dof & 3) * 8;
    // An odd node count is padded with the identity.
    if (dof >= front.pivots * 2) store<f64>(at, 1);
    store<f64>(diagonal + dof * 8, load<f64>(at));
  }
}

function addChild(front: Front, child: Front): void {
  const places = child.border + child.borders * 4;
  const pivotPlaces = front.pivotTiles * 2;
  for (let i = 0; i < child.borders; i++) {
    const row = load<i32>(places + i * 4);
    const inPanel = front.panelRow(row >> 1) + (row & 1) * 16;
    const inUpdate = front.updateRow((row - pivotPlaces) >> 1) + (row & 1) * 16 - pivotPlaces * 64;
    let from = child.updateRow(i >> 1) + (i & 1) * 16;
    for (let j = 0; j <= i; j++, from += 64) {
      const column = load<i32>(places + j * 4);
      addBlock((column < pivotPlaces ? inPanel : inUpdate) + column * 64, v128.load(from), v128.load(from, 32));
    }
  }
}

function eliminate(front: Front, diagonal: usize): bool {
  const pivotTiles = front.pivotTiles;
  const rows = pivotTiles + front.borderTiles;
  for (let first = 0; first < rows; first += BAND) {
    const end = min(first + BAND, rows);
    for (let j = 0; j < end; j++) {
      const other = front.panelRow(j);
      for (let i = max(first, j); i < end; i++) {
        const row = front.panelRow(i);
        if (j >= pivotTiles) {
          subtractProduct(front.updateRow(i - pivotTiles) + (j - pivotTiles) * 128, row, other, front.pivots * 2);
          continue;
        }
        const tile = row + j * 128;
        if (j > 0) subtractProduct(tile, row, other, j * 4);
        if (i > j) divideTile(tile, other + j * 128);
        else if (!factorTile(tile, diagonal + j * 32)) return false;
      }
    }
  }
  return true;
}
