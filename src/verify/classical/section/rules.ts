// What each code gives a section under axial force and bending: its stress block and its safety factors.
import { clamp } from "../../../math/geometry/scalar.js";
import type { Problem } from "../../../problem/types.js";
import type { DesignCode } from "../../../rules/codes/types.js";
import { bilinearSteel, type Laws } from "./section.js";

export interface SectionRules {
  readonly clause: string;
  readonly laws: Laws;
  /** The stress of the rectangular block, MPa. */
  readonly block: number;
  readonly ultimateStrain: number;
  /** The strain of a section in pure compression, and the share of that strength which may be used. */
  readonly squashStrain: number;
  readonly squashShare: number;
  /** The strength reduction, by the stretch of the outermost bar. */
  phi(stretch: number): number;
}

/** The block of ACI 318, at nominal strength. */
export function nominalRules({ concrete: { fc }, steel }: Problem): SectionRules {
  const block = 0.85 * fc;
  const reach = clamp(0.85 - (0.05 * (fc - 28)) / 7, 0.65, 0.85);
  return {
    clause: "ACI 318 stress block",
    laws: { concrete: () => block, reach, steel: bilinearSteel(steel.modulus), displacing: true },
    block,
    ultimateStrain: 0.003,
    squashStrain: 0.003,
    squashShare: 0.8,
    phi: () => 1,
  };
}

const AMERICAN_CLAUSES: Readonly<Record<string, string>> = {
  "aci318-11": "10.2, 10.3.6, 9.3.2",
  "aci318-14": "22.2, 22.4, 21.2.2",
  "aci318-19": "22.2, 22.4, 21.2.2",
  "aashto-lrfd": "5.6.2, 5.6.4.4, 5.5.4.2",
  "aashto-1998": "5.7.2, 5.7.4.4; φ by strain, as in later editions",
};

function americanRules(problem: Problem): SectionRules {
  const { code, steel } = problem;
  const least = code.startsWith("aci") ? 0.65 : 0.75;
  const yields = steel.fy / steel.modulus;
  const ductile = Math.max(yields + 0.001, code === "aci318-19" ? yields + 0.003 : 0.005);
  const phi = (stretch: number): number => least + (0.9 - least) * clamp((stretch - yields) / (ductile - yields), 0, 1);
  return { ...nominalRules(problem), clause: AMERICAN_CLAUSES[code], phi };
}

function eurocodeRules({ concrete: { fc }, steel }: Problem, code: DesignCode): SectionRules {
  const fcd = code.strutStress({ kind: "boundary", inclination: 90, mesh: { ratio: [0, 0], spacing: 0 } }).value;
  // The 2023 edition keeps one block for all strengths, as its fcd falls instead.
  const beyond = code.id === "ec2-2023" ? 0 : clamp(fc - 50, 0, 40);
  const block = (1 - beyond / 200) * fcd;
  const [law, share] = [bilinearSteel(steel.modulus), code.steelStress.value / steel.fy];
  return {
    clause: code.id === "ec2-2023" ? "8.1.2" : "3.1.7(3), 6.1",
    laws: {
      concrete: () => block,
      reach: 0.8 - beyond / 400,
      steel: (strain, fy) => law(strain, share * fy),
      displacing: true,
    },
    block,
    ultimateStrain: beyond > 0 ? 0.0026 + 0.035 * ((40 - beyond) / 100) ** 4 : 0.0035,
    squashStrain: 0.002,
    squashShare: 1,
    phi: () => 1,
  };
}

export const designRules = (problem: Problem, code: DesignCode): SectionRules =>
  code.id.startsWith("ec2") ? eurocodeRules(problem, code) : americanRules(problem);
