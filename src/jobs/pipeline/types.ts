import type { ElasticField } from "../../field/elasticity/types.js";
import type { DensityField } from "../../field/topology/types.js";
import type { Problem } from "../../problem/types.js";
import type { Candidate, Result } from "../rank/types.js";

/** A result, with all that its drawings and report need. */
export interface Outcome {
  readonly problem: Problem;
  readonly field: ElasticField;
  /** Empty where nothing was generated. */
  readonly densities: readonly DensityField[];
  readonly result: Result;
}

export interface Progress {
  readonly stage: string;
  /** Of the whole job, 0 to 1. */
  readonly fraction: number;
}

export interface RunHooks {
  readonly onProgress?: (progress: Progress) => void;
  /** The ranked candidates so far, each time that they change. */
  readonly onCandidates?: (candidates: readonly Candidate[]) => void;
  /** Aborting it ends the job, whose promise rejects. */
  readonly signal?: AbortSignal;
  /** Aborting it ends only the search. The best trusses so far are detailed and checked, and the result is `interrupted`. */
  readonly finishEarly?: AbortSignal;
}
