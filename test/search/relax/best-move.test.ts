import { expect, test } from "vitest";
import { bestMove } from "../../../src/search/relax/best-move.js";
import { Terms } from "../../../src/search/relax/terms.js";

/** Each term is [weight, value, ...slopes]. */
function solved(rows, limits) {
  const terms = new Terms();
  for (const [weight, value] of rows) terms.add(() => 0, 0, 0, value, weight);
  const { move, gain } = bestMove(
    terms,
    Float64Array.from(rows.flatMap((row) => row.slice(2))),
    Float64Array.from(limits),
  );
  return [...move, gain];
}

const near = (values) => values.map((value) => expect.closeTo(value, 6));

test("a cost that stays positive takes each variable to its limit", () => {
  expect(solved([[2, 10, 1, -3]], [0.5, 1])).toEqual(near([-0.5, 1, 7]));
});

test("a move stops at a dear limit, even one that was too far off to be heeded at first", () => {
  expect(
    solved(
      [
        [1, 10, -1],
        [5, -0.6, 1],
      ],
      [1],
    ),
  ).toEqual(near([0.6, 0.6]));
});

test("a move goes through a limit that costs less than it gains", () => {
  expect(
    solved(
      [
        [1, 10, -1],
        [0.25, -0.1, 1],
      ],
      [1],
    ),
  ).toEqual(near([1, 1 - 0.25 * 0.9]));
});

test("two variables go to where two limits meet", () => {
  // The most x + y with x + 2y ≤ 0.2 and 2x + y ≤ 0.1.
  expect(
    solved(
      [
        [1, 10, -1, -1],
        [5, -0.2, 1, 2],
        [5, -0.1, 2, 1],
      ],
      [1, 1],
    ),
  ).toEqual(near([0, 0.1, 0.1]));
});
