// Which supports bear and which lift off, from the small system that the flexibility method leaves.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { maxBy, sum } from "../../math/geometry/scalar.js";

/** One direction in which a plate holds the member. */
export interface Link {
  readonly support: number;
  /** True of the normal direction of a support that is not anchored. */
  readonly pressesOnly: boolean;
}

/**
 * Symmetric equations, matrix · unknowns = rightSide. The unknowns are the links' forces, then any rigid-body
 * movements; the rows say that each link's gap is closed, then that the member is in equilibrium.
 */
export interface ContactSystem {
  readonly links: readonly Link[];
  readonly matrix: readonly (readonly number[])[];
  readonly rightSide: readonly number[];
  /** Smaller forces are rounding. */
  readonly noise: number;
}

export interface Contact {
  readonly unknowns: readonly number[];
  readonly lifted: readonly number[];
  /** Supports that cannot pull, but must: the hardest pulled first. */
  readonly pulling: readonly number[];
}

interface Trial extends Contact {
  /** The lifted support that the member sinks into the most. */
  readonly sunk?: number;
}

/** Undefined where even all supports together cannot balance the loads. */
export function findContact(system: ContactSystem): Contact | undefined {
  const allHeld = tryLifting(system, []);
  const seen = new Set([""]);
  let trial = allHeld;
  for (let step = 0; trial && step < 4 * system.links.length + 1; step++) {
    if (trial.pulling.length === 0 && trial.sunk === undefined) return trial;
    trial = nextTrial(system, trial, seen);
  }
  return allHeld;
}

function nextTrial(system: ContactSystem, { lifted, pulling, sunk }: Trial, seen: Set<string>): Trial | undefined {
  const without = (support: number): number[] => lifted.filter((other) => other !== support);
  const options = [
    ...(sunk === undefined ? [] : [without(sunk)]),
    ...pulling.map((support) => [...lifted, support]),
    // Lifting one support may tip the member back onto another.
    ...pulling.flatMap((support) => lifted.map((other) => [...without(other), support])),
  ];
  for (const option of options) {
    const key = String(option.sort((a, b) => a - b));
    const trial = seen.has(key) ? undefined : tryLifting(system, option);
    seen.add(key);
    if (trial) return trial;
  }
  return undefined;
}

/** Undefined where the other supports cannot balance the loads. */
function tryLifting({ links, matrix, rightSide, noise }: ContactSystem, lifted: readonly number[]): Trial | undefined {
  const active = [...rightSide.keys()].filter((i) => i >= links.length || !lifted.includes(links[i].support));
  const solution = leastNormSolution(
    active.map((i) => active.map((j) => matrix[i][j])),
    active.map((i) => rightSide[i]),
  );
  const unknowns = rightSide.map((_, i) => solution[active.indexOf(i)] ?? 0);
  const gaps = rightSide.map((value, i) => sum(matrix[i], (entry, j) => entry * unknowns[j]) - value);
  if (gaps.slice(links.length).some((unbalanced) => Math.abs(unbalanced) > noise)) return undefined;
  const normals = [...links.keys()].filter((i) => links[i].pressesOnly);
  const pulled = normals.filter((i) => unknowns[i] < -noise).sort((i, j) => unknowns[i] - unknowns[j]);
  const sunken = normals.filter((i) => lifted.includes(links[i].support) && gaps[i] < -1e-3 * noise);
  const deepest = maxBy(sunken, (i) => -gaps[i]);
  const sunk = deepest === undefined ? undefined : links[deepest].support;
  return { unknowns, lifted, pulling: pulled.map((i) => links[i].support), sunk };
}

/** The matrix is singular where the member could slide, as on rollers alone, and no load makes it. */
function leastNormSolution(matrix: number[][], rightSide: number[]): number[] {
  if (rightSide.length === 0) return [];
  const { leftSingularVectors, rightSingularVectors, diagonal } = new SingularValueDecomposition(matrix);
  const projected = Matrix.rowVector(rightSide).mmul(leftSingularVectors).getRow(0);
  const scaled = projected.map((value, i) => (diagonal[i] > 1e-12 * diagonal[0] ? value / diagonal[i] : 0));
  return rightSingularVectors.mmul(Matrix.columnVector(scaled)).getColumn(0);
}
