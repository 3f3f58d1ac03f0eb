import { expect, test } from "vitest";
import { progressOf } from "../../../src/node/sweep/progress.js";

test.each([
  [[100, 100, 0, 3], 0, "0 of 100 points"],
  [[100, 100, 80, 160], 0.8, "80 of 100 points, about 40 s left"],
  // Resumed: only this run's 10 points tell the pace.
  [[100, 40, 10, 100], 0.7, "70 of 100 points, about 5 min left"],
  [[1000, 1000, 100, 600], 0.1, "100 of 1000 points, about 1 h 30 min left"],
])("progress at %j", (counts, fraction, stage) => {
  expect(progressOf(...counts)).toEqual({ fraction, stage });
});
