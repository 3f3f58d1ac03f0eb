import { expect, test } from "vitest";
import { meshProblem } from "../../../src/field/mesh/mesher.js";
import { quadraticOf } from "../../../src/field/mesh/quadratic.js";
import { sum } from "../../../src/math/geometry/scalar.js";
import { embedder } from "../../../src/verify/nonlinear/embed.js";
import { rect } from "../../support/members.js";
import { beam } from "./members.js";

const mesh = quadraticOf(meshProblem(beam({ openings: [rect(500, 300, 200, 200)] }), { elements: 200 }));

test.each([
  [
    "across elements",
    [
      [1000, 100],
      [1800, 700],
    ],
    1000,
  ],
  [
    "along a face",
    [
      [0, 0],
      [3000, 0],
    ],
    3000,
  ],
  [
    "through an opening",
    [
      [100, 400],
      [1100, 400],
    ],
    800,
  ],
  [
    "along an opening's edge and beyond",
    [
      [100, 300],
      [1100, 300],
    ],
    1000,
  ],
])("a bar %s counts once, and has the strain of a quadratic movement", (_, [from, to], length) => {
  const points = embedder(mesh)([from, to]);
  expect(sum(points, (point) => point.length)).toBeCloseTo(length, 1);
  // u = x·y and v = 0, so εx = y and γ = x.
  const [c, s] = [0, 1].map((k) => (to[k] - from[k]) / Math.hypot(to[0] - from[0], to[1] - from[1]));
  for (const { element, shape, at } of points) {
    const nodes = [...mesh.elements.subarray(6 * element, 6 * element + 6)];
    const strain = sum(nodes, (node, k) => shape[2 * k] * mesh.points[2 * node] * mesh.points[2 * node + 1]);
    expect(strain).toBeCloseTo(c * c * at[1] + c * s * at[0], 5);
  }
});
