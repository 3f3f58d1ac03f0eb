import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyseElastic } from "../../../src/field/elasticity/analyse.js";
import { nodalStresses, stiffnessOf } from "../../../src/field/elasticity/element.js";
import { plateSpreader } from "../../../src/field/elasticity/plates.js";
import { principalOf } from "../../../src/field/elasticity/principal.js";
import { responder, restraintOf } from "../../../src/field/elasticity/restraint.js";
import { stressSampler } from "../../../src/field/elasticity/sample.js";
import { meshProblem } from "../../../src/field/mesh/mesher.js";
import { boundaryEdges, quadraticOf } from "../../../src/field/mesh/quadratic.js";
import { sum } from "../../../src/math/geometry/scalar.js";
import { createSparseSolver } from "../../../src/math/linalg/sparse-cholesky.js";
import { caseProblem } from "../../support/cases.js";
import { member, pin, pointLoad, rect, roller } from "../../support/members.js";

function samplerOf(problem) {
  const field = analyseElastic(problem);
  return (point) => stressSampler(field)(field.states[0], point);
}

const line = (name, from, to, perLength) => ({ name, from, to, perLength });

test.each(["opening-beam", "duct-beam"])("%s matches FreeFEM within 2% of its largest listed stress", (name) => {
  const table = readFileSync(new URL("../../fixtures/cases/stresses.tsv", import.meta.url), "utf8");
  const rows = table
    .split("\n")
    .filter((row) => row.startsWith(name))
    .map((row) => row.split("\t").slice(1).map(Number));
  const largest = Math.max(...rows.flatMap((row) => row.slice(2).map(Math.abs)));
  const stressAt = samplerOf(caseProblem(name));
  expect(rows.length).toBeGreaterThan(4);
  for (const [x, y, ...expected] of rows) {
    const { sx, sy, txy } = stressAt([x, y]);
    [sx, sy, txy].forEach((value, k) => expect(Math.abs(value - expected[k])).toBeLessThan(0.02 * largest));
  }
});

test("patch test: a uniform stress is exact at every node, and so is the strain", () => {
  const supports = [pin("base", [1000, 0], { width: 2000 }), roller("side", [0, 500], { width: 1000 })];
  const loads = [
    line("top", [0, 1000], [2000, 1000], [50, -300]),
    line("right", [2000, 0], [2000, 1000], [-100, 50]),
    line("left", [0, 0], [0, 1000], [0, -50]),
  ];
  const { mesh, states } = analyseElastic(member(rect(0, 0, 2000, 1000), supports, loads));
  const exact = [-1, -3, 0.5];
  expect(Math.max(...states[0].stresses.map((value, i) => Math.abs(value - exact[i % 3])))).toBeLessThan(1e-7);
  const uxAt = (x) =>
    states[0].displacements[mesh.points.findIndex((v, i) => i % 2 === 0 && v === x && mesh.points[i + 1] === 0)];
  expect(uxAt(2000) - uxAt(0)).toBeCloseTo((2000 * (-1 + 0.2 * 3)) / (4700 * Math.sqrt(30)), 8);
});

test("a column under its own weight has σy = −γ·depth", () => {
  const supports = [pin("base", [500, 0], { width: 1000 }), roller("side", [0, 2800], { anchored: true })];
  const loads = [line("top", [0, 3000], [1000, 3000], [0, -100])];
  const stressAt = samplerOf(member(rect(0, 0, 1000, 3000), supports, loads, { selfWeight: { unitWeight: 25 } }));
  for (const y of [0, 700, 2900]) expect(stressAt([130, y]).sy).toBeCloseTo(-1 - 25e-6 * (3000 - y), 7);
});

test("Kirsch: a small round hole triples the stress", () => {
  const supports = [pin("base", [3000, 0], { width: 6000 }), roller("side", [0, 5800], { anchored: true })];
  const openings = [{ circle: { x: 3000, y: 3000, diameter: 300 } }];
  const loads = [line("top", [0, 6000], [6000, 6000], [0, -100])];
  const stressAt = samplerOf(member(rect(0, 0, 6000, 6000), supports, loads, { openings }));
  expect(Math.abs(stressAt([3150, 3000]).sy / -3 - 1)).toBeLessThan(0.03);
  expect(Math.abs(stressAt([3000, 3150]).sx - 1)).toBeLessThan(0.05);
  expect(stressAt([3300, 3000]).sy).toBeCloseTo(-(1 + 1 / 8 + 3 / 32), 1);
  expect(stressAt([3000, 3000])).toBeUndefined();
});

/** Timoshenko and Goodier §22: a beam of span 2 and depth 1 (in metres) under a unit load on its top. */
function beamStress(xMm, yMm) {
  const [x, y] = [xMm / 1000 - 1, 0.5 - yMm / 1000];
  return [6 * (1 - x * x) * y + 4 * y ** 3 - 0.6 * y, -2 * y ** 3 + 1.5 * y - 0.5, 6 * (0.25 - y * y) * x];
}

/** The root mean square of the error in the nodal stresses, under the exact tractions. */
function beamError(elements) {
  const problem = member(
    rect(0, 0, 2000, 1000),
    [pin("A", [100, 0]), roller("B", [1900, 0])],
    [pointLoad([1000, 1000], [0, -1])],
  );
  const mesh = quadraticOf(meshProblem(problem, { elements }));
  const { points } = mesh;
  const loads = new Float64Array(points.length);
  for (const nodes of boundaryEdges(mesh)) {
    const [x, y] = points.subarray(2 * nodes[0]);
    const [dx, dy] = [points[2 * nodes[2]] - x, points[2 * nodes[2] + 1] - y];
    for (const [t, weight] of [
      [0.5 - 0.15 ** 0.5, 5 / 18],
      [0.5, 8 / 18],
      [0.5 + 0.15 ** 0.5, 5 / 18],
    ]) {
      const [sx, sy, txy] = beamStress(x + t * dx, y + t * dy);
      [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)].forEach((shape, k) => {
        loads[2 * nodes[k]] += weight * shape * (sx * dy - txy * dx);
        loads[2 * nodes[k] + 1] += weight * shape * (txy * dy - sy * dx);
      });
    }
  }
  const restraint = restraintOf(points, problem.supports, problem.supports.map(plateSpreader(mesh)));
  const solver = createSparseSolver({ ...mesh, nodesPerElement: 6, fixed: restraint.fixed });
  const count = mesh.elements.length / 6;
  for (let element = 0; element < count; element++) solver.addElement(element, stiffnessOf(mesh, element));
  solver.factor();
  const stresses = [...nodalStresses(mesh, responder(restraint, solver)(loads).displacements, 1)];
  const exact = (i) => beamStress(...points.subarray(2 * Math.floor(i / 3), 2 * Math.floor(i / 3) + 2))[i % 3];
  return {
    size: count ** -0.5,
    error: Math.sqrt(sum(stresses, (value, i) => (value - exact(i)) ** 2) / stresses.length),
  };
}

test("stresses converge with the square of the element size", () => {
  const [coarse, fine] = [400, 6400].map(beamError);
  const rate = Math.log(coarse.error / fine.error) / Math.log(coarse.size / fine.size);
  expect(rate).toBeGreaterThan(1.85);
  expect(rate).toBeLessThan(2.4);
});

test("principal stresses follow Mohr's circle", () => {
  expect(principalOf({ sx: 4, sy: -2, txy: 4 })).toEqual({
    major: 6,
    minor: -4,
    angle: expect.closeTo(Math.atan(0.5), 12),
  });
});
