import { createSparseSolver, type SparseSystem } from "../src/math/linalg/sparse-cholesky.js";

const POISSON = 0.3;
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The bilinear unit square in plane stress with E = 1, integrated in closed form. */
function squareStiffness(): Float64Array {
  const shear = (1 - POISSON) / 2;
  return new Float64Array(64).map((_, entry) => {
    const row = entry >> 3,
      column = entry & 7;
    const [a, b] = [row, column].map((dof) => CORNERS[dof >> 1].map((side) => 2 * side - 1));
    // ∫ ∂Na/∂i · ∂Nb/∂j over the square.
    const integral = (i: number, j: number): number =>
      ((a[i] * b[j]) / 4) * (i === j ? 1 + (a[1 - i] * b[1 - i]) / 3 : 1);
    const i = row & 1,
      j = column & 1;
    const value =
      i === j ? integral(i, i) + shear * integral(1 - i, 1 - i) : POISSON * integral(i, j) + shear * integral(j, i);
    return value / (1 - POISSON ** 2);
  });
}

/** Half a simply supported beam: symmetry on the left edge, a roller at the bottom right. */
function halfBeam(nx: number, ny: number): SparseSystem {
  const points = new Float64Array(2 * (nx + 1) * (ny + 1));
  const elements = new Int32Array(4 * nx * ny);
  const fixed = new Uint8Array(points.length);
  const node = (x: number, y: number): number => x * (ny + 1) + y;
  for (let x = 0; x <= nx; x++) {
    for (let y = 0; y <= ny; y++) {
      points.set([x, y], 2 * node(x, y));
      if (x < nx && y < ny)
        elements.set(
          CORNERS.map(([dx, dy]) => node(x + dx, y + dy)),
          4 * (x * ny + y),
        );
      if (x === 0) fixed[2 * node(x, y)] = 1;
    }
  }
  fixed[2 * node(nx, 0) + 1] = 1;
  return { points, elements, nodesPerElement: 4, fixed };
}

export function secondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** `seconds` is the median of seven numeric factorisations, each with one solve. */
export function benchMbb(
  nx: number,
  ny: number,
): Record<"dofs" | "compliance" | "seconds" | "setupSeconds" | "assemblySeconds", number> {
  const system = halfBeam(nx, ny);
  const start = performance.now();
  const solver = createSparseSolver(system);
  const setupSeconds = (performance.now() - start) / 1000;
  const stiffness = squareStiffness();
  const assemblySeconds = secondsOf(() => {
    for (let element = 0; element < nx * ny; element++) solver.addElement(element, stiffness);
  });
  const loaded = 2 * ny + 1;
  const loads = new Float64Array(system.fixed.length);
  loads[loaded] = -1;
  let compliance = NaN;
  const times = Array.from({ length: 7 }, () =>
    secondsOf(() => {
      solver.factor();
      compliance = -solver.solve(loads)[loaded];
    }),
  );
  const dofs = system.fixed.filter((flag) => !flag).length;
  return { dofs, compliance, seconds: times.sort((a, b) => a - b)[3], setupSeconds, assemblySeconds };
}
