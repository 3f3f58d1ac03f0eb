import { scopeWarnings } from "../aci318-11/index.js";
import { aci318of2014 } from "../aci318-14/index.js";
import type { Materials } from "../materials.js";
import type { DesignCode } from "../types.js";
import { headLength, hookLength, straightLength } from "./bars.js";
import { confined, strutStress, tendonStress } from "./strength.js";

const DEVELOPMENT = { straight: straightLength, hook: hookLength, loop: hookLength, head: headLength };

export function aci318of2019(m: Materials): DesignCode {
  const earlier = aci318of2014(m);
  const title = "ACI 318-19";
  return {
    ...earlier,
    id: "aci318-19",
    title,
    warnings: scopeWarnings(m, title, { concrete: "19.2.1.1", steel: "Table 20.2.2.4(a)", bond: "25.4.1.4" }),
    strutStress: (strut) => confined(strutStress(m, strut), strut.confinement),
    nodeStress: (ties, face, confinement) => confined(earlier.nodeStress(ties, face), confinement),
    tendonStress: (tendon) => tendonStress(m, tendon),
    developmentLength: (type, context) => DEVELOPMENT[type](m, context),
  };
}
