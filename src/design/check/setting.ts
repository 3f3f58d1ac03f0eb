import { edgesOf, sizeOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import type { Segment } from "../../math/geometry/segment.js";
import { norm } from "../../math/geometry/vector.js";
import { freeFaces } from "../../problem/faces.js";
import { designLoad } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";
import type { DesignCode } from "../../rules/codes/types.js";
import type { MeshLayout } from "../detail/types.js";

/** What every check needs, whatever the combination. */
export interface Setting {
  readonly problem: Problem;
  readonly code: DesignCode;
  readonly mesh: MeshLayout;
  /** The whole boundary, and the part of it that is not a fixed support's cut. */
  readonly edges: readonly Segment[];
  readonly faces: readonly Segment[];
  readonly size: number;
  readonly negligible: number;
}

/** The clause of the checks that follow from statics or geometry and not from a code. */
export const STATICS = "statics";
export const GEOMETRY = "geometry";

/** Forces up to this count as none, kN. */
export function negligibleForce(problem: Problem): number {
  const unfactored = sum(problem.loads, (load) => norm(load.force)) || Infinity;
  return 1e-4 * Math.min(designLoad(problem), unfactored);
}

export function settingOf(problem: Problem, code: DesignCode, mesh: MeshLayout): Setting {
  const { region } = problem;
  const [edges, faces] = [edgesOf(region), freeFaces(problem)];
  return { problem, code, mesh, edges, faces, size: sizeOf(region), negligible: negligibleForce(problem) };
}
