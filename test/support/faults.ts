import { readFileSync } from "node:fs";
import { designModel } from "../../src/design/drawn/design-model.js";
import { generate } from "../../src/jobs/pipeline/generate.js";
import { loadLpSolver } from "../../src/math/linalg/linear-program.js";
import { parseDocument, problemFrom } from "../../src/problem/read.js";

const lp = await loadLpSolver();

export const faultFile = (name) =>
  parseDocument(readFileSync(new URL(`../fixtures/faults/${name}.yaml`, import.meta.url)));

/** A member that once went wrong, with any of its top-level keys replaced. */
export const faultProblem = (name, changes = {}) => problemFrom({ ...faultFile(name), ...changes });

export function checked(name, changes = {}) {
  const problem = faultProblem(name, changes);
  return designModel(problem, problem.models[0], lp);
}

export const generated = async (name, changes = {}) =>
  (await generate(faultProblem(name, { search: { effort: "quick" }, ...changes }))).result;

export const areaOf = (bars) => bars.reduce((total, { count, area }) => total + count * area, 0);

/** The bars whose straight path crosses the vertical at x (axis 0) or the level y (axis 1). */
export const barsAcross = ({ bars }, axis, at) =>
  bars.filter(({ path }) => path[0][axis] < at !== path.at(-1)[axis] < at);

export const isClosed = ({ ends }) => ends.every((end) => end === "loop");
