import { deviation, mean } from "d3";
import { describe, expect, it } from "vitest";
import { flexure } from "../../../src/verify/classical/flexure/flexure.js";
import { TESTED, testedBeam } from "./beams.js";
import { applied, near } from "./helpers.js";

const results = TESTED.map((beam) => ({ ...beam, found: applied(flexure(testedBeam(beam))) }));

describe.each(results)("beam $name", ({ name, found, model, deflection, plastic }) => {
  it("has the published peak load and deflection", () => {
    near(found.peakLoad, model, 0.015);
    near(found.peakDeflection, deflection, 0.05);
  });

  it("carries about 7% more with the exact stress block", () => near(found.exact.peak.load / model, 1.07, 0.01));

  it("has a rigid-plastic load within 7% of the published one", () => near(found.plasticLoad, plastic, 0.07));

  it("has curves that never turn back", () => {
    for (const { points } of [found.published, found.exact])
      expect(points).toEqual(points.toSorted((a, b) => a[0] - b[0]));
  });

  it("cracks, yields and peaks in that order", () => {
    // The triangular block of the heavily reinforced B2 is at its strongest before the steel yields.
    for (const curve of name === "B2" ? [found.exact] : [found.published, found.exact]) {
      expect(curve.cracking.load).toBeLessThan(curve.yield.load);
      expect(curve.yield.deflection).toBeLessThan(curve.peak.deflection);
    }
  });
});

it("matches the tests as the source does", () => {
  const ratios = results.map(({ found, test }) => found.peakLoad / test);
  expect(mean(ratios)).toBeCloseTo(1, 1);
  expect(deviation(ratios)).toBeCloseTo(0.1, 1);
});

describe("a singly reinforced beam", () => {
  const [{ found, b, fcm, fy, a1, L, Ecm, Es }] = results;
  const [area, d] = [200 * Math.PI, 215];

  it("has the rigid-plastic load of the closed form", () =>
    near(found.plasticLoad, (2 * area * fy * (d - (area * fy) / (2 * fcm * b))) / a1 / 1000, 1e-6));

  it("starts with the stiffness of the cracked elastic section", () => {
    const transformed = (Es / Ecm) * area;
    const x = (Math.sqrt(transformed ** 2 + 2 * b * transformed * d) - transformed) / b;
    const inertia = (b * x ** 3) / 3 + transformed * (d - x) ** 2;
    const [deflection, load] = found.exact.points[5];
    near(deflection, (load * a1 * (3 * L ** 2 - 4 * a1 ** 2)) / (48 * Ecm * inertia), 1e-5);
  });

  it("has no yield point where the concrete crushes first", () => {
    const heavy = applied(flexure(testedBeam({ ...TESTED[0], bottom: [8, 32], fcm: 20, Ecm: 27 })));
    expect(heavy.published.yield).toBeUndefined();
  });
});

it.each([
  [/no reinforcement/, { reinforcement: [] }],
  [/symmetrically/, { loads: [{ name: "P", at: [750, 250], width: 100, force: [0, -50] }] }],
  [
    /below mid-depth/,
    {
      reinforcement: [
        {
          path: [
            [0, 35],
            [1000, 35],
          ],
          area: 600,
        },
      ],
    },
  ],
])("says why it does not apply: %s", (reason, changes) =>
  expect(flexure(testedBeam(TESTED[0], changes))).toMatch(reason),
);
