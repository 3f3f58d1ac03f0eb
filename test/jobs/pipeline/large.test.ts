import { expect, test } from "vitest";
import { bridgeCap, coupledWall } from "../../../benchmarks/large.js";
import { generate } from "../../../src/jobs/pipeline/generate.js";
import { problemFrom } from "../../../src/problem/read.js";
import { worstImbalance } from "../../support/statics.js";

const firstOf = async (file) => {
  const { candidates, designLoad } = (await generate(problemFrom(file))).result;
  expect(candidates[0].valid).toBe(true);
  expect(worstImbalance(candidates[0])).toBeLessThan(1e-4 * designLoad);
  return candidates[0];
};

test("a wall of six storeys gets straight bars, and its base takes the wind's shear", async () => {
  const { tieLayout, actions } = await firstOf(coupledWall(6));
  expect(tieLayout).toBe("orthogonal");
  const shearIn = (name) =>
    actions.filter(({ source }) => source === "base").reduce((sum, { forces }) => sum + forces[name][0], 0);
  expect(shearIn("west")).toBeCloseTo(-1.5 * 6 * 70, 1);
  expect(shearIn("east")).toBeCloseTo(1.5 * 6 * 70, 1);
});

test("a cap is checked in each of thirty combinations, though it is searched in a few", async () => {
  const { checks, members, nodes } = await firstOf(bridgeCap(30));
  expect(new Set(checks.filter(({ kind }) => kind === "equilibrium").map(({ combination }) => combination)).size).toBe(
    30,
  );
  // The overhang holds 1.25·500 + 1.75·350 kN at 1200 mm from its column, on a lever arm of less than the depth.
  const xOf = (id) => nodes.find((node) => node.id === id).x;
  const overColumn = members.filter(
    ({ from, to }) => Math.min(xOf(from), xOf(to)) < 1800 && Math.max(xOf(from), xOf(to)) > 1800,
  );
  expect(Math.max(...overColumn.map(({ forces }) => forces.c1))).toBeGreaterThan((1237.5 * 1100) / 1400);
});
