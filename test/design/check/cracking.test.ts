import { expect, test } from "vitest";
import { crackingLoad } from "../../../src/design/check/cracking.js";
import { analyseElastic } from "../../../src/field/elasticity/analyse.js";
import { problemFrom } from "../../../src/problem/read.js";

test("a slender beam in four-point bending cracks where M·y/I reaches the modulus of rupture", () => {
  const problem = problemFrom({
    code: "aci318-19",
    thickness: 200,
    cover: 30,
    concrete: { fc: 25 },
    steel: { fy: 420 },
    outline: { rect: { x: 0, y: 0, width: 12400, height: 1000 } },
    supports: [
      { name: "A", type: "pin", at: [200, 0], width: 300 },
      { name: "B", type: "roller", at: [12200, 0], width: 300 },
    ],
    loads: [4200, 8200].map((x, i) => ({ name: `P${i}`, at: [x, 1000], width: 1000, force: [0, -10] })),
  });
  // The centroid of a half disc of 60 mm lies 25 mm above the soffit.
  const stress = (10e3 * 4000 * (500 - 25)) / ((200 * 1000 ** 3) / 12);
  const { loadFactor, at } = crackingLoad(problem, analyseElastic(problem));
  expect(loadFactor / ((0.62 * 5) / stress)).toBeCloseTo(1, 1);
  expect(at[1]).toBeLessThan(30);
  expect(Math.abs(at[0] - 6200)).toBeLessThan(2100);
});
