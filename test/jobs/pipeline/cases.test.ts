import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate } from "../../../src/jobs/pipeline/generate.js";
import { CASE_NAMES, caseProblem } from "../../support/cases.js";
import { linesOf, tensionOf, tiesAcross, worstImbalance } from "../../support/statics.js";

const targets = readFileSync(new URL("../../fixtures/cases/targets.tsv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([name, ties, members, tieWork]) => ({ name, ties, members: Number(members), tieWork: Number(tieWork) }));

const results = new Map();
async function resultOf(name) {
  if (!results.has(name)) results.set(name, (await generate(caseProblem(name))).result);
  return results.get(name);
}

// A force under a ten-thousandth of the load is no force, here as in the checker.
const isOrthogonal = (candidate, load) =>
  linesOf(candidate).every((line) => tensionOf(line) < 1e-4 * load || Math.min(...line.axis.map(Math.abs)) < 0.002);

describe.each(CASE_NAMES)("%s", (name) => {
  test("every candidate is valid and in balance, and none is lighter than the first without a reason given", async () => {
    const { candidates, designLoad } = await resultOf(name);
    for (const candidate of candidates) {
      expect(candidate.valid).toBe(true);
      expect(worstImbalance(candidate)).toBeLessThan(1e-4 * designLoad);
      expect(candidate.fit.bareZones.length === 0).toBe(candidate.fit.fits);
    }
    const weight = ({ steel }) => steel.total + steel.fittings;
    expect(candidates[0].fit.fits).toBe(true);
    for (const other of candidates)
      expect(other.passedOver.length > 0, other.id).toBe(weight(other) < weight(candidates[0]));
  });

  test("the list has a design without inclined ties, and the one that follows the field", async () => {
    const { candidates } = await resultOf(name);
    expect(candidates.some(({ inclinedTies }) => inclinedTies === 0)).toBe(true);
    const following = candidates.find(({ notes }) => notes.includes("follows the elastic field most closely"));
    expect(following.origin).toMatch(/SIMP|trajectories/);
  });

  test("a candidate comes within 1.25 of each reference truss's tie work, without many more members", async () => {
    const { candidates, designLoad } = await resultOf(name);
    for (const target of targets.filter((each) => each.name === name)) {
      const eligible = candidates.filter(
        (each) =>
          each.members.length <= 1.5 * target.members + 4 && (target.ties === "any" || isOrthogonal(each, designLoad)),
      );
      expect(Math.min(...eligible.map(({ steel }) => steel.tieWork)) / target.tieWork, target.ties).toBeLessThan(1.25);
    }
  });
});

test.each([
  ["opening-beam", 1170, 1200, 133],
  ["schlaich-beam", 4750, 4700, 3000],
])("in %s a tie crosses under the load in the lowest 15%% of the height", async (name, x, height, load) => {
  const ties = tiesAcross((await resultOf(name)).candidates[0], x - 1).filter(({ y }) => y < 0.15 * height);
  expect(ties.reduce((sum, { force }) => sum + force, 0)).toBeGreaterThan(0.13 * load);
});

test("the designs are lighter than the published hand designs", async () => {
  expect((await resultOf("opening-beam")).candidates[0].steel.total).toBeLessThanOrEqual(30.41);
  expect((await resultOf("schlaich-beam")).candidates[0].steel.tie).toBeLessThanOrEqual(380);
});

test.each(["opening-beam", "schlaich-beam", "stepped-beam"])("%s has several alternatives", async (name) => {
  expect((await resultOf(name)).candidates.length).toBeGreaterThanOrEqual(3);
});

test.each([
  ["plain-beam", 4400],
  ["dapped-beam", 4000],
  ["storey-wall", 6450],
])("%s is symmetric, and so is every design of it", async (name, width) => {
  for (const candidate of (await resultOf(name)).candidates) {
    const middles = linesOf(candidate).map(({ a, b, forces }) => [
      (a[0] + b[0]) / 2,
      (a[1] + b[1]) / 2,
      Object.values(forces)[0],
    ]);
    for (const [x, y, force] of middles) {
      expect(
        middles.some((other) => Math.hypot(other[0] + x - width, other[1] - y, other[2] - force) < 1),
        candidate.id,
      ).toBe(true);
    }
  }
});
