// The closed ties that enclose a tie's hooks: the least that the code demands, or enough to earn it a shorter hook.
import { minBy } from "../../math/geometry/scalar.js";
import type { BarSize } from "../../problem/types.js";
import type { Provision } from "../../rules/codes/types.js";
import { mostLegs } from "../../rules/section.js";
import type { Confinement, EndRequest } from "./ends.js";
import { linkOffsets, stirrupEnd, tieSize } from "./hooks.js";
import type { Site } from "./site.js";

/** The first tie lies this many of the bar's diameters from the outside of its bend, or nearer. */
export const FIRST_TIE = 2;
/** Ties count toward a hook's confinement within this many diameters of it (ACI 318-19 25.4.3.3). */
const TIED_LENGTH = 15;
/** Closer ties than this would keep the concrete out, mm. */
const LEAST_PITCH = 50;
const ROUND_PITCH = 5;

/**
 * `lengthWith` gives the hook's length for a ratio of ties to hooked bars. With `shortest`, the ties are the lightest that
 * earn the least length, where any do. Undefined where no tie can be closed.
 */
export function confinementFor(
  site: Site,
  { bar: hooked, area, inRow }: EndRequest,
  spacing: Provision,
  lengthWith: (enclosed: number) => number,
  shortest: boolean,
): Confinement | undefined {
  const counted = Math.min(lengthWith(1), TIED_LENGTH * hooked.diameter) - FIRST_TIE * hooked.diameter;
  const tiesOf = (bar: BarSize, legs: number, pitch: number): Confinement[] => {
    const enclosed = ((1 + Math.floor(counted / pitch)) * legs * bar.area) / area;
    const closes = stirrupEnd(site, bar, linkOffsets(site, bar, legs));
    return closes ? [{ bar, legs, pitch, spacing, enclosed, length: lengthWith(enclosed) }] : [];
  };
  const widest = ROUND_PITCH * Math.floor(spacing.value / ROUND_PITCH);
  const [least] = tiesOf(tieSize(site), 2, widest);
  if (!least || !shortest || least.length <= lengthWith(1)) return least;

  // A tie lies in the room that the section keeps for links, with a hooked bar in each of its bends.
  const sizes = site.problem.steel.stock.filter(
    (bar) => bar === least.bar || (bar.diameter > least.bar.diameter && bar.diameter <= site.section.link),
  );
  const stronger: Confinement[] = [];
  for (let legs = 2; legs <= Math.min(inRow, mostLegs(site.section)); legs += 2)
    for (let pitch = widest; pitch >= Math.min(widest, LEAST_PITCH); pitch -= ROUND_PITCH)
      stronger.push(...sizes.flatMap((bar) => tiesOf(bar, legs, pitch)));
  const enough = stronger.filter(({ length }) => length <= lengthWith(1));
  return minBy(enough, ({ bar, legs, pitch }) => (bar.area * legs) / pitch) ?? least;
}
