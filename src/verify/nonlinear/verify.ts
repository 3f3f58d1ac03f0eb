import type { Design } from "../../design/types.js";
import type { Problem } from "../../problem/types.js";
import { analyseToFailure } from "./analyse.js";
import { givenMesh } from "./rebar.js";
import type { Verification } from "./types.js";

/** Loads a detailed design to failure, with the design strengths of the problem's code. */
export function verifyDesign(problem: Problem, design: Design): Verification {
  const bars = design.bars
    .filter(({ role }) => role !== "mesh")
    .map((bar) => ({ ...bar, area: bar.area * bar.count, fy: bar.fy ?? problem.steel.fy }));
  const diameter = design.bars.find(({ role }) => role === "mesh")?.diameter;
  const mesh = { ...givenMesh(problem), ratio: design.mesh.ratio, diameter };
  return analyseToFailure(problem, { bars, mesh }, false);
}
