import type { Vec } from "../math/geometry/vector.js";
import type { MeshLayout } from "../rules/mesh.js";
import type { NodalZone, Service } from "./check/types.js";
import type { Cost } from "./cost.js";
import type { Bar, Fitting, TieSteel } from "./detail/types.js";
import type { CheckRecord } from "./truss/check-record.js";
import type { PerCombination, Truss, TrussMember } from "./truss/types.js";

export interface DesignedMember extends TrussMember {
  /** The band of a member that is ever a tie; otherwise the greatest width that the strut needs, mm. */
  readonly width: number;
  /** The width needed at `from` and `to`, in the combinations where it is a strut. */
  readonly strutWidths: PerCombination<Vec>;
}

export type { NodalZone };

/** A truss with its bars and every check. */
export interface Design extends Truss {
  /** True only where every check passes in every combination. */
  readonly valid: boolean;
  readonly members: readonly DesignedMember[];
  readonly bars: readonly Bar[];
  readonly fittings: readonly Fitting[];
  readonly ties: readonly TieSteel[];
  readonly mesh: MeshLayout;
  readonly nodalZones: readonly NodalZone[];
  readonly checks: readonly CheckRecord[];
  /** `tieWork` in kN·m; the masses in kg. */
  readonly steel: {
    readonly tieWork: number;
    readonly total: number;
    readonly tie: number;
    readonly mesh: number;
    readonly trim: number;
    /** Heads, end plates and couplers, which `total` leaves out. */
    readonly fittings: number;
  };
  readonly cost: Cost;
  /** The factor on the design loads at which the first check fails, with the bars provided. */
  readonly capacity: number;
  /** The check that sets the capacity; of an invalid design, the one that fails worst. */
  readonly governing: CheckRecord;
  /** kN·m, in the combination that gives most. */
  readonly strainEnergy: number;
  /** Tie stresses and crack widths, where the problem names a service combination. */
  readonly service?: Service;
  readonly warnings: readonly string[];
}
