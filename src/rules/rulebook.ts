// In: a problem. Out: its design code and its shape, which every rule in this folder takes.
// The detailer, checker, search, assessment, nonlinear model and hand methods all ask these rules, and hold no copy.
// The method is that of Schlaich, Schäfer and Jennewein (1987), as each code in codes/ words it.
import { edgesOf, ringEdges } from "../math/geometry/region.js";
import type { Segment } from "../math/geometry/segment.js";
import { freeFaces } from "../problem/faces.js";
import type { Problem } from "../problem/types.js";
import { codeFor } from "./codes/index.js";
import type { DesignCode } from "./codes/types.js";

export interface Rulebook {
  readonly problem: Problem;
  readonly code: DesignCode;
  /** The whole boundary; the part of it that is not a fixed support's cut; and the outline without its openings. */
  readonly edges: readonly Segment[];
  readonly faces: readonly Segment[];
  readonly outline: readonly Segment[];
}

export const rulebookOf = (problem: Problem, code = codeFor(problem)): Rulebook => ({
  problem,
  code,
  edges: edgesOf(problem.region),
  faces: freeFaces(problem),
  outline: ringEdges(problem.region.outline),
});
