import { expect, test } from "vitest";
import { generate } from "../../src/jobs/pipeline/generate.js";
import { parseProblem } from "../../src/problem/read.js";
import { beam, BEAM_IN_INCHES, corners, drawing, polyline } from "./helpers.js";

// Bare, since a cage's round spacings and lengths turn the rounding of the input into whole steps.
async function weightOf(problem) {
  const { result } = await generate({
    ...problem,
    detailing: { ...problem.detailing, cage: false },
    search: { ...problem.search, effort: "quick" },
  });
  expect(result.candidates[0].valid).toBe(true);
  return result.candidates[0].steel.total;
}

test("the same beam in inches and kips, and from a drawing in feet, weighs the same within 0.5%", async () => {
  const inFeet = drawing([polyline(corners(0, 0, 14.4357, 6.56168))], { header: [9, "$INSUNITS", 70, 2] });
  const drawn = beam({ outline: { dxf: "beam.dxf" } }, { readFile: () => Buffer.from(inFeet) });
  const weight = await weightOf(beam());
  for (const problem of [parseProblem(BEAM_IN_INCHES), drawn])
    expect(Math.abs((await weightOf(problem)) / weight - 1)).toBeLessThan(0.005);
}, 240_000);
