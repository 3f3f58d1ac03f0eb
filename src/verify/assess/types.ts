import type { Truss, TrussMember } from "../../design/truss/types.js";
import type { Vec } from "../../math/geometry/vector.js";
import type { CodeId } from "../../problem/types.js";
import type { Verification } from "../nonlinear/types.js";

export interface AssessedMember extends TrussMember {
  /** A strut, or the mark of the bar that is the tie, or "mesh". */
  readonly carrier: string;
  /** The width that a strut needs at its limiting stress, mm; 0 for a tie. */
  readonly width: number;
  /** Force over resistance. */
  readonly usage: number;
}

/** The strongest strut-and-tie model that was found for one combination. Its forces are those at `loadFactor`. */
export interface LowerBound extends Truss {
  readonly combination: string;
  readonly loadFactor: number;
  readonly members: readonly AssessedMember[];
  /** What stops it from carrying more, the most telling first. */
  readonly limits: readonly { readonly what: string; readonly at: Vec }[];
}

/** The contents of assessment.json: mm, kN and MPa. */
export interface Assessment {
  readonly format: 1;
  readonly name: string;
  readonly code: CodeId;
  /** Strengths are as measured, without safety factors. */
  readonly mean: boolean;
  /** Sum of the factored loads in the heaviest combination, kN. */
  readonly designLoad: number;
  /** The factor on the loads that a strut-and-tie model carries, in the weakest combination. */
  readonly lowerBound: number;
  /** The factor at which the nonlinear analysis fails; where `analysis.limitFound` is false, one that it carried. */
  readonly nonlinear: number;
  readonly truss: LowerBound;
  readonly analysis: Verification;
  readonly warnings: readonly string[];
}
