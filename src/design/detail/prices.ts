// What a site would rather not build, as steel. A cage is priced for building, and a bare design almost by weight alone.
import type { BarEnd, Problem } from "../../problem/types.js";

export interface Prices {
  /** Cutting and fixing one bar: mm³ of steel, and a further area along its length, mm². */
  readonly perBar: number;
  readonly alongBar: number;
  /** These are parts of the steel: for each layer after the first, and for a row that leaves no room for a vibrator. */
  readonly layer: number;
  readonly cramped: number;
  /** For a stack of more than two layers that are full or close together. */
  readonly stacked: number;
  /** For many small bars close together, where a few larger ones would do. */
  readonly crowded: number;
  /** For a size that few yards stock, and for one that the design does not use yet. */
  readonly rareSize: number;
  readonly newSize: number;
  /** One bent bar may cost this much against two anchored ones: in general, and where one of them would be stirrups. */
  readonly bend: number;
  readonly bentHanger: number;
  /** What an end costs beyond its steel, in diameters of its bar; and the closed ties round a hook. */
  readonly ends: Readonly<Record<BarEnd, number>>;
  readonly tiedHook: number;
  /** More for a welded end, as a length of its bar, mm. It is the same for every size, so it does not favour thin bars. */
  readonly weld: number;
}

const BARE: Prices = {
  perBar: 13_000,
  alongBar: 0,
  layer: 0.016,
  cramped: 0,
  stacked: 0,
  crowded: 0,
  rareSize: 0,
  newSize: 0,
  bend: 1.03,
  bentHanger: 1.03,
  ends: { straight: 0, continues: 0, hook: 2, loop: 2, head: 60, plate: 250 },
  tiedHook: 25,
  weld: 0,
};

const CAGE: Prices = {
  perBar: 40_000,
  alongBar: 35,
  layer: 0.08,
  cramped: 0.25,
  stacked: 0.3,
  crowded: 3,
  rareSize: 0.06,
  newSize: 0.1,
  bend: 1.03,
  bentHanger: 0.6,
  ends: { straight: 0, continues: 0, hook: 2, loop: 4, head: 150, plate: 250 },
  tiedHook: 10,
  weld: 80_000,
};

export const pricesFor = ({ detailing }: Problem): Prices => (detailing.cage ? CAGE : BARE);

/** A poker needs this gap between bars, mm. */
export const VIBRATOR = 50;
export const RARE_SIZES = [14, 18, 22, 28];

/** Bars under this diameter are small, mm. */
export const SMALL_BAR = 19;

/** More than four small bars, at centres under 100 mm. */
export const isCrowded = (
  { thickness: own, cover }: Problem,
  diameter: number,
  count: number,
  thickness = own,
): boolean => count > 4 && diameter < SMALL_BAR && (thickness - 2 * cover) / (count - 1) < 100;
