// An estimate of what a cage costs to buy, bend and fix.
import { sum } from "../math/geometry/scalar.js";
import type { Rates } from "../problem/types.js";
import type { Bar, Fitting } from "./detail/types.js";
import { massOf } from "./figures.js";

/** In the currency of the problem's `rates`. */
export interface Cost {
  readonly total: number;
  readonly steel: number;
  readonly bends: number;
  readonly fittings: number;
  readonly fixing: number;
}

/** The two legs of a loop are one piece. */
export const legsInPiece = ({ ends }: Bar): number => (ends.includes("loop") ? 2 : 1);

/** Of one leg. A loop has a bend for each leg, and a closed link one more to close it. */
function bendsIn({ path, ends }: Bar): number {
  const bent = ends.filter((end) => end === "hook" || end === "loop").length;
  return path.length - 2 + bent + Number(ends.every((end) => end === "loop")) / 2;
}

export function costOf(rates: Rates, bars: readonly Bar[], fittings: readonly Fitting[]): Cost {
  const parts = {
    steel: rates.steel * (massOf(bars) + sum(fittings, ({ mass }) => mass)),
    bends: rates.bend * sum(bars, (bar) => bar.count * bendsIn(bar)),
    fittings: rates.fitting * sum(fittings, ({ count }) => count),
    fixing: rates.fixing * sum(bars, (bar) => bar.count / legsInPiece(bar)),
  };
  return { total: sum(Object.values(parts), (part) => part), ...parts };
}
