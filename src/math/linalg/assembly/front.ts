/** One dense front, as ../layout.ts writes it. Counts are of nodes: two to a tile. */
@unmanaged
export class Front {
  firstPivot: i32;
  pivots: i32;
  borders: i32;
  /** The border nodes, and then the place of each in the parent's front. */
  border: usize;
  /** The pivot columns: a rectangle of tiles. */
  panel: usize;
  /** The Schur complement on the border: a triangle of tiles. */
  update: usize;
  /** The matrix's own 2 × 2 blocks in the pivot columns, and the offset of each in the panel. */
  blockCount: i32;
  blocks: usize;
  blockOffsets: usize;
  /** Zero where there is no such child. */
  firstChild: usize;
  secondChild: usize;

  get pivotTiles(): i32 {
    return (this.pivots + 1) >> 1;
  }
  get borderTiles(): i32 {
    return (this.borders + 1) >> 1;
  }
  panelRow(row: i32): usize {
    return this.panel + row * this.pivotTiles * 128;
  }
  updateRow(row: i32): usize {
    return this.update + row * (row + 1) * 64;
  }
}

export function frontAt(fronts: usize, index: i32): Front {
  return changetype<Front>(fronts + index * offsetof<Front>());
}
