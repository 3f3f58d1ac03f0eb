import { expect, it } from "vitest";
import { analyseElastic } from "../../../src/field/elasticity/analyse.js";
import { problemFrom } from "../../../src/problem/read.js";
import { codeFor } from "../../../src/rules/codes/index.js";
import { elasticSteel, membraneDesign } from "../../../src/verify/classical/elastic-steel.js";
import { failing, near, rect } from "./helpers.js";

it.each([
  [
    [0, 0, 2],
    [2, 2, 4],
  ],
  [
    [3, -1, -2],
    [5, 1, 4],
  ],
  [
    [1, -4, 2],
    [2, 0, 5],
  ],
  [
    [-4, 1, 2],
    [0, 2, 5],
  ],
  [
    [-6, -3, 2],
    [0, 0, 7],
  ],
])("shares the stresses %j between steel and concrete", ([sx, sy, txy], expected) =>
  expect(membraneDesign({ sx, sy, txy })).toEqual(expected),
);

/** A strip, 6000 × 400 × 200, built in at its left end, with line loads on the halves of its right end. */
function strip(upper, lower, combinations = { c: { P: 1 } }) {
  const pull = (name, y, load) => ({ name, case: "P", from: [6000, y], to: [6000, y + 200], perLength: [load, 0] });
  const problem = problemFrom({
    ...{ code: "ec2-2004", thickness: 200, cover: 30, concrete: { fc: 30 }, steel: { fy: 460 } },
    outline: rect(0, 0, 6000, 400),
    supports: [{ name: "A", type: "fixed", from: [0, 0], to: [0, 400] }],
    loads: [pull("upper", 200, upper), pull("lower", 0, lower)],
    combinations,
  });
  return elasticSteel(problem, codeFor(problem), analyseElastic(problem));
}

const kg = (force) => ((1000 * force) / 400) * 6000 * 7.85e-6;

it("gives a tie the steel of its force", () => {
  const found = strip(1000, 1000);
  near(found.required.horizontal, kg(400), 0.01);
  near(found.tieForce, 400, 0.04);
  const { horizontal, columns, rows } = found.map;
  near(horizontal[Math.floor(rows / 2) * columns + 50], 2500);
});

it("gives pure bending the tension of its triangle, 1.5·M/h, on both faces where it reverses", () => {
  near(strip(500, -500).required.horizontal, kg(75), 0.04);
  near(strip(500, -500, { up: { P: 1 }, down: { P: -1 } }).required.horizontal, 2 * kg(75), 0.04);
});

it("needs only the mesh in compression, and fails where the concrete does", () => {
  const sound = strip(-2000, -2000);
  near(sound.steel.total, sound.steel.mesh, 0.01);
  expect(failing(sound)).toEqual([]);
  expect(failing(strip(-4200, -4200))).toEqual(["concrete"]);
});
