import { expect, test } from "vitest";
import { isConfirmed, startsFor } from "../../src/search/plan.js";

const goal = { ties: "orthogonal", aim: "cage", memberPrice: 0.01 };
const find = (lineage, cost, changes = {}) => ({
  goal,
  ties: "orthogonal",
  members: 10,
  sound: true,
  shortfall: 0,
  lineage,
  cost,
  ...changes,
});

test("a truss is confirmed only by a sound one from another start, of nearly its value", () => {
  expect(isConfirmed(goal, [find(1, 16), find(2, 16.005)])).toBe(true);
  expect(isConfirmed(goal, [find(1, 16), find(1, 16.005)])).toBe(false);
  expect(isConfirmed(goal, [find(1, 16), find(2, 16.05)])).toBe(false);
  expect(isConfirmed(goal, [find(1, 16), find(2, 16, { members: 15 })])).toBe(false);
  expect(isConfirmed(goal, [find(1, 16), find(2, 16, { sound: false })])).toBe(false);
  expect(isConfirmed(goal, [])).toBe(false);
});

test("a goal with nothing sound carries on from the first goal's truss", () => {
  const bare = { ...goal, aim: "bare" };
  const [caged, broken, lean] = [find(1, 16), find(2, 13, { goal: bare, sound: false }), find(3, 14, { goal: bare })];
  expect(startsFor([goal, bare], [caged, broken], true)).toEqual([caged, caged]);
  expect(startsFor([goal, bare], [caged, lean], true)).toEqual([caged, lean]);
});
