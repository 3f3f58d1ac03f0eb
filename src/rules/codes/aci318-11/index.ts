import { borrowedCrackWidth } from "../ec2-2004/cracks.js";
import type { Materials } from "../materials.js";
import { provision, warningsOf } from "../provision.js";
import type { DesignCode } from "../types.js";
import * as bars from "./bars.js";
import * as strength from "./strength.js";

/** The clauses that set the scope, as an edition numbers them. An edition without the sum rule leaves it out. */
interface ScopeClauses {
  readonly concrete: string;
  readonly steel: string;
  readonly bond: string;
  readonly sumRule?: string;
}

export function scopeWarnings({ fc, fy, mean }: Materials, title: string, clauses: ScopeClauses): string[] {
  return warningsOf(
    [fc < 17, `${title} ${clauses.concrete}: f'c = ${fc} MPa is below the least for structural concrete, 17 MPa.`],
    [
      fy > strength.GREATEST_YIELD && !mean,
      `${title} ${clauses.steel}: fy = ${fy} MPa is above the limit for ties, so 550 MPa is used.`,
    ],
    [fc > 69, `${title} ${clauses.bond}: development lengths take √f'c as no more than 8.3.`],
    [
      clauses.sumRule !== undefined && fc > strength.SUM_RULE_LIMIT,
      `${title} ${clauses.sumRule}: the rule for steel across struts stops at f'c = 40 MPa, so bottle-shaped struts take βs = 0.6.`,
    ],
  );
}

export function aci318of2011(m: Materials): DesignCode {
  const title = "ACI 318-11";
  return {
    id: "aci318-11",
    title,
    warnings: scopeWarnings(m, title, { concrete: "1.1.1", steel: "9.4", bond: "12.1.2", sumRule: "A.3.3.1" }),
    steelStress: strength.tieStress(m),
    minAngle: provision(25, "A.2.5", "θ ≥ 25°"),
    concreteModulus: strength.modulus(m),
    crackingStress: strength.ruptureModulus(m),
    minimumMesh: strength.deepBeamMesh(m),
    strutStress: (strut) => strength.strutStress(m, strut),
    nodeStress: (ties) => strength.nodeStress(m, ties),
    anchorageMakesSingular: true,
    bondLoadsBackFace: true,
    compressionSteelStress: strength.compressionSteelStress(m),
    tendonStress: (tendon) => strength.tendonStress(m, tendon),
    shearStress: strength.deepBeamShear(m),
    crackWidth: (context) => borrowedCrackWidth(m, context),
    clearSpacing: (bar) => bars.clearSpacing(m, bar),
    layerSpacing: bars.layerSpacing,
    bendDiameter: bars.bendDiameter,
    hookTail: bars.hookTail,
    developmentLength(type, context) {
      if (type === "straight") return bars.straightLength(m, context, "(As,req/As)", bars.usedShare(m, context));
      return type === "head" ? bars.headLength(m, context) : bars.hookLength(m, context);
    },
  };
}
