// The laws of a section under axial force and bending, from a code's stress block.
import type { Problem } from "../../../problem/types.js";
import { stressBlock as aciBlock } from "../../../rules/codes/aci318-11/members.js";
import { materialsOf } from "../../../rules/codes/materials.js";
import type { DesignCode, StressBlock } from "../../../rules/codes/types.js";
import { bilinearSteel, type Laws } from "./section.js";

export interface SectionRules extends Omit<StressBlock, "stress" | "reach" | "steelShare"> {
  readonly laws: Laws;
  /** The stress of the rectangular block, MPa. */
  readonly block: number;
}

function rulesOf({ steel }: Problem, { stress, reach, steelShare, ...rest }: StressBlock): SectionRules {
  const law = bilinearSteel(steel.modulus);
  const laws: Laws = {
    concrete: () => stress,
    reach,
    steel: (strain, fy) => law(strain, steelShare * fy),
    displacing: true,
  };
  return { ...rest, laws, block: stress };
}

/** The block of ACI 318, at nominal strength, for the published methods that are built on it. */
export const nominalRules = (problem: Problem): SectionRules =>
  rulesOf(problem, { ...aciBlock(materialsOf(problem, true), "ACI 318 stress block", 1, 1), phi: () => 1 });

export const designRules = (problem: Problem, code: DesignCode): SectionRules => rulesOf(problem, code.stressBlock);
