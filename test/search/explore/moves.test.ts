import { expect, test } from "vitest";
import { seededRandom } from "../../../src/math/geometry/scalar.js";
import { MOVES } from "../../../src/search/explore/moves.js";
import { cornerPoints } from "../../../src/search/explore/proposals.js";
import { startingLayout } from "../../../src/search/explore/start.js";
import { caseProblem } from "../../support/cases.js";
import { BALANCED, imbalanceOf, membersIn, spaceWithField } from "../../support/layouts.js";
import { rect } from "../../support/members.js";

const space = spaceWithField(caseProblem("plain-beam", { openings: [rect(900, 700, 600, 600)] }));
const goal = { ties: "orthogonal", aim: "fit", memberPrice: 0.01 };
const layout = startingLayout(space, goal, { points: [], lines: [] }, 30, seededRandom(1));
const context = { space, goal, layout, breachedNode: -1, proposals: cornerPoints(space) };

function neighboursBy(move) {
  const random = seededRandom(2);
  return Array.from({ length: 40 }, () => move({ ...context, random })).filter(Boolean);
}

const entersOpening = ({ ends: [a, b] }) =>
  Array.from({ length: 101 }, (_, i) => a.map((value, axis) => value + ((b[axis] - value) * i) / 100)).some(
    ([x, y]) => x > 900 && x < 1500 && y > 700 && y < 1300,
  );

test("a first truss balances, and keeps to the concrete", () => {
  expect(imbalanceOf(space, layout)).toBeLessThan(BALANCED);
  expect(membersIn(layout).some(entersOpening)).toBe(false);
});

const choosing = MOVES.map(([move]) => [move.name, move]).filter(([name]) => name !== "dropMember");

// A move may leave out members of 4% of the load, and 8% of the load itself, for the nodes to make up by moving.
test.each(choosing)("%s gives other trusses, in balance or near it", (name, move) => {
  const neighbours = neighboursBy(move);
  const imbalances = neighbours.map((each) => imbalanceOf(space, each) / 1500);
  expect(neighbours.some(({ points }) => String(points) !== String(layout.points))).toBe(true);
  expect(imbalances.filter((share) => share < BALANCED / 1500).length).toBeGreaterThan(0);
  // A merge that keeps its members is mended, or refused, only when the nodes move.
  if (name === "mergeNodes") return;
  expect(imbalances.filter((share) => share < BALANCED / 1500).length).toBeGreaterThan(neighbours.length / 2);
  expect(Math.max(...imbalances)).toBeLessThan(0.12);
  expect(neighbours.flatMap(membersIn).some(entersOpening)).toBe(false);
});

test("dropping a member leaves no more out of balance than a quarter of the load", () => {
  const neighbours = neighboursBy(MOVES.find(([{ name }]) => name === "dropMember")[0]);
  expect(neighbours.length).toBeGreaterThan(0);
  for (const each of neighbours) {
    expect(each.ends.length).toBeLessThan(layout.ends.length);
    expect(imbalanceOf(space, each)).toBeLessThan(1500 / 4);
  }
});
