import { expect, test } from "vitest";
import { optimiseDensity } from "../../../src/field/topology/simp.js";
import { skeletonOf } from "../../../src/field/topology/skeleton.js";
import { distanceToSegment } from "../../../src/math/geometry/segment.js";
import { distance } from "../../../src/math/geometry/vector.js";
import { CASE_NAMES, caseProblem } from "../../support/cases.js";

/** Bars five cells wide, on cells of 10 mm. */
function painted(bars) {
  const density = new Float64Array(80 * 50).map((_, index) => {
    const centre = [10 * (index % 80) + 5, 10 * Math.floor(index / 80) + 5];
    return Number(bars.some((bar) => distanceToSegment(centre, bar) < 25));
  });
  return { volumeFraction: 0.2, origin: [0, 0], cell: 10, columns: 80, rows: 50, density };
}

const [A, B, C, D] = [
  [100, 60],
  [700, 60],
  [700, 440],
  [100, 440],
];

test.each([
  [
    "a triangle",
    [
      [A, B],
      [B, [400, 440]],
      [[400, 440], A],
    ],
    [A, B, [400, 440]],
    3,
  ],
  [
    "a cross",
    [
      [A, C],
      [B, D],
    ],
    [A, B, C, D, [400, 250]],
    4,
  ],
  [
    "a bent bar",
    [
      [A, B],
      [B, C],
    ],
    [A, B, C],
    2,
  ],
  [
    "a bar with a bump",
    [
      [A, B],
      [
        [400, 60],
        [400, 90],
      ],
    ],
    [A, B],
    1,
  ],
  ["nothing", [], [], 0],
])("%s gives its own nodes and bars", (_, bars, corners, edgeCount) => {
  const { nodes, edges } = skeletonOf(painted(bars));
  expect([nodes.length, edges.length]).toEqual([corners.length, edgeCount]);
  for (const corner of corners) expect(Math.min(...nodes.map((node) => distance(node, corner)))).toBeLessThan(45);
});

test.each(CASE_NAMES)("%s gives a few nodes, each on an edge", (name) => {
  const { nodes, edges } = skeletonOf(optimiseDensity(caseProblem(name), 0.3));
  expect(nodes.length).toBeGreaterThanOrEqual(3);
  expect(nodes.length).toBeLessThanOrEqual(40);
  expect(new Set(edges.flat()).size).toBe(nodes.length);
});
