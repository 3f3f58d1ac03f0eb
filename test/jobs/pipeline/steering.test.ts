import { expect, test } from "vitest";
import { generate } from "../../../src/jobs/pipeline/generate.js";
import { distanceBetweenSegments } from "../../../src/math/geometry/segment.js";
import { caseFile, caseProblem } from "../../support/cases.js";
import { linesOf, tensionOf } from "../../support/statics.js";

async function designed(name, search, changes = {}, hooks = {}) {
  return (await generate(caseProblem(name, { ...changes, search: { effort: "quick", ...search } }), hooks)).result;
}

function validOf({ candidates }) {
  const valid = candidates.filter((each) => each.valid);
  expect(valid.length).toBeGreaterThan(0);
  return valid;
}

const tiesOf = (candidate) => linesOf(candidate).filter((line) => tensionOf(line) > 0.01);

test.each([
  ["orthogonal", 90],
  ["diagonal", 45],
])("%s ties lie at multiples of %i°", async (ties, step) => {
  for (const { axis } of validOf(await designed("opening-beam", { ties: [ties] })).flatMap(tiesOf)) {
    const steps = (Math.atan2(axis[1], axis[0]) * 180) / Math.PI / step;
    expect(steps).toBeCloseTo(Math.round(steps), 4);
  }
});

test("the most members, the least length and the number of candidates are kept to", async () => {
  const valid = validOf(await designed("opening-beam", { maxMembers: 7, minLength: 500, candidates: 2 }));
  expect(valid.length).toBeLessThanOrEqual(2);
  for (const candidate of valid) {
    expect(candidate.members.length).toBeLessThanOrEqual(7);
    expect(Math.min(...linesOf(candidate).map(({ length }) => length))).toBeGreaterThanOrEqual(500);
  }
});

test("ties keep out of a zone that they must avoid", async () => {
  const avoid = [{ rect: { x: 1900, y: 0, width: 600, height: 300 } }];
  for (const { a, b } of validOf(await designed("plain-beam", { avoid })).flatMap(tiesOf)) {
    for (const x of [1900, 2500])
      expect(
        distanceBetweenSegments(
          [a, b],
          [
            [x, 0],
            [x, 300],
          ],
        ),
      ).toBeGreaterThan(0);
  }
});

test("the same input gives the same result, watched or not", async () => {
  const seen = [];
  const watched = await designed(
    "opening-beam",
    { ties: ["free"] },
    {},
    { onCandidates: (candidates) => seen.push(candidates.length) },
  );
  expect(seen.length).toBeGreaterThan(1);
  expect(JSON.stringify(watched)).toBe(JSON.stringify(await designed("opening-beam", { ties: ["free"] })));
});

test("one set of ties serves a load that reverses, each way with its own struts", async () => {
  const loads = [{ name: "F", case: "W", at: [0, 2200], width: 300, force: [100, 0] }];
  const outline = { rect: { x: 0, y: 0, width: 1500, height: 2400 } };
  const supports = [{ name: "base", type: "fixed", from: [0, 0], to: [1500, 0] }];
  const combinations = { left: { W: 1 }, right: { W: -1 } };
  const [best] = validOf(
    await designed("corbel", { ties: ["orthogonal"] }, { loads, outline, supports, combinations }),
  );
  // 220 kN·m at the base, over a lever arm under 1.5 m.
  for (const [combination, side] of [
    ["left", -1],
    ["right", 1],
  ]) {
    const atBase = linesOf(best).filter(
      ({ a, b }) => Math.min(a[1], b[1]) === 0 && Math.sign(a[0] + b[0] - 1500) === side,
    );
    expect(Math.max(...atBase.map(({ forces }) => forces[combination]))).toBeGreaterThan(220 / 1.5);
  }
});

test.each([
  ["a plate is too small", { loads: [{ ...caseFile("plain-beam").loads[0], width: 100 }] }, /widen the plate of P/],
  ["the load is far too large", { loads: [{ ...caseFile("plain-beam").loads[0], force: [0, -50000] }] }, /thick/],
  [
    "the member overturns",
    {
      supports: [
        { name: "A", type: "pin", at: [200, 0], width: 400 },
        { name: "B", type: "roller", at: [1500, 0], width: 400 },
      ],
      loads: [{ name: "P", at: [2800, 2000], width: 400, force: [0, -200] }],
    },
    /make A an anchored support/,
  ],
])("where %s, nothing is valid and the advice says what would help", async (_, changes, remedy) => {
  const { candidates, advice } = await designed("plain-beam", { ties: ["orthogonal"] }, changes);
  expect(candidates.some(({ valid }) => valid)).toBe(false);
  expect(advice.join(" ")).toMatch(remedy);
});
