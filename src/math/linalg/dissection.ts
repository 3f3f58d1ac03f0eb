import type { Cliques } from "./cliques.js";

/** Nodes that are eliminated together: ranks firstPivot to firstPivot + pivots − 1. */
export interface Separator {
  readonly firstPivot: number;
  readonly pivots: number;
  readonly depth: number;
  /** Indices of earlier separators. */
  readonly children: readonly number[];
}

export interface Ordering {
  /** Each node's place in the order of elimination. */
  readonly rank: Int32Array;
  /** Children come before their parent. */
  readonly separators: readonly Separator[];
}

const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];
const LEAF_NODES = 10;
/** The least share of the cliques on either side of a cut, which bounds the depth. */
const LEAST_SHARE = 0.2;

/**
 * Nested dissection. It cuts between elements rather than between nodes, so that a separator is one
 * line of nodes even among quadratic elements. Every cut in four directions is counted exactly.
 */
export function dissect(points: Float64Array, cliques: Cliques): Ordering {
  const dissection = new Dissection(points, cliques);
  const everyNode = Array.from(dissection.rank, (_, node) => node);
  dissection.divide(everyNode, 0, cliques.starts.length - 1, 0);
  return { rank: dissection.rank, separators: dissection.separators };
}

class Dissection {
  readonly rank: Int32Array;
  readonly separators: Separator[] = [];
  private ranked = 0;
  /** The cliques along each direction. A part of the mesh is the same range in all of them. */
  private readonly orders: Int32Array[];
  /** For each node, the first and last position in an order of the cliques that hold it. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly scratch: Int32Array;
  private readonly isBefore: Uint8Array;

  constructor(
    points: Float64Array,
    private readonly cliques: Cliques,
  ) {
    this.rank = new Int32Array(points.length / 2);
    this.first = new Int32Array(this.rank.length);
    this.last = new Int32Array(this.rank.length);
    this.scratch = new Int32Array(cliques.starts.length);
    this.isBefore = new Uint8Array(cliques.starts.length);
    this.orders = DIRECTIONS.map(([x, y]) => sortAlong(points, cliques, x, y));
  }

  /** Orders the nodes that belong only to the cliques from..to, and returns their root separator. */
  divide(nodes: number[], from: number, to: number, depth: number): number {
    if (nodes.length <= LEAF_NODES || to - from < 2) return this.emit(nodes, depth, []);
    const { order, at } = this.orders
      .map((each) => this.bestCut(each, nodes, from, to))
      .reduce((best, cut) => (cut.cost < best.cost ? cut : best));
    this.findSpans(order, nodes, from, to);
    const before: number[] = [],
      after: number[] = [],
      shared: number[] = [];
    for (const node of nodes) (this.last[node] < at ? before : this.first[node] >= at ? after : shared).push(node);
    this.partition(order, from, at, to);
    const children: number[] = [];
    if (before.length) children.push(this.divide(before, from, at, depth + 1));
    if (after.length) children.push(this.divide(after, at, to, depth + 1));
    return this.emit(shared, depth, children);
  }

  private emit(nodes: number[], depth: number, children: number[]): number {
    const firstPivot = this.ranked;
    for (const node of nodes) this.rank[node] = this.ranked++;
    return this.separators.push({ firstPivot, pivots: nodes.length, depth, children }) - 1;
  }

  private findSpans(order: Int32Array, nodes: number[], from: number, to: number): void {
    const { first, last, cliques } = this;
    for (const node of nodes) first[node] = last[node] = -1;
    for (let at = from; at < to; at++) {
      for (let k = cliques.starts[order[at]], end = cliques.starts[order[at] + 1]; k < end; k++) {
        const node = cliques.nodes[k];
        if (first[node] < 0) first[node] = at;
        last[node] = at;
      }
    }
  }

  private bestCut(
    order: Int32Array,
    nodes: number[],
    from: number,
    to: number,
  ): { order: Int32Array; at: number; cost: number } {
    this.findSpans(order, nodes, from, to);
    const change = this.scratch.fill(0, from, to + 1);
    for (const node of nodes) {
      change[this.first[node] + 1]++;
      change[this.last[node] + 1]--;
    }
    const best = { order, at: from, cost: Infinity };
    for (let at = from + 1, cutNodes = 0; at < to; at++) {
      cutNodes += change[at];
      if (Math.min(at - from, to - at) < LEAST_SHARE * (to - from)) continue;
      const cost = (cutNodes + 1) / ((at - from) * (to - at));
      if (cost >= best.cost) continue;
      best.cost = cost;
      best.at = at;
    }
    return best;
  }

  /** Splits the other orders as `chosen` is split, keeping each half sorted. */
  private partition(chosen: Int32Array, from: number, at: number, to: number): void {
    const { isBefore, scratch } = this;
    for (let k = from; k < to; k++) isBefore[chosen[k]] = k < at ? 1 : 0;
    for (const order of this.orders) {
      if (order === chosen) continue;
      for (let k = from, before = from, after = at; k < to; k++)
        scratch[isBefore[order[k]] ? before++ : after++] = order[k];
      for (let k = from; k < to; k++) order[k] = scratch[k];
    }
  }
}

function sortAlong(points: Float64Array, { starts, nodes }: Cliques, x: number, y: number): Int32Array {
  const centres = new Float64Array(starts.length - 1);
  for (let clique = 0; clique < centres.length; clique++) {
    for (let k = starts[clique]; k < starts[clique + 1]; k++)
      centres[clique] += x * points[2 * nodes[k]] + y * points[2 * nodes[k] + 1];
    centres[clique] /= starts[clique + 1] - starts[clique];
  }
  return Int32Array.from(Array.from(centres, (_, clique) => clique).sort((a, b) => centres[a] - centres[b]));
}
