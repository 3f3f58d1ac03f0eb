import { expect, test } from "vitest";
import { analyseElastic } from "../../../src/field/elasticity/analyse.js";
import { stressSampler } from "../../../src/field/elasticity/sample.js";
import { caseProblem } from "../../support/cases.js";
import { member, pin, pointLoad, rect, roller } from "../../support/members.js";

const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const upward = ({ reactions }) => reactions.map(({ force }) => force[1]);
const slender = rect(-100, 0, 16200, 300);
const threeSupports = (more) => [pin("A", [0, 0]), roller("B", [8000, 0]), roller("C", [16000, 0], more)];

test("a simply supported beam has the reactions of statics, and even pressure on its plates", () => {
  const field = analyseElastic(caseProblem("opening-beam"));
  expect(upward(field.states[0])).toEqual(near([(133 * 605) / 1700, (133 * 1095) / 1700]));
  const pressure = (133e3 * 1095) / 1700 / (150 * 120);
  for (const x of [1740, 1775, 1810]) {
    expect(stressSampler(field)(field.states[0], [x, 0]).sy / pressure).toBeCloseTo(-1, 1);
  }
});

test("a fixed support returns the force and the moment", () => {
  const [{ force, moment }] = analyseElastic(caseProblem("corbel")).states[0].reactions;
  expect([...force, moment / 1000]).toEqual(near([-80, 500, 500 * 0.5 + 80 * 1.55]));
});

test("two spans with one loaded share it as 13 : 22 : −3", () => {
  const field = analyseElastic(member(slender, threeSupports({ anchored: true }), [pointLoad([4000, 300], [0, -3.2])]));
  expect(upward(field.states[0])).toEqual(near([1.3, 2.2, -0.3], 2));
  expect(field.warnings).toEqual([]);
});

test("a propped cantilever carries 5/16 of a central load on its prop", () => {
  const supports = [{ name: "wall", type: "fixed", from: [0, 0], to: [0, 300] }, roller("prop", [8000, 0])];
  const field = analyseElastic(member(rect(0, 0, 8100, 300), supports, [pointLoad([4000, 300], [0, -1.6])]));
  expect(upward(field.states[0])).toEqual(near([1.1, 0.5], 2));
});

test("a support that is not anchored lifts off, only in the combination that would pull it", () => {
  const loads = [pointLoad([4000, 300], [0, -3.2], { case: "L" }), pointLoad([12000, 300], [0, -3.2], { case: "R" })];
  const combinations = { left: { L: 1 }, both: { L: 1, R: 1 } };
  const { states, warnings } = analyseElastic(member(slender, threeSupports(), loads, { combinations }));
  expect(upward(states[0])).toEqual(near([1.6, 1.6, 0]));
  expect(upward(states[1])).toEqual(near([1, 4.4, 1], 2));
  expect(warnings).toEqual(["Support C lifts off in combination left."]);
});

test("a pin may lift off too, where no load needs its shear", () => {
  const field = analyseElastic(member(slender, threeSupports(), [pointLoad([12000, 300], [0, -3.2])]));
  expect(upward(field.states[0])).toEqual(near([0, 1.6, 1.6]));
});

test("a member that would overturn keeps its support, with a warning", () => {
  const problem = member(
    rect(-100, 0, 3200, 1000),
    [pin("A", [0, 0]), roller("B", [2000, 0])],
    [pointLoad([3000, 1000], [0, -100])],
  );
  const { states, warnings } = analyseElastic(problem);
  expect(upward(states[0])).toEqual(near([-50, 150]));
  expect(warnings).toEqual([expect.stringMatching(/Support A would have to pull with 50 kN.*overturns/)]);
});

test("a roller on an inclined face pushes along its normal", () => {
  const polygon = [
    [-100, 0],
    [2800, 0],
    [3200, 400],
    [3200, 1000],
    [-100, 1000],
  ];
  const problem = member(
    { polygon },
    [pin("A", [0, 0]), roller("B", [3000, 200])],
    [pointLoad([1600, 1000], [0, -100])],
  );
  const forces = analyseElastic(problem).states[0].reactions.map(({ force }) => force);
  expect(forces).toEqual([near([50, 50]), near([-50, 50])]);
});

test("two pins take the thrust of beam theory", () => {
  // The soffit keeps its length: H·(1/A + e²/I)·L = (e/I)·P·L²/8, so H = 3·P·L/(16·h).
  const problem = member(
    rect(-100, 0, 8200, 200),
    [pin("A", [0, 0]), pin("B", [8000, 0])],
    [pointLoad([4000, 200], [0, -1])],
  );
  const [{ force }] = analyseElastic(problem).states[0].reactions;
  expect(Math.abs(force[0] / 7.5 - 1)).toBeLessThan(0.02);
});

test("the service combination has its own state", () => {
  const problem = caseProblem("storey-wall");
  const combination = {
    name: "rare",
    factors: [
      { case: "G", factor: 1 },
      { case: "Q", factor: 1 },
    ],
  };
  const field = analyseElastic({ ...problem, service: { combination } });
  expect(upward(field.states[0])).toEqual(near([567, 567]));
  expect(upward(field.service)).toEqual(near([408, 408]));
});
