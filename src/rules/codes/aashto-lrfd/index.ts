import { bendDiameter, hookTail } from "../aci318-11/bars.js";
import { borrowedCrackWidth } from "../ec2-2004/cracks.js";
import type { Materials } from "../materials.js";
import { provision, renumbered, warningsOf } from "../provision.js";
import type { DesignCode } from "../types.js";
import { clearSpacing, hookLength, layerSpacing, straightLength } from "./bars.js";
import * as strength from "./strength.js";

/** 5.8.2.1: 75 ksi. */
export const GREATEST_YIELD = 520;

export function aashtoLrfd(m: Materials): DesignCode {
  const title = "AASHTO LRFD, 8th and 9th editions";
  const steelStress = strength.tieStress(m, GREATEST_YIELD);
  return {
    id: "aashto-lrfd",
    title,
    warnings: warningsOf(
      [m.fc < 16.5 || m.fc > 103.5, `AASHTO LRFD 5.4.2.1: f'c = ${m.fc} MPa is outside 16.5 MPa to 103 MPa.`],
      [
        m.fy > GREATEST_YIELD && !m.mean,
        `AASHTO LRFD 5.8.2.1: fy = ${m.fy} MPa is above the method's limit, so 520 MPa is used.`,
      ],
    ),
    steelStress,
    minAngle: provision(25, "5.8.2.2", "θ ≥ 25°"),
    concreteModulus: strength.modulus(m),
    crackingStress: strength.ruptureModulus(m),
    minimumMesh: strength.crackControlGrid(m),
    // A strut is checked at its node faces alone, whose efficiency is the same for every class of node.
    strutStress: ({ mesh, confinement }) => strength.faceStress(m, mesh, 0, "strut", confinement),
    nodeStress: (ties, face, confinement) => strength.faceStress(m, m.mesh, ties, face, confinement),
    anchorageMakesSingular: false,
    bondLoadsBackFace: false,
    compressionSteelStress: strength.compressionSteelStress(m),
    tendonStress: (tendon) => strength.tendonStress(m, tendon),
    crackWidth: (context) => borrowedCrackWidth(m, context),
    clearSpacing: (bar) => clearSpacing(m, bar),
    layerSpacing,
    bendDiameter: (bar, stirrup) => renumbered(bendDiameter(bar, stirrup), "5.10.2.3"),
    hookTail,
    developmentLength(type, context) {
      if (type === "head") return undefined;
      const used = Math.min(1, context.stress / steelStress.value);
      return (type === "straight" ? straightLength : hookLength)(m, context, used);
    },
  };
}
