import { aashtoLrfd, GREATEST_YIELD } from "../aashto-lrfd/index.js";
import type { Materials } from "../materials.js";
import { provision, renumbered, warningsOf } from "../provision.js";
import type { DesignCode } from "../types.js";
import { hookLength, modulus, nodeStress, straightLength, strutStress } from "./clauses.js";

export function aashto1998(m: Materials): DesignCode {
  const later = aashtoLrfd(m);
  const title = "AASHTO LRFD 1998";
  const steelStress = renumbered(later.steelStress, "5.6.3.4.1");
  return {
    ...later,
    id: "aashto-1998",
    title,
    warnings: warningsOf(
      [m.fc < 16 || m.fc > 70, `${title} 5.4.2.1: f'c = ${m.fc} MPa is outside 16 MPa to 70 MPa.`],
      [m.fy > GREATEST_YIELD && !m.mean, `${title} 5.4.3.1: fy = ${m.fy} MPa is above the limit, so 520 MPa is used.`],
    ),
    steelStress,
    minAngle: provision(25, "5.8.2.2 (8th edition)", "θ ≥ 25°"),
    concreteModulus: modulus(m),
    minimumMesh: { ...later.minimumMesh, spacing: 300, clause: "5.6.3.6" },
    strutStress: (strut) => strutStress(m, strut, steelStress.value / m.steelModulus),
    nodeStress: (ties) => nodeStress(m, ties),
    anchorageMakesSingular: true,
    bondLoadsBackFace: true,
    compressionSteelStress: renumbered(later.compressionSteelStress, "5.6.3.3.4"),
    tendonStress: (tendon) => renumbered(later.tendonStress(tendon), "5.6.3.4.1"),
    developmentLength(type, context) {
      if (type === "head") return undefined;
      const used = Math.min(1, context.stress / steelStress.value);
      return (type === "straight" ? straightLength : hookLength)(m, context, used);
    },
  };
}
