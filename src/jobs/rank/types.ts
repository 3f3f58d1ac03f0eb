import type { FieldFit } from "../../design/fit.js";
import type { CheckRecord } from "../../design/truss/check-record.js";
import type { Design } from "../../design/types.js";
import type { Vec } from "../../math/geometry/vector.js";
import type { CodeId, Ranking, TieLayout } from "../../problem/types.js";
import type { Optimum } from "../../search/bound/optimum.js";
import type { Verification } from "../../verify/nonlinear/types.js";

export type { Verification };

/** The `origin` of a generated design that does not follow a skeleton or the trajectories. */
export const OPTIMISED = "layout LP";

export interface Candidate extends Design {
  readonly id: string;
  /** Where it came from, such as "SIMP at 30% volume" or "drawn: published". */
  readonly origin: string;
  readonly drawn: boolean;
  /** The strictest layout that its ties keep to. */
  readonly tieLayout: TieLayout;
  /** The ties that are not level, plumb or parallel to a face. */
  readonly inclinedTies: number;
  readonly fit: FieldFit;
  /** Σ|force|·length, kN·m. */
  readonly loadPath: number;
  /** Capacity × design load over steel mass, kN/kg. */
  readonly capacityPerKg: number;
  /** No other valid candidate is at once as light, as strong and as simple. */
  readonly pareto: boolean;
  /** Why it is in the list, such as "lightest with orthogonal ties". */
  readonly notes: readonly string[];
  /** Why it is ranked below designs that are heavier, or dearer, such as "it needs end plates". */
  readonly passedOver: readonly string[];
  readonly verification?: Verification;
  /** Where the problem has several: those that decide this design, the most telling first. */
  readonly governingCombinations?: readonly GoverningCombination[];
}

export interface GoverningCombination {
  readonly combination: string;
  /** The members whose greatest tension it gives. */
  readonly ties: readonly string[];
  /** Each is the worst check of its kind in the design, and at least half used. */
  readonly checks: readonly Pick<CheckRecord, "kind" | "element" | "utilisation">[];
}

/** A design against the optimum of the fine ground structure. */
export interface Gap {
  readonly id: string;
  /** kN·m. */
  readonly tieWork: number;
  /** Above the optimum; absent where that is next to nothing. */
  readonly percent?: number;
}

/** The contents of result.json: mm, kN, MPa and kg. */
export interface Result {
  readonly format: 1;
  readonly name: string;
  readonly code: CodeId;
  readonly rankBy: Ranking;
  /** Sum of the factored loads in the heaviest combination, kN. */
  readonly designLoad: number;
  /** The factor on the loads at which the elastic field first cracks, where it has tension. */
  readonly cracking?: { readonly loadFactor: number; readonly combination: string; readonly at: Vec };
  /** Best first. */
  readonly candidates: readonly Candidate[];
  /** Why the first candidate won. */
  readonly recommendation?: string;
  /** Where nothing is valid: what fails and what would help. */
  readonly advice: readonly string[];
  readonly warnings: readonly string[];
  /** Of `generate`. `gaps` has the recommended design, then the valid one of least tie work if that is another. */
  readonly optimum?: Optimum & { readonly gaps?: readonly Gap[] };
  /** Present where the run was told to finish early. Every check was made, but a whole search may find better designs. */
  readonly interrupted?: true;
}

/** Two candidates side by side. */
export interface Comparison {
  readonly ids: readonly [string, string];
  readonly rows: readonly {
    readonly label: string;
    readonly unit: "kg" | "kN" | "kN·m" | "kN/kg" | "";
    readonly values: readonly [number, number] | readonly [string, string];
    /** The second against the first. */
    readonly percent?: number;
  }[];
}
