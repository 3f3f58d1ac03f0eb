import { expect, test } from "vitest";
import { crossingsOf } from "../../../src/search/relax/crossings.js";

test("only the diagonals of a braced square cross", () => {
  const points = Float64Array.of(0, 0, 100, 0, 100, 100, 0, 100);
  expect(crossingsOf(points, Int32Array.of(0, 1, 1, 2, 2, 3, 3, 0, 0, 2, 1, 3))).toEqual([4, 5]);
});

test("the chords of a convex polygon cross once for every four of its corners", () => {
  const corners = [0, 1, 2, 3, 4, 5, 6];
  const points = Float64Array.from(corners.flatMap((i) => [1000 * Math.cos(0.85 * i), 1000 * Math.sin(0.85 * i)]));
  const ends = Int32Array.from(corners.flatMap((i) => corners.slice(0, i).flatMap((j) => [i, j])));
  expect(crossingsOf(points, ends).length / 2).toBe(35);
});
