import { expect, test } from "vitest";
import { rasterOver } from "../../../src/field/topology/raster.js";
import { optimiseDensity } from "../../../src/field/topology/simp.js";
import { areaOf } from "../../../src/math/geometry/region.js";
import { sum } from "../../../src/math/geometry/scalar.js";
import { CASE_NAMES, caseProblem } from "../../support/cases.js";
import { member, pin, pointLoad, rect, roller } from "../../support/members.js";

const densityAt = ({ density, origin, cell, columns }, x, y) =>
  density[Math.floor((y - origin[1]) / cell) * columns + Math.floor((x - origin[0]) / cell)];

test.each(CASE_NAMES)("the raster of %s holds its exact area", (name) => {
  const { region } = caseProblem(name);
  const { shares, cell } = rasterOver(region, 2400);
  expect(sum([...shares], (share) => share * cell * cell) / areaOf(region)).toBeCloseTo(1, 6);
});

test("the volume is the one asked for", () => {
  const problem = caseProblem("corbel");
  const { density, cell } = optimiseDensity(problem, 0.3);
  const { cells, shares } = rasterOver(problem.region, 1600);
  expect(sum([...cells], (index, i) => density[index] * shares[i] * cell * cell) / areaOf(problem.region)).toBeCloseTo(
    0.3,
    3,
  );
});

test.each(["plain-beam", "dapped-beam", "storey-wall"])("%s is symmetric, and so is its density", (name) => {
  const { density, columns } = optimiseDensity(
    caseProblem(name, { selfWeight: { unitWeight: 25, ...(name === "storey-wall" && { case: "G" }) } }),
    0.25,
  );
  const mirrored = (index) => density[index + columns - 1 - 2 * (index % columns)];
  expect(Math.max(...density.map((value, index) => Math.abs(value - mirrored(index))))).toBeLessThan(0.01);
});

test("a central load makes two struts and a tie, since the roller does not clamp", () => {
  // The struts run from the supports to the ends of the loading plate.
  const field = optimiseDensity(caseProblem("plain-beam"), 0.2);
  for (const [x, y] of [
    [1075, 1000],
    [3325, 1000],
    [2200, 20],
  ])
    expect(densityAt(field, x, y)).toBeGreaterThan(0.8);
  for (const [x, y] of [
    [2200, 900],
    [200, 1800],
  ])
    expect(densityAt(field, x, y)).toBeLessThan(0.05);
});

test("a pier thinner than a cell still carries its load", () => {
  const supports = [pin("A", [100, 0]), roller("B", [5900, 0])];
  const problem = member(rect(0, 0, 6000, 4000), supports, [pointLoad([600, 4000], [0, -100])], {
    openings: [rect(50, 500, 3000, 1500)],
  });
  const field = optimiseDensity(problem, 0.2);
  expect(field.cell).toBeGreaterThan(50);
  expect(densityAt(field, 25, 1200)).toBeGreaterThan(0.9);
  expect(densityAt(field, 1500, 1200)).toBe(0);
});

test("every combination gets its load path", () => {
  const loads = [pointLoad([700, 2000], [0, -100], { case: "L" }), pointLoad([3700, 2000], [0, -100], { case: "R" })];
  const field = optimiseDensity(
    caseProblem("plain-beam", { loads, combinations: { left: { L: 1 }, right: { R: 1 } } }),
    0.25,
  );
  for (const x of [700, 3700]) expect(densityAt(field, x, 1950)).toBeGreaterThan(0.8);
});
