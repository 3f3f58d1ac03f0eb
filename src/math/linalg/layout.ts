import type { Ordering, Separator } from "./dissection.js";
import { createKernels } from "./kernels.js";
import type { Pattern } from "./pattern.js";

/** The numeric side of a solver, in WebAssembly memory. */
interface Workspace {
  /** The assembled blocks of the pattern. */
  readonly values: Float64Array;
  /** Loads before `solve` and the solution after it, in elimination order. */
  readonly vector: Float64Array;
  factor(): boolean;
  solve(): void;
}

/** A separator with the later nodes that it is coupled to, and its byte addresses. */
interface Front extends Separator {
  readonly border: Int32Array;
  readonly borderAt: number;
  readonly panelAt: number;
}

const TILE_BYTES = 128;
const BLOCK_BYTES = 32;
/** The size of a Front in assembly/front.ts. */
const RECORD_BYTES = 44;
/** Low addresses are the compiler's, and zero means "no child". */
const RECORDS_AT = 1024;

const tilesFor = (nodes: number): number => (nodes + 1) >> 1;

/** The symbolic factorisation: finds every front and gives it its place in memory. */
export function layOut({ rank, separators }: Ordering, pattern: Pattern): Workspace {
  let bytes = RECORDS_AT;
  const reserve = (size: number): number => {
    const at = bytes;
    bytes += Math.ceil(size / 64) * 64;
    return at;
  };
  reserve(separators.length * RECORD_BYTES);
  const valuesAt = reserve(pattern.rows.length * BLOCK_BYTES);
  const offsetsAt = reserve(pattern.rows.length * 4);
  const vectorAt = reserve(rank.length * 16);
  const scratchAt = reserve((rank.length + 2) * 16);
  const fronts = frontsOf(separators, pattern, reserve);
  const updatesAt = stackUpdates(fronts, reserve);

  const kernels = createKernels(bytes);
  const words = new Int32Array(kernels.buffer);
  const place = new Int32Array(rank.length);
  fronts.forEach((front, index) => {
    const { firstPivot, pivots, border, borderAt, panelAt, children } = front;
    const block = pattern.starts[firstPivot];
    const blocks = [pattern.starts[firstPivot + pivots] - block, valuesAt + block * BLOCK_BYTES, offsetsAt + block * 4];
    const childrenAt = children.map((child) => RECORDS_AT + child * RECORD_BYTES);
    const record = [firstPivot, pivots, border.length, borderAt, panelAt, updatesAt[index], ...blocks, ...childrenAt];
    words.set(record, (RECORDS_AT + index * RECORD_BYTES) / 4);
    words.set(border, borderAt / 4);
    for (let k = 0; k < pivots; k++) place[firstPivot + k] = k;
    for (let k = 0; k < border.length; k++) place[border[k]] = 2 * tilesFor(pivots) + k;
    writeBlockOffsets(words.subarray(offsetsAt / 4), front, pattern, place);
    for (const child of children) writePlaces(words, fronts[child], place);
  });
  return {
    values: new Float64Array(kernels.buffer, valuesAt, 4 * pattern.rows.length),
    vector: new Float64Array(kernels.buffer, vectorAt, 2 * rank.length),
    factor: () => kernels.factor(RECORDS_AT, fronts.length, scratchAt) !== 0,
    solve: () => kernels.solve(RECORDS_AT, fronts.length, vectorAt, scratchAt),
  };
}

function frontsOf(
  separators: readonly Separator[],
  { starts, rows }: Pattern,
  reserve: (bytes: number) => number,
): Front[] {
  const fronts: Front[] = [];
  const seenIn = new Int32Array(starts.length).fill(-1);
  const found = new Int32Array(starts.length);
  separators.forEach(({ firstPivot, pivots, depth, children }, index) => {
    const end = firstPivot + pivots;
    let count = 0;
    for (const nodes of [
      rows.subarray(starts[firstPivot], starts[end]),
      ...children.map((child) => fronts[child].border),
    ]) {
      for (let k = 0; k < nodes.length; k++) {
        if (nodes[k] >= end && seenIn[nodes[k]] !== index) found[count++] = nodes[k];
        seenIn[nodes[k]] = index;
      }
    }
    const border = found.slice(0, count).sort();
    const panelAt = reserve((tilesFor(pivots) + tilesFor(count)) * tilesFor(pivots) * TILE_BYTES);
    fronts.push({ firstPivot, pivots, depth, children, border, borderAt: reserve(8 * count), panelAt });
  });
  return fronts;
}

/** Odd and even depths use separate stacks, so a front's update never overlaps its children's. */
function stackUpdates(fronts: readonly Front[], reserve: (bytes: number) => number): number[] {
  const tops = [0, 0],
    peaks = [0, 0];
  const offsets: number[] = [];
  for (const { border, depth, children } of fronts) {
    const stack = depth % 2;
    const tiles = tilesFor(border.length);
    offsets.push(tops[stack]);
    tops[stack] += ((tiles * (tiles + 1)) / 2) * TILE_BYTES;
    peaks[stack] = Math.max(peaks[stack], tops[stack]);
    if (children.length) tops[1 - stack] = offsets[children[0]];
  }
  const bases = peaks.map(reserve);
  return offsets.map((offset, index) => bases[fronts[index].depth % 2] + offset);
}

function writeBlockOffsets(
  offsets: Int32Array,
  { firstPivot, pivots }: Front,
  { starts, rows }: Pattern,
  place: Int32Array,
): void {
  const rowBytes = tilesFor(pivots) * TILE_BYTES;
  for (let column = 0; column < pivots; column++) {
    for (let k = starts[firstPivot + column]; k < starts[firstPivot + column + 1]; k++) {
      const row = place[rows[k]];
      offsets[k] = (row >> 1) * rowBytes + (row & 1) * 16 + column * 64;
    }
  }
}

function writePlaces(words: Int32Array, { border, borderAt }: Front, place: Int32Array): void {
  for (let k = 0; k < border.length; k++) words[borderAt / 4 + border.length + k] = place[border[k]];
}
