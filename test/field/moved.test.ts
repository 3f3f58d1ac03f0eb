import { expect, test } from "vitest";
import { analyseElastic, standardFieldOf } from "../../src/field/elasticity/analyse.js";
import { areaOfElement } from "../../src/field/elasticity/element.js";
import { stressSampler } from "../../src/field/elasticity/sample.js";
import { movedDensity, movedField } from "../../src/field/moved.js";
import { guideOf } from "../../src/field/tension/guide.js";
import { rasterOf } from "../../src/field/tension/stress-raster.js";
import { inverseOf, movedPoint } from "../../src/problem/move.js";
import { problemFrom } from "../../src/problem/read.js";
import { copyOf, LOPSIDED } from "../support/copies.js";

const move = { mirrored: true, shift: [20000, -3000] };
const problems = [LOPSIDED.wall, copyOf(LOPSIDED.wall, move)].map((file) => problemFrom(file));
const fields = problems.map(analyseElastic);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test("a mirrored member has the same normal stresses, and the opposite shear", () => {
  for (const point of [
    [700, 400],
    [2400, 2900],
    [5300, 1500],
  ]) {
    const [own, image] = fields.map((field, i) => {
      const state = field.states.find(({ combination }) => combination === "gale");
      return stressSampler(field)(state, i === 0 ? point : movedPoint(move, point));
    });
    expect([image.sx, image.sy, -image.txy]).toEqual(near([own.sx, own.sy, own.txy], 9));
  }
});

test("in either position, the field is in the user's order and its elements are anticlockwise", () => {
  fields.forEach(({ mesh, states }, i) => {
    expect(states.map(({ combination }) => combination)).toEqual(problems[i].combinations.map(({ name }) => name));
    expect(states[0].reactions.map(({ support }) => support)).toEqual(problems[i].supports.map(({ name }) => name));
    const areas = Array.from({ length: mesh.elements.length / 6 }, (_, element) => areaOfElement(mesh, element));
    expect(Math.min(...areas)).toBeGreaterThan(0);
  });
});

test("a field that is moved there and back is the same", () => {
  const there = movedField(move, fields[0], problems[0]);
  const back = movedField(inverseOf(move), there, problems[0]);
  expect(back.states).toEqual(fields[0].states);
  expect(back.mesh).toEqual({ ...fields[0].mesh, points: back.mesh.points });
  expect(Math.max(...back.mesh.points.map((value, i) => Math.abs(value - fields[0].mesh.points[i])))).toBeLessThan(
    1e-9,
  );
});

test("a field from another thread has the same standard position", () => {
  for (const [i, field] of fields.entries())
    expect(standardFieldOf(problems[i], structuredClone(field)).states).toEqual(
      standardFieldOf(problems[i], field).states,
    );
});

test("the guide's raster is that of the user's own field, and the zones are mirror images", () => {
  const guides = fields.map((field, i) => guideOf(problems[i], field));
  guides.forEach(({ raster }, i) => {
    const direct = rasterOf(problems[i], fields[i]);
    expect(raster.origin).toEqual(near(direct.origin, 3));
    expect([...raster.thicknesses]).toEqual(near([...direct.thicknesses], 5));
    const gaps = direct.stresses.flatMap((values, k) =>
      [...values].map((value, j) => Math.abs(value - raster.stresses[k][j]) || 0),
    );
    expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-3);
  });
  expect(guides[1].zones).toEqual(
    guides[0].zones.map((zone) => ({
      ...zone,
      centre: near(movedPoint(move, zone.centre), 6),
      direction: near([-zone.direction[0], zone.direction[1]], 12),
    })),
  );
});

test("a density field is mirrored row by row", () => {
  const grid = { volumeFraction: 0.3, cell: 10, columns: 3, rows: 2 };
  expect(movedDensity(move, { ...grid, origin: [5, 0], density: Float64Array.of(1, 2, 3, 4, 5, 6) })).toEqual({
    ...grid,
    origin: [20000 - 35, -3000],
    density: Float64Array.of(3, 2, 1, 6, 5, 4),
  });
});
