// ACI 318-11 chapters 7 and 12, uncoated bars in normalweight concrete. Lengths in mm.
import type { BarSize } from "../../../problem/types.js";
import type { Materials } from "../materials.js";
import { provision, worked } from "../provision.js";
import type { AnchorageContext, Provision } from "../types.js";
import { tieStress } from "./strength.js";

/** The largest diameters that count as these sizes. */
const NO_5 = 16;
const NO_6 = 19.1;
const NO_8 = 25.4;
export const NO_11 = 36;

/** 12.1.2. */
export const rootStrength = ({ fc }: Materials): number => Math.min(Math.sqrt(fc), 8.3);

/** cb: from the bar's centre to the nearest face, or half way to the next bar. */
export const splittingCover = ({ bar, sideCover, edgeCover, clearSpacing }: AnchorageContext): number =>
  Math.min(sideCover, edgeCover, clearSpacing / 2) + bar.diameter / 2;

/** As,required / As,provided, of 12.2.5 and 12.5.3(d). */
export const usedShare = (m: Materials, { stress }: AnchorageContext): number =>
  Math.min(1, stress / tieStress(m).value);

/** With 3.3.2 for the aggregate. */
export function clearSpacing({ aggregate }: Materials, { diameter }: BarSize): Provision {
  const formula = worked`max(25, db, 4/3·dagg) = max(25, ${diameter}, 4/3·${aggregate})`;
  return provision(Math.max(25, diameter, (4 * aggregate) / 3), "7.6.1", formula);
}

export const layerSpacing = (): Provision => provision(25, "7.6.2", "25 mm between layers");

export function bendDiameter({ diameter }: BarSize, stirrup: boolean): Provision {
  const times = stirrup && diameter <= NO_5 ? 4 : diameter <= NO_8 ? 6 : diameter <= NO_11 ? 8 : 10;
  return provision(times * diameter, "7.2", worked`${times}·db = ${times}·${diameter}`);
}

/** 7.1.2 and 7.1.3, for a bend of 90°. */
export const hookTail = ({ diameter }: BarSize, stirrup: boolean): number =>
  stirrup && diameter <= NO_5 ? Math.max(6 * diameter, 75) : 12 * diameter;

/** Eq. (12-1) with Ktr = 0. `factor` is what the edition multiplies it by. */
export function straightLength(m: Materials, context: AnchorageContext, symbol: string, factor: number): Provision {
  const db = context.bar.diameter;
  const [top, size, root] = [context.topBar ? 1.3 : 1, db <= NO_6 ? 0.8 : 1, rootStrength(m)];
  const cover = Math.min(splittingCover(context) / db, 2.5);
  return provision(
    Math.max((m.fy * top * size * factor * db) / (1.1 * root * cover), 300),
    "12.2.3",
    worked`ℓd = fy·ψt·ψs·${symbol}·db/(1.1·√f'c·cb/db) = ${m.fy}·${top}·${size}·${factor}·${db}/(1.1·${root}·${cover}) ≥ 300`,
  );
}

export function hookLength(m: Materials, context: AnchorageContext): Provision {
  const db = context.bar.diameter;
  const covered = db <= NO_11 && context.sideCover >= 65 && context.edgeCover >= 50 ? 0.7 : 1;
  const [used, root] = [usedShare(m, context), rootStrength(m)];
  return provision(
    Math.max((0.24 * m.fy * covered * used * db) / root, 8 * db, 150),
    "12.5.2",
    worked`ℓdh = 0.24·fy·ψc·(As,req/As)·db/√f'c = 0.24·${m.fy}·${covered}·${used}·${db}/${root} ≥ max(8·db, 150)`,
  );
}

/** Undefined outside the conditions of 12.6.1. */
export function headLength(m: Materials, context: AnchorageContext): Provision | undefined {
  const db = context.bar.diameter;
  const cover = Math.min(context.sideCover, context.edgeCover);
  if (m.fy > 420 || db > NO_11 || cover < 2 * db || context.clearSpacing < 4 * db) return undefined;
  const fc = Math.min(m.fc, 40);
  return provision(
    Math.max((0.19 * m.fy * db) / Math.sqrt(fc), 8 * db, 150),
    "12.6.2",
    worked`ℓdt = 0.19·fy·db/√f'c = 0.19·${m.fy}·${db}/√${fc} ≥ max(8·db, 150)`,
  );
}
