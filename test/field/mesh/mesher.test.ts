import { describe, expect, test } from "vitest";
import { meshProblem } from "../../../src/field/mesh/mesher.js";
import { distance } from "../../../src/math/geometry/vector.js";
import { InputError } from "../../../src/problem/errors.js";
import { CASE_NAMES, caseProblem } from "../../support/cases.js";
import { member, pin, pointLoad, rect, roller } from "../../support/members.js";
import { checkMesh, leastAngleOf } from "./invariants.js";

const trianglesOf = (problem, elements) => checkMesh(problem, meshProblem(problem, { elements }));
const beamWith = (...openings) => caseProblem("plain-beam", { openings });

describe.each(CASE_NAMES)("%s", (name) => {
  test.each([300, 2000])("is tiled by about %i triangles with no angle under 25°", (elements) => {
    const triangles = trianglesOf(caseProblem(name), elements);
    expect(leastAngleOf(triangles)).toBeGreaterThan(25);
    expect(triangles.length / elements).toBeGreaterThan(0.8);
    expect(triangles.length / elements).toBeLessThan(elements < 1000 ? 1.6 : 1.2);
  });
});

test("elements are small at a re-entrant corner and at a plate's end", () => {
  const triangles = trianglesOf(caseProblem("opening-beam"), 2000);
  const sizeNear = (point) => {
    const gap = ({ corners }) => Math.max(...corners.map((corner) => distance(corner, point)));
    return Math.min(...triangles.map(gap));
  };
  expect(sizeNear([505, 505])).toBeLessThan(sizeNear([1700, 700]) / 3);
  expect(sizeNear([1070, 1200])).toBeLessThan(sizeNear([1700, 700]) / 2);
});

test("a circle of 720 sides costs no more than a coarse one", () => {
  const turns = Array.from({ length: 720 }, (_, i) => (i * Math.PI) / 360);
  const polygon = turns.map((turn) => [1000 + 300 * Math.cos(turn), 1000 + 300 * Math.sin(turn)]);
  const triangles = trianglesOf(beamWith({ polygon }), 400);
  expect(triangles.length).toBeLessThan(700);
  expect(leastAngleOf(triangles)).toBeGreaterThan(25);
});

test("a long sliver stays within the budget", () => {
  expect(trianglesOf(beamWith(rect(500, 2, 3400, 600)), 400).length).toBeLessThan(750);
});

test("a sharp corner spoils only the triangles near it", () => {
  const wedge = {
    polygon: [
      [0, 0],
      [4000, 0],
      [0, 500],
    ],
  };
  const problem = member(wedge, [pin("A", [200, 0]), roller("B", [2000, 0])], [pointLoad([0, 250], [10, 0])]);
  const poor = trianglesOf(problem, 1000).filter(({ leastAngle }) => leastAngle < 20);
  expect(poor.length).toBeGreaterThan(0);
  expect(poor.flatMap(({ corners }) => corners).filter(([x]) => x < 3500)).toEqual([]);
});

test("too fine a mesh is refused, with the limit", () => {
  const attempt = () => meshProblem(caseProblem("plain-beam"), { elements: 1e7 });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(/limit is 200000/);
});
