import { randomLcg } from "d3";
import Delaunator from "delaunator";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { benchMbb } from "../../../benchmarks/mbb.js";
import { createSparseSolver } from "../../../src/math/linalg/sparse-cholesky.js";

/** Graded six-node triangles; those with a corner where `isVoid` holds are left out. */
function triangles(count, random, isVoid) {
  const points = Array.from({ length: count }, () => [random() ** 2, random()]);
  const corners = Delaunator.from(points).triangles;
  const middles = new Map();
  const middle = (a, b) => {
    const key = Math.min(a, b) * count + Math.max(a, b);
    if (!middles.has(key)) middles.set(key, points.push(points[a].map((value, i) => (value + points[b][i]) / 2)) - 1);
    return middles.get(key);
  };
  const elements = [];
  for (let k = 0; k < corners.length; k += 3) {
    const [a, b, c] = corners.slice(k, k + 3);
    if (![a, b, c].some((node) => isVoid(...points[node])))
      elements.push(a, b, c, middle(a, b), middle(b, c), middle(c, a));
  }
  return { points: Float64Array.from(points.flat()), elements: Int32Array.from(elements), nodesPerElement: 6 };
}

const pair = (fixed) =>
  createSparseSolver({
    points: Float64Array.of(0, 0, 1, 0),
    elements: Int32Array.of(0, 1),
    nodesPerElement: 2,
    fixed: Uint8Array.from(fixed),
  });
const SPRING = Float64Array.of(1, 0, -1, 0, 0, 1, 0, -1, -1, 0, 1, 0, 0, -1, 0, 1);

describe("sparse Cholesky", () => {
  it.each([
    ["one triangle", 3, () => false],
    ["a graded mesh", 60, () => false],
    ["a hole and loose nodes", 70, (x, y) => Math.hypot(x - 0.4, y - 0.5) < 0.2],
    ["disconnected parts", 80, (_, y) => Math.abs(y - 0.5) < 0.15],
  ])("agrees with a dense solve on %s, and again after clearing", (_, count, isVoid) => {
    const random = randomLcg(count);
    const mesh = triangles(count, random, isVoid);
    const size = mesh.points.length;
    const fixed = Uint8Array.from(mesh.points, () => Number(random() < 0.1));
    const extraLinks = Int32Array.from({ length: count % 20 ? 6 : 0 }, (_, k) => k);
    const solver = createSparseSolver({ ...mesh, fixed, extraLinks });
    for (const scale of [1, 3]) {
      solver.clear();
      const dense = Matrix.eye(size);
      for (let dof = 0; dof < size; dof++) solver.add(dof, dof, 1);
      for (let element = 0; element < mesh.elements.length / 6; element++) {
        const root = Matrix.rand(12, 12, { random });
        const matrix = root.mmul(root.transpose());
        solver.addElement(element, Float64Array.from(matrix.to1DArray()), scale);
        const dofs = [...mesh.elements.slice(6 * element, 6 * element + 6)].flatMap((node) => [2 * node, 2 * node + 1]);
        dofs.forEach((a, i) => dofs.forEach((b, j) => dense.set(a, b, dense.get(a, b) + scale * matrix.get(i, j))));
      }
      for (let k = 0; k < extraLinks.length; k += 2) {
        const [a, b] = [2 * extraLinks[k], 2 * extraLinks[k + 1] + 1];
        solver.add(a, b, 0.4);
        dense.set(a, b, dense.get(a, b) + 0.4).set(b, a, dense.get(a, b));
      }
      const loads = mesh.points.map(() => random() - 0.5);
      const free = [...fixed.keys()].filter((dof) => !fixed[dof]);
      const expected = new Float64Array(size);
      solve(dense.selection(free, free), Matrix.columnVector(free.map((dof) => loads[dof])))
        .to1DArray()
        .forEach((value, k) => (expected[free[k]] = value));
      expect(solver.factor()).toBe(true);
      solver.solve(loads).forEach((value, dof) => expect(value).toBeCloseTo(expected[dof], 10));
    }
  });

  it.each([0, -1, NaN, Infinity])("refuses a stiffness of %d, and recovers", (stiffness) => {
    const solver = pair([1, 1, 0, 0]);
    solver.addElement(0, SPRING, stiffness);
    expect(solver.factor()).toBe(false);
    expect(() => solver.solve(new Float64Array(4))).toThrow("not positive definite");
    solver.clear();
    solver.addElement(0, SPRING, 4);
    expect(solver.factor()).toBe(true);
    expect([...solver.solve(Float64Array.of(9, 9, 2, 8))]).toEqual([0, 0, 0.5, 2]);
  });

  it.each([0.1, 0.3, 0.7, 3e9])("refuses a floating spring of stiffness %d", (stiffness) => {
    const solver = pair([0, 1, 0, 1]);
    solver.addElement(0, SPRING, stiffness);
    expect(solver.factor()).toBe(false);
  });

  it("gives zeros where everything is fixed", () => {
    const solver = pair([1, 1, 1, 1]);
    expect(solver.factor()).toBe(true);
    expect([...solver.solve(Float64Array.of(1, 2, 3, 4))]).toEqual([0, 0, 0, 0]);
  });

  it("names what is wrong with a call", () => {
    expect(() => pair([0])).toThrow("Expected 4 fixed flags");
    expect(() => pair([0, 0, 0, 0]).add(0, 7, 1)).toThrow("share no element");
    expect(() => pair([0, 0, 0, 0]).addElement(1, SPRING)).toThrow("no element 1");
  });
});

it("gives the compliance of the DTU topology optimisation code for the 60 × 20 MBB beam", () => {
  // Its first step has density 0.5 and penalty 3 throughout.
  expect(benchMbb(60, 20).compliance / 0.5 ** 3).toBeCloseTo(1007.022, 2);
});
