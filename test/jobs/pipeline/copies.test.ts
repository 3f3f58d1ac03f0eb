import { expect, test } from "vitest";
import { modelOf } from "../../../src/design/drawn/export-model.js";
import { weightOf } from "../../../src/design/figures.js";
import { checkModels } from "../../../src/jobs/pipeline/check.js";
import { generate } from "../../../src/jobs/pipeline/generate.js";
import { problemFrom } from "../../../src/problem/read.js";
import { caseFile } from "../../support/cases.js";
import { copyOf, LOPSIDED } from "../../support/copies.js";

const quick = (file) => problemFrom({ ...file, search: { effort: "quick" } });

test.each([
  ["schlaich-beam", caseFile("schlaich-beam")],
  ["knee", LOPSIDED.knee],
  ["half", LOPSIDED.half],
])("a mirrored, moved and reordered %s weighs the same, and so does its exported truss", async (_, file) => {
  const copy = quick(copyOf(file, { mirrored: true, shift: [1e5 * Math.PI, -7890.5] }));
  const [own] = (await generate(quick(file))).result.candidates;
  const [image] = (await generate(copy)).result.candidates;
  expect([own.valid, image.valid]).toEqual([true, true]);
  expect(Math.abs(weightOf(image) / weightOf(own) - 1)).toBeLessThan(0.005);
  expect(image.nodes.map(({ x }) => x)).toEqual(image.nodes.map(({ x }) => x).sort((a, b) => a - b));

  const [checked] = (await checkModels({ ...copy, models: [modelOf(image, "exported")] })).result.candidates;
  expect(checked.valid).toBe(true);
  expect(weightOf(checked)).toBeCloseTo(weightOf(image), 6);
});
