// ACI 318-25 keeps the strengths of 318-19. It changes hooks, heads and bends, and limits spacings across the thickness.
import { curvedBarMandrel } from "../aci318-11/bars.js";
import { scopeWarnings } from "../aci318-11/index.js";
import { headLength } from "../aci318-19/bars.js";
import aci318of2019, { notAppliedSince2019, SCOPE } from "../aci318-19/index.js";
import type { Materials } from "../materials.js";
import type { DesignCode, MeshRule, SectionSize } from "../types.js";
import { hookLength } from "./bars.js";

/** 23.5.2 and 23.8.3: the greatest distance across the thickness between planes of mesh, and between the bars of a tie, mm. */
const WIDEST = 600;
/** Of 25.4.4.2, where 318-19 has 31. */
const HEAD_DIVISOR = 38;

export default function aci318of2025(m: Materials): DesignCode {
  const earlier = aci318of2019(m);
  const title = "ACI 318-25";
  const minimumMesh = (section: SectionSize): MeshRule => {
    const rule = earlier.minimumMesh(section);
    const planes = rule.layers > 1 ? 1 + Math.ceil((section.thickness - 2 * m.cover) / WIDEST) : 1;
    return { ...rule, layers: Math.max(rule.layers, planes), clause: `${rule.clause}, 23.5.2` };
  };
  return {
    ...earlier,
    title,
    warnings: scopeWarnings(m, title, SCOPE),
    notApplied: (traits) => notAppliedSince2019(m, title, traits),
    minimumMesh,
    widestTieSpacing: WIDEST,
    curvedBarMandrel: (context) => curvedBarMandrel(m, context, 1.5, "23.10.2"),
    developmentLength(type, context) {
      if (type === "straight") return earlier.developmentLength(type, context);
      return type === "head" ? headLength(m, context, HEAD_DIVISOR) : hookLength(m, context);
    },
  };
}
