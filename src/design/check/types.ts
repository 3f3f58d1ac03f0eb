import type { Vec } from "../../math/geometry/vector.js";
import type { NodeFace } from "../../rules/codes/types.js";

export interface NodalZone {
  readonly node: string;
  readonly combination: string;
  readonly type: "CCC" | "CCT" | "CTT";
  readonly singular: boolean;
  readonly outline: readonly Vec[];
  /** Widths in mm, stresses in MPa. */
  readonly faces: readonly {
    readonly kind: NodeFace;
    readonly member?: string;
    readonly width: number;
    readonly stress: number;
  }[];
}

/** A tie under the service combination. */
export interface ServiceTie {
  readonly member: string;
  /** kN. */
  readonly force: number;
  /** In the bars, MPa. */
  readonly stress: number;
  /** mm. */
  readonly crackWidth: number;
}

export interface Service {
  readonly combination: string;
  /** `scaled` where the truss cannot balance the service loads, and its design forces were scaled instead. */
  readonly method: "equilibrium" | "scaled";
  readonly ties: readonly ServiceTie[];
}
