import { curvedBarMandrel, hookTies } from "../aci318-11/bars.js";
import { scopeWarnings } from "../aci318-11/index.js";
import { notApplied, stressBlock } from "../aci318-11/members.js";
import aci318of2014, { FURTHER } from "../aci318-14/index.js";
import type { Materials } from "../materials.js";
import { warningsOf } from "../provision.js";
import type { DesignCode, Traits } from "../types.js";
import { CONFINING, headLength, hookLength, straightLength } from "./bars.js";
import { confined, strutStress, tendonStress } from "./strength.js";

const DEVELOPMENT = { straight: straightLength, hook: hookLength, loop: hookLength, head: headLength };

export const SCOPE = { concrete: "19.2.1.1", steel: "Table 20.2.2.4(a)", bond: "25.4.1.4" };

export const notAppliedSince2019 = (m: Materials, title: string, traits: Traits): string[] => [
  ...notApplied(title, FURTHER, traits),
  ...warningsOf([
    m.fy >= 550 && traits.closestBars < 150,
    `${title} 25.4.2.2 is not applied: bars of this grade, closer than 150 mm, need ties with Ktr ≥ 0.5·db where they are developed.`,
  ]),
];

export default function aci318of2019(m: Materials): DesignCode {
  const earlier = aci318of2014(m);
  const title = "ACI 318-19";
  return {
    ...earlier,
    title,
    warnings: scopeWarnings(m, title, SCOPE),
    notApplied: (traits) => notAppliedSince2019(m, title, traits),
    stressBlock: stressBlock(m, earlier.stressBlock.clause, 0.65, m.fy / m.steelModulus + 0.003),
    curvedBarMandrel: (context) => curvedBarMandrel(m, context, 2, "23.10.2"),
    hookTies: (context) => hookTies(context, "25.4.3.4", CONFINING),
    strutStress: (strut) => confined(strutStress(m, strut), strut.confinement),
    nodeStress: (ties, face, confinement) => confined(earlier.nodeStress(ties, face), confinement),
    tendonStress: (tendon) => tendonStress(m, tendon),
    developmentLength: (type, context) => DEVELOPMENT[type](m, context),
  };
}
