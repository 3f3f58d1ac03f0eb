import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generate } from "../../../src/jobs/pipeline/generate.js";
import { containsSegment } from "../../../src/math/geometry/region.js";
import { parseProblem, problemFrom } from "../../../src/problem/read.js";
import { caseFile } from "../../support/cases.js";
import { randomMember } from "../../support/random-member.js";
import { leastTieWork, linesOf, tiesAcross, worstImbalance } from "../../support/statics.js";

test("a random member gets a design that balances and fits, or a reason", async () => {
  const seeds = Array.from({ length: 10 }, (_, i) => i + 1);
  let designed = 0;
  for (const seed of seeds) {
    const problem = problemFrom({ ...randomMember(seed), search: { effort: "quick", ties: ["orthogonal", "free"] } });
    const { candidates, advice, designLoad } = (await generate(problem)).result;
    const valid = candidates.filter((each) => each.valid);
    if (valid.length === 0) expect(advice.join(" "), `seed ${seed}`).toMatch(/fails.*Remedy/);
    else designed++;
    for (const candidate of valid) {
      expect(worstImbalance(candidate), `seed ${seed}`).toBeLessThan(1e-4 * designLoad);
      for (const { a, b } of linesOf(candidate))
        expect(containsSegment(problem.region, [a, b]), `seed ${seed}`).toBe(true);
    }
  }
  // The loads are modest, so a reason should be the exception.
  expect(designed).toBeGreaterThanOrEqual(0.8 * seeds.length);
});

/** The case with x mirrored or not, then scaled and moved. Stresses stay as they were. */
function transformed(file, { flip = 1, factor = 1, shift = [0, 0] }) {
  const place = ([x, y]) => [flip * factor * x + shift[0], factor * y + shift[1]];
  const shape = ({ rect: { x, y, width, height } }) => ({
    polygon: [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ].map(place),
  });
  const plate = (each) => ({ ...each, at: place(each.at), width: factor * each.width });
  return {
    ...file,
    thickness: factor * file.thickness,
    cover: factor * file.cover,
    outline: shape(file.outline),
    openings: file.openings.map(shape),
    supports: file.supports.map(plate),
    loads: file.loads.map((load) => ({
      ...plate(load),
      force: [flip * load.force[0], load.force[1]].map((part) => part * factor ** 2),
    })),
  };
}

test("mirroring, moving or scaling a problem changes the best tie work by under 3%", async () => {
  const bestOf = async (change) =>
    leastTieWork((await generate(problemFrom(transformed(caseFile("schlaich-beam"), change)))).result) /
    (change.factor ?? 1) ** 3;
  const original = await bestOf({});
  for (const change of [{ flip: -1 }, { shift: [123456, -7890] }, { factor: 1.5 }]) {
    expect(Math.abs((await bestOf(change)) / original - 1), JSON.stringify(change)).toBeLessThan(0.03);
  }
});

test("a continuous wall gets a tie over its middle support", async () => {
  const problem = parseProblem(readFileSync(new URL("../../../examples/continuous-wall.yaml", import.meta.url)));
  const [best] = (await generate({ ...problem, search: { ...problem.search, effort: "quick" } })).result.candidates;
  const height = Math.max(...problem.region.outline.map(([, y]) => y));
  const over = tiesAcross(best, problem.supports[1].plate.centre[0] + 1).filter(({ y }) => y > 0.25 * height);
  expect(best.valid).toBe(true);
  expect(over.reduce((total, { force }) => total + force, 0)).toBeGreaterThan(50);
});
