import { expect, test, vi } from "vitest";
import { followPath } from "../../../src/verify/nonlinear/load-path.js";

// A member of one freedom, whose load–deflection curve is given.
vi.mock("../../../src/verify/nonlinear/equilibrium.js", async (original) => ({
  ...(await original()),
  displace: () => {},
  equilibrate: ({ curve }, _, guess) => ({ displacements: guess, loadFactor: curve(guess[0]), converged: true }),
}));

function limitOf(curve) {
  const strengths = { concrete: 1, concreteModulus: 1 };
  const concrete = { strains: Float64Array.of(1), measure() {} };
  const structure = { curve, strengths, concrete, factor() {}, solver: { solve: () => Float64Array.of(1) } };
  return followPath(structure, Float64Array.of(1));
}

test.each([0.3, 1.1, 1.7, 2.4, 3, 3.9, 4.7])(
  "a peak of %f is found, though the load then drops by a quarter",
  (peak) => {
    const path = limitOf((x) => (x <= peak ? x : 0.75 * peak * (peak / x) ** 0.1));
    expect(path.limitFound).toBe(true);
    expect(path.peak.loadFactor / peak).toBeGreaterThan(0.97);
  },
);

test("a plateau is a limit, and a curve that keeps rising has none", () => {
  expect(limitOf((x) => Math.min(x, 2))).toMatchObject({ limitFound: true, peak: { loadFactor: 2 } });
  expect(limitOf((x) => x).limitFound).toBe(false);
});
