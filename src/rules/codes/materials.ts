import type { Problem } from "../../problem/types.js";
import { meshSectionOf } from "../shape.js";
import type { SectionSize, StrutContext } from "./types.js";

/** What the clauses need to know of a problem. mm and MPa. */
export interface Materials {
  readonly fc: number;
  readonly fy: number;
  readonly steelModulus: number;
  readonly aggregate: number;
  readonly cover: number;
  /** The user's own mesh, if any, and the section that it must suit. The default mesh always meets the code. */
  readonly given?: { readonly mesh: StrutContext["mesh"]; readonly section: SectionSize };
  /** Strengths are as measured, and every safety factor is 1. */
  readonly mean: boolean;
}

export function materialsOf(problem: Problem, mean: boolean): Materials {
  const { concrete, steel, cover } = problem;
  const mesh = givenMesh(problem);
  return {
    fc: concrete.fc,
    fy: steel.fy,
    steelModulus: steel.modulus,
    aggregate: concrete.aggregate,
    cover,
    given: mesh && { mesh, section: meshSectionOf(problem) },
    mean,
  };
}

function givenMesh({ mesh, thickness }: Problem): StrutContext["mesh"] | undefined {
  if (!mesh) return undefined;
  if ("ratio" in mesh) return { ratio: mesh.ratio, spacing: 0 };
  const ratio = (mesh.layers * mesh.bar.area) / (mesh.spacing * thickness);
  return { ratio: [ratio, ratio], spacing: mesh.spacing };
}

/** A safety factor, or 1 where strengths are taken as measured. */
export const safety = ({ mean }: Materials, factor: number): number => (mean ? 1 : factor);

/** True where a provided amount reaches a limit, rounding apart. */
export const reaches = (provided: number, limit: number): boolean => provided >= limit * (1 - 1e-9);

/** ηfc (Muttoni 1990), for the codes that have no such factor of their own. */
export const muttoniBrittleness = ({ fc }: Materials): number => Math.min(1, Math.cbrt(30 / fc));
