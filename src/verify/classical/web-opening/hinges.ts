// Collapse at a large opening by four hinges, one at each end of each chord.
import { momentRange, reserveOf, type Diagram } from "../section/diagram.js";
import { stepsOver, worstOf } from "../solve.js";
import type { Action, Site } from "./site.js";

export interface Collapse {
  readonly combination: string;
  /** At nominal strength: the factor on the loads at which the hinges form, and the chords' axial force then. */
  readonly hinges: number;
  readonly axial: number;
  /** The factor that the solid section carries in bending, and the lesser of the two. */
  readonly solid: number;
  readonly loadFactor: number;
}

/** JSON has no Infinity. */
export const NO_LIMIT = 1e6;
const POINTS = 40;
const ZOOMS = 4;

/**
 * The moment at each end of the opening is N·z + Mt + Mb, with one N for both ends and each chord's moment on or
 * within its diagram. The collapse load is the most that any N allows.
 */
export function collapseOf({ z }: Site, action: Action, chords: readonly Diagram[], solid: Diagram): Collapse {
  const factorUnder = (axial: number): number => {
    const [top, bottom] = [momentRange(chords[0], axial), momentRange(chords[1], -axial)];
    if (!top || !bottom) return -1;
    const [least, most] = [0, 1].map((k) => (axial * z) / 1000 + top[k] + bottom[k]);
    const limits = action.ends.map((end) => {
      const moment = end || 1e-12;
      return moment > 0 ? [least / moment, most / moment] : [most / moment, least / moment];
    });
    const factor = Math.min(NO_LIMIT, limits[0][1], limits[1][1]);
    return factor >= Math.max(limits[0][0], limits[1][0]) ? factor : -1;
  };
  let reach = Math.max(...chords.flat().map(([, axial]) => Math.abs(axial)));
  let axial = 0;
  for (let zoom = 0; zoom < ZOOMS; zoom++, reach /= POINTS / 2)
    axial = worstOf([axial, ...stepsOver(axial - reach, axial + reach, POINTS)], factorUnder);
  const hinges = Math.max(0, factorUnder(axial));
  const whole = Math.min(NO_LIMIT, ...action.ends.map((moment) => reserveOf(solid, [moment, 0])));
  return { combination: action.combination, hinges, axial, solid: whole, loadFactor: Math.min(hinges, whole) };
}
