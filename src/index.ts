// The library. What is exported here keeps working in every later release: see docs/library.md.
export { assess } from "./verify/assess/assess.js";
export type { Assessment } from "./verify/assess/types.js";
export type { StressSummary } from "./field/elasticity/summary.js";
export { checkModels, generate, type RunOptions } from "./node/host/generate.js";
export { loadProblem } from "./node/host/load-problem.js";
export { analyseStress } from "./jobs/pipeline/stress.js";
export type { Outcome, Progress } from "./jobs/pipeline/types.js";
export { InputError, type InputIssue } from "./problem/errors.js";
export { parseProblem, problemFrom } from "./problem/read.js";
export type { Problem } from "./problem/types.js";
export { compareCandidates } from "./jobs/rank/compare.js";
export type { Candidate, Comparison, Result } from "./jobs/rank/types.js";
