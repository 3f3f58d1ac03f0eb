import { boundsOf } from "../../math/geometry/region.js";
import type { Problem } from "../../problem/types.js";
import type { StrutContext } from "./types.js";

/** What the clauses need to know of a problem. mm and MPa. */
export interface Materials {
  readonly fc: number;
  readonly fy: number;
  readonly steelModulus: number;
  readonly aggregate: number;
  readonly thickness: number;
  readonly cover: number;
  /** For the spacing of the mesh: 0.9 of the member's smaller overall size. */
  readonly effectiveDepth: number;
  /** The user's own mesh, if any; the default one always meets the code. */
  readonly mesh?: StrutContext["mesh"];
  /** Strengths are as measured, and every safety factor is 1. */
  readonly mean: boolean;
}

export function materialsOf(problem: Problem, mean: boolean): Materials {
  const { concrete, steel, thickness, cover, region } = problem;
  const { min, max } = boundsOf(region.outline);
  return {
    fc: concrete.fc,
    fy: steel.fy,
    steelModulus: steel.modulus,
    aggregate: concrete.aggregate,
    thickness,
    cover,
    effectiveDepth: 0.9 * Math.min(max[0] - min[0], max[1] - min[1]),
    mesh: givenMesh(problem),
    mean,
  };
}

function givenMesh({ mesh, thickness }: Problem): Materials["mesh"] {
  if (!mesh) return undefined;
  if ("ratio" in mesh) return { ratio: mesh.ratio, spacing: 0 };
  const ratio = (mesh.layers * mesh.bar.area) / (mesh.spacing * thickness);
  return { ratio: [ratio, ratio], spacing: mesh.spacing };
}

/** A safety factor, or 1 where strengths are taken as measured. */
export const safety = ({ mean }: Materials, factor: number): number => (mean ? 1 : factor);

/** True where a provided amount reaches a limit, rounding apart. */
export const reaches = (provided: number, limit: number): boolean => provided >= limit * (1 - 1e-9);
