import { passes } from "../../design/truss/check-record.js";
import { analyseElastic } from "../../field/elasticity/analyse.js";
import type { ElasticField } from "../../field/elasticity/types.js";
import type { Problem } from "../../problem/types.js";
import { codeFor } from "../../rules/codes/index.js";
import { elasticSteel, type ElasticSteel } from "./elastic-steel.js";
import { flexure, type Flexure } from "./flexure/flexure.js";
import { leverArm, type LeverArm } from "./lever-arm/lever-arm.js";
import type { Findings, Refusal } from "./types.js";
import { boundaryZone, type BoundaryZone } from "./wall/boundary-zone.js";
import { interaction, type Interaction } from "./wall/interaction.js";
import { webOpening, type WebOpening } from "./web-opening/web-opening.js";

type Applied<Name, Figures> = { readonly method: Name; readonly applies: true; readonly passes: boolean } & Figures;

export type AppliedMethod =
  | Applied<"lever-arm", LeverArm>
  | Applied<"boundary-zone", BoundaryZone>
  | Applied<"interaction", Interaction>
  | Applied<"elastic-steel", ElasticSteel>
  | Applied<"web-opening", WebOpening>
  | Applied<"flexure", Flexure>;

export type MethodName = AppliedMethod["method"];

interface Declined {
  readonly method: MethodName;
  readonly applies: false;
  readonly reason: Refusal;
}

export interface ClassicalResult {
  readonly format: 1;
  readonly methods: readonly (AppliedMethod | Declined)[];
}

function entry<Name extends MethodName, Figures extends Findings>(
  method: Name,
  found: Figures | Refusal,
): Applied<Name, Figures> | Declined {
  if (typeof found === "string") return { method, applies: false, reason: found };
  return { method, applies: true, passes: found.checks.every(passes), ...found };
}

/** Runs every hand method that applies, and says why each of the others does not. */
export function runClassical(problem: Problem, field: ElasticField = analyseElastic(problem)): ClassicalResult {
  const code = codeFor(problem);
  const methods = [
    entry("lever-arm", leverArm(problem, code)),
    entry("boundary-zone", boundaryZone(problem, code)),
    entry("interaction", interaction(problem, code)),
    entry("elastic-steel", elasticSteel(problem, code, field)),
    entry("web-opening", webOpening(problem, code)),
    entry("flexure", flexure(problem)),
  ];
  return { format: 1, methods };
}
