import { expect } from "vitest";
import { areaOf, clearanceAt, ringsOf, sizeOf } from "../../../src/math/geometry/region.js";
import { sum } from "../../../src/math/geometry/scalar.js";
import { cross, degreesBetween, distance, lerp, sub, unit } from "../../../src/math/geometry/vector.js";
import { plateEnds } from "../../../src/problem/loading.js";

const anglesOf = (ring) =>
  ring.map((p, i) => degreesBetween(unit(sub(ring.at(i - 1), p)), unit(sub(ring[(i + 1) % ring.length], p))));

/** Asserts that the mesh tiles the problem's concrete. Returns its triangles, each with its corners and least angle. */
export function checkMesh(problem, { points, triangles }) {
  const { region } = problem;
  const nodes = Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i], points[2 * i + 1]]);
  const cells = Array.from({ length: triangles.length / 3 }, (_, t) => [...triangles.subarray(3 * t, 3 * t + 3)]);
  const shapes = cells.map((cell) => cell.map((node) => nodes[node]));
  const areas = shapes.map(([a, b, c]) => cross(sub(b, a), sub(c, a)) / 2);
  expect(
    areas.filter((area) => !(area > 0)),
    "flat or clockwise triangles",
  ).toEqual([]);
  expect(Math.abs(sum(areas, (area) => area) / areaOf(region) - 1), "area").toBeLessThan(0.005);
  expect(new Set(triangles).size, "nodes in use").toBe(nodes.length);

  const edges = cells.flatMap((cell) => cell.map((node, k) => [node, cell[(k + 1) % 3]]));
  const keys = new Set(edges.map(String));
  expect(keys.size, "each edge once in each direction").toBe(edges.length);
  const rim = edges.filter(([a, b]) => !keys.has(`${b},${a}`));
  const strays = rim.map(([a, b]) => Math.abs(clearanceAt(region, lerp(nodes[a], nodes[b], 0.5))));
  expect(Math.max(...strays), "free edges lie on faces").toBeLessThan(0.002 * sizeOf(region));
  const euler = nodes.length - (edges.length + rim.length) / 2 + cells.length;
  expect(euler, "Euler's formula").toBe(2 - ringsOf(region).length);

  for (const end of [...problem.supports, ...problem.loads].flatMap(({ plate }) => plateEnds(plate))) {
    expect(
      nodes.some((node) => distance(node, end) < 0.1),
      `a node at the plate end ${end}`,
    ).toBe(true);
  }
  return shapes.map((corners) => ({ corners, leastAngle: Math.min(...anglesOf(corners)) }));
}

export const leastAngleOf = (triangles) => triangles.reduce((least, t) => Math.min(least, t.leastAngle), 60);
