import { expect, test } from "vitest";
import { generate } from "../../../src/jobs/pipeline/generate.js";
import { verifyDesign } from "../../../src/verify/nonlinear/verify.js";
import { caseProblem } from "../../support/cases.js";
import { beam, flexuralFactor } from "./members.js";

test("bars count at their design strength, and mesh bars only through the mesh's ratio", () => {
  const bar = {
    mark: "T1",
    role: "tie",
    diameter: 12,
    area: 100,
    count: 2,
    path: [
      [20, 60],
      [2980, 60],
    ],
    ends: ["plate", "plate"],
  };
  const design = { bars: [bar, { ...bar, mark: "M1", role: "mesh" }], mesh: { ratio: [0, 0.003] } };
  const { loadFactor, bars } = verifyDesign(beam(), design);
  expect(loadFactor / flexuralFactor((200 * 500) / 1.15, 20)).toBeCloseTo(1, 1);
  expect(bars.map(({ mark }) => mark)).toEqual(["T1"]);
});

test("the corbel's first design carries its load, and would not with half its tie steel", async () => {
  const problem = caseProblem("corbel", { search: { effort: "quick" } });
  const [design] = (await generate(problem)).result.candidates;
  expect(verifyDesign(problem, design).loadFactor).toBeGreaterThanOrEqual(1);
  const bars = design.bars.map((bar) => ({ ...bar, area: bar.area / 2 }));
  expect(verifyDesign(problem, { ...design, bars })).toMatchObject({
    limitFound: true,
    loadFactor: expect.toSatisfy((factor) => factor < 0.9),
  });
}, 120_000);
