// What every hand method gives. Plain data, in mm, kN, kN·m, MPa and kg.
import type { CheckRecord } from "../../design/truss/check-record.js";

/** Without hooks or laps, kg. */
export interface SteelMass {
  /** What the method adds to the mesh. */
  readonly main: number;
  readonly mesh: number;
  readonly total: number;
}

export interface Findings {
  readonly checks: readonly CheckRecord[];
  /** What the method assumed or left out for this member. */
  readonly notes: readonly string[];
}

/** The findings of a method that sizes steel. */
export interface HandDesign extends Findings {
  /** The tension to set beside the greatest tie of a truss. */
  readonly tieForce: number;
  readonly steel: SteelMass;
}

/** Why a method does not apply, as a clause with no full stop. */
export type Refusal = string;
