import type { CodeId, NationalParameters, Problem } from "../../problem/types.js";
import { EDITIONS } from "./editions.generated.js";
import { materialsOf, type Materials } from "./materials.js";
import { provision } from "./provision.js";
import type { DesignCode } from "./types.js";

/** The default export of an edition's folder. */
type Edition = (materials: Materials, national: NationalParameters) => DesignCode;

/** The problem's code, applied to its materials. With `mean`, strengths are as measured and safety factors are 1. */
export function codeFor(problem: Problem, { mean = false }: { readonly mean?: boolean } = {}): DesignCode {
  const editions: Record<CodeId, Edition> = EDITIONS;
  const code = editions[problem.code](materialsOf(problem, mean), problem.national);
  const { modulus } = problem.concrete;
  return modulus === undefined ? code : { ...code, concreteModulus: provision(modulus, "given", "concrete.modulus") };
}
