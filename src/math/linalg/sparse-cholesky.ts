// In: element matrices on a mesh. Out: solutions, by multifrontal Cholesky after nested dissection (George 1973).
import { cliquesOf, type Connectivity } from "./cliques.js";
import { dissect } from "./dissection.js";
import { layOut } from "./layout.js";
import { blockAt, fixedEntries, patternOf, scatterMap } from "./pattern.js";

export interface SparseSystem extends Connectivity {
  /** A flag for each dof, where dof = 2·node + direction. */
  readonly fixed: Uint8Array;
}

export interface SparseSolver {
  /** Zeroes the matrix. The last factor stays usable until the next `factor`. */
  clear(): void;
  /** Adds scale × a full, symmetric, row-major element matrix. */
  addElement(element: number, matrix: Float64Array, scale?: number): void;
  /** Adds a symmetric entry, given once. The nodes must share an element or an extra link. */
  add(dofA: number, dofB: number, value: number): void;
  /** False where the matrix is not positive definite. */
  factor(): boolean;
  /** Loads and solution cover every dof; the solution is 0 at fixed ones. */
  solve(loads: Float64Array): Float64Array;
}

/** A multifrontal Cholesky solver. Ordering and symbolic work happen once, here. */
export function createSparseSolver(system: SparseSystem): SparseSolver {
  const { points, elements, nodesPerElement, fixed } = system;
  requireLength("fixed flags", fixed, points.length);
  const cliques = cliquesOf(system);
  const ordering = dissect(points, cliques);
  const { rank } = ordering;
  const pattern = patternOf(cliques, rank);
  const scatter = scatterMap(pattern, rank, elements, nodesPerElement);
  const workspace = layOut(ordering, pattern);
  const { values, vector } = workspace;

  const position = new Int32Array(fixed.length).map((_, dof) => 2 * rank[dof >> 1] + (dof & 1));
  const fixedByRank = new Uint8Array(fixed.length);
  fixed.forEach((flag, dof) => (fixedByRank[position[dof]] = flag));
  const { zeros, ones } = fixedEntries(pattern, fixedByRank);
  let factored = false;

  return {
    clear: () => void values.fill(0),
    addElement(element, matrix, scale = 1) {
      requireLength("element stiffnesses", matrix, 4 * nodesPerElement ** 2);
      if (!(element >= 0 && element * nodesPerElement < elements.length))
        throw new RangeError(`There is no element ${element}.`);
      scatterElement(values, scatter, element, nodesPerElement, matrix, scale);
    },
    add(dofA, dofB, value) {
      const row = Math.max(position[dofA], position[dofB]);
      const column = Math.min(position[dofA], position[dofB]);
      const block = row >= 0 ? blockAt(pattern, row >> 1, column >> 1) : -1;
      if (block < 0) throw new RangeError(`Dofs ${dofA} and ${dofB} share no element or link.`);
      values[4 * block + 2 * (column & 1) + (row & 1)] += value;
    },
    factor() {
      // Fixed dofs stay in the matrix as rows of the identity, which keeps every block 2 × 2.
      for (const entry of zeros) values[entry] = 0;
      for (const entry of ones) values[entry] = 1;
      factored = workspace.factor();
      return factored;
    },
    solve(loads) {
      if (!factored) throw new Error("The matrix has not been factored, or is not positive definite.");
      requireLength("loads", loads, position.length);
      for (let dof = 0; dof < loads.length; dof++) vector[position[dof]] = fixedByRank[position[dof]] ? 0 : loads[dof];
      workspace.solve();
      const solution = new Float64Array(loads.length);
      for (let dof = 0; dof < loads.length; dof++) solution[dof] = vector[position[dof]];
      return solution;
    },
  };
}

function requireLength(name: string, { length }: ArrayLike<number>, expected: number): void {
  if (length !== expected) throw new RangeError(`Expected ${expected} ${name}, but got ${length}.`);
}

function scatterElement(
  values: Float64Array,
  scatter: Int32Array,
  element: number,
  nodes: number,
  matrix: Float64Array,
  scale: number,
): void {
  const width = 2 * nodes;
  for (let a = 0, k = element * nodes * nodes; a < nodes; a++) {
    for (let b = 0; b < nodes; b++, k++) {
      const to = 4 * scatter[k];
      if (to < 0) continue;
      const from = 2 * (a * width + b);
      values[to] += scale * matrix[from];
      values[to + 1] += scale * matrix[from + width];
      values[to + 2] += scale * matrix[from + 1];
      values[to + 3] += scale * matrix[from + width + 1];
    }
  }
}
