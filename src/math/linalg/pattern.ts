import type { Cliques } from "./cliques.js";

/** The 2 × 2 blocks of the lower triangle, by columns. Rows and columns are ranks of nodes. */
export interface Pattern {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

export function patternOf(cliques: Cliques, rank: Int32Array): Pattern {
  const ranks = cliques.nodes.map((node) => rank[node]);
  const ends = new Int32Array(rank.length + 1);
  eachPair(cliques.starts, ranks, (_, column) => ends[column + 1]++);
  for (let column = 0; column < rank.length; column++) ends[column + 1] += ends[column];
  const repeated = new Int32Array(ends[rank.length]);
  eachPair(cliques.starts, ranks, (row, column) => (repeated[ends[column]++] = row));

  const starts = new Int32Array(rank.length + 1);
  const rows = new Int32Array(repeated.length + rank.length);
  const seenIn = new Int32Array(rank.length).fill(-1);
  for (let column = 0, k = 0, count = 0; column < rank.length; column++) {
    rows[count++] = column;
    for (; k < ends[column]; k++) {
      if (seenIn[repeated[k]] !== column) rows[count++] = repeated[k];
      seenIn[repeated[k]] = column;
    }
    starts[column + 1] = count;
  }
  return { starts, rows: rows.slice(0, starts[rank.length]) };
}

function eachPair(starts: Int32Array, ranks: Int32Array, visit: (row: number, column: number) => void): void {
  for (let clique = 0; clique + 1 < starts.length; clique++) {
    const from = starts[clique],
      to = starts[clique + 1];
    for (let a = from; a < to; a++) {
      for (let b = from; b < to; b++) if (ranks[a] > ranks[b]) visit(ranks[a], ranks[b]);
    }
  }
}

/** The index of a block, or −1 where the lower triangle has none. */
export function blockAt({ starts, rows }: Pattern, row: number, column: number): number {
  if (row < column) return -1;
  for (let k = starts[column]; k < starts[column + 1]; k++) if (rows[k] === row) return k;
  return -1;
}

/** For each ordered pair of nodes of each element, the block that it adds to, or −1. */
export function scatterMap(pattern: Pattern, rank: Int32Array, elements: Int32Array, size: number): Int32Array {
  const map = new Int32Array(elements.length * size);
  for (let from = 0, k = 0; from < elements.length; from += size) {
    for (let a = from; a < from + size; a++) {
      for (let b = from; b < from + size; b++) map[k++] = blockAt(pattern, rank[elements[a]], rank[elements[b]]);
    }
  }
  return map;
}

/** The entries (four to a block, by columns) in the row or column of a fixed dof, given by rank. */
export function fixedEntries({ starts, rows }: Pattern, fixed: Uint8Array): { zeros: number[]; ones: number[] } {
  const zeros: number[] = [],
    ones: number[] = [];
  for (let node = 0; node + 1 < starts.length; node++) {
    for (let k = 4 * starts[node]; k < 4 * starts[node + 1]; k++) {
      const row = 2 * rows[k >> 2] + (k & 1);
      const column = 2 * node + ((k >> 1) & 1);
      if (fixed[row] || fixed[column]) (row === column ? ones : zeros).push(k);
    }
  }
  return { zeros, ones };
}
