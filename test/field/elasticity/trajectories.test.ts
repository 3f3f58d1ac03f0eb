import { expect, test } from "vitest";
import { analyseElastic } from "../../../src/field/elasticity/analyse.js";
import { stressSampler } from "../../../src/field/elasticity/sample.js";
import { traceTrajectories } from "../../../src/field/elasticity/trajectories.js";
import { containsSegment } from "../../../src/math/geometry/region.js";
import { lerp, sub, unit } from "../../../src/math/geometry/vector.js";
import { caseProblem } from "../../support/cases.js";
import { member, pin, pointLoad, rect, roller } from "../../support/members.js";

test("uniform compression gives straight, evenly spaced lines, and no tension", () => {
  const supports = [pin("base", [1000, 0], { width: 2000 }), roller("side", [0, 1800], { anchored: true })];
  const problem = member(rect(0, 0, 2000, 2000), supports, [pointLoad([1000, 2000], [0, -100], { width: 2000 })]);
  const field = analyseElastic(problem);
  const lines = traceTrajectories(problem, field, field.states[0]);
  expect(new Set(lines.map(({ kind }) => kind))).toEqual(new Set(["compression"]));
  const places = lines.map(({ points }) => points[0][0]).sort((a, b) => a - b);
  expect(places.length).toBeGreaterThanOrEqual(20);
  places.slice(1).forEach((x, i) => expect(x - places[i]).toBeCloseTo(100, 3));
  for (const { points } of lines) expect(Math.abs(points.at(-1)[1] - points[0][1])).toBeGreaterThan(1950);
});

test("lines stay in the concrete and carry no shear", () => {
  const problem = caseProblem("duct-beam");
  const field = analyseElastic(problem);
  const sample = stressSampler(field, 1);
  const lines = traceTrajectories(problem, field, field.states[0]);
  expect(new Set(lines.map(({ kind }) => kind)).size).toBe(2);
  for (const { kind, points, stresses } of lines) {
    expect(stresses.every((stress) => stress > 0 === (kind === "tension"))).toBe(true);
    points.slice(1).forEach((point, i) => {
      const { sx, sy, txy } = sample(field.states[0], lerp(point, points[i], 0.5));
      const [c, s] = unit(sub(point, points[i]));
      expect(Math.abs((sy - sx) * c * s + txy * (c * c - s * s))).toBeLessThan(0.1 * Math.hypot(sx, sy, txy));
      expect(containsSegment(problem.region, [point, points[i]], 3)).toBe(true);
    });
  }
});

test("an unloaded member has no lines", () => {
  const problem = caseProblem("plain-beam");
  const field = analyseElastic({ ...problem, loads: [] });
  expect(traceTrajectories(problem, field, field.states[0])).toEqual([]);
});
