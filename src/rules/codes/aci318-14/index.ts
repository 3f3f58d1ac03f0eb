// ACI 318-14 keeps the values of 318-11 under new numbers.
import { aci318of2011, scopeWarnings } from "../aci318-11/index.js";
import type { Materials } from "../materials.js";
import { renumbered } from "../provision.js";
import type { DesignCode } from "../types.js";

const DEVELOPMENT = { straight: "25.4.2.3", hook: "25.4.3.1", loop: "25.4.3.1", head: "25.4.4.2" };

export function aci318of2014(m: Materials): DesignCode {
  const earlier = aci318of2011(m);
  const title = "ACI 318-14";
  const scope = { concrete: "19.2.1.1", steel: "Table 20.2.2.4(a)", bond: "25.4.1.4", sumRule: "23.5.3" };
  return {
    ...earlier,
    id: "aci318-14",
    title,
    warnings: scopeWarnings(m, title, scope),
    steelStress: renumbered(earlier.steelStress, "23.7.2"),
    minAngle: renumbered(earlier.minAngle, "23.2.7"),
    concreteModulus: renumbered(earlier.concreteModulus, "19.2.2.1"),
    crackingStress: renumbered(earlier.crackingStress, "19.2.3.1"),
    minimumMesh: { ...earlier.minimumMesh, clause: "9.9.3.1, 9.9.4.3" },
    strutStress: (strut) => renumbered(earlier.strutStress(strut), "Table 23.4.3"),
    nodeStress: (ties, face) => renumbered(earlier.nodeStress(ties, face), "Table 23.9.2"),
    compressionSteelStress: renumbered(earlier.compressionSteelStress, "23.4.1"),
    tendonStress: (tendon) => renumbered(earlier.tendonStress(tendon), "23.7.2"),
    shearStress: earlier.shearStress && renumbered(earlier.shearStress, "9.9.2.1"),
    clearSpacing: (bar) => renumbered(earlier.clearSpacing(bar), "25.2.1"),
    layerSpacing: (bar) => renumbered(earlier.layerSpacing(bar), "25.2.2"),
    bendDiameter: (bar, stirrup) =>
      renumbered(earlier.bendDiameter(bar, stirrup), stirrup ? "Table 25.3.2" : "Table 25.3.1"),
    developmentLength(type, context) {
      const length = earlier.developmentLength(type, context);
      return length && renumbered(length, DEVELOPMENT[type]);
    },
  };
}
