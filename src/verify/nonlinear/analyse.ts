// In: a problem and its bars. Out: the load at which the member fails, in the weakest of its combinations.
// An elastic-plastic stress field (Fernández Ruiz and Muttoni 2007): concrete without tension, softened as it cracks.
import { minBy } from "../../math/geometry/scalar.js";
import type { Vec } from "../../math/geometry/vector.js";
import { InputError } from "../../problem/errors.js";
import type { Combination, Problem } from "../../problem/types.js";
import { bearingLimit } from "./bearing.js";
import { displace, sizeOfLoads } from "./equilibrium.js";
import { failureOf, type Failure } from "./failure.js";
import { followPath, type LoadPath } from "./load-path.js";
import { strengthsOf } from "./materials.js";
import { failureMesh } from "./mesh.js";
import { barStresses, compressionField, rounded, roundedPoint } from "./readings.js";
import type { Reinforcement } from "./rebar.js";
import { serviceState } from "./service.js";
import { Structure } from "./structure.js";
import type { Verification } from "./types.js";

/** The usual ratio of design load to service load, for a problem that names no service combination. */
const USUAL_LOAD_FACTOR = 1.4;

interface Run extends Failure {
  readonly combination: Combination;
  readonly loadFactor: number;
  readonly limitFound: boolean;
  readonly path: LoadPath;
}

/** With `mean`, strengths are as measured and carry no safety factor. */
export function analyseToFailure(problem: Problem, reinforcement: Reinforcement, mean: boolean): Verification {
  const mesh = failureMesh(problem);
  const structure = new Structure(problem, mesh, reinforcement, strengthsOf(problem, mean));
  const runs = problem.combinations.flatMap((combination) => runOf(structure, combination));
  const weakest = minBy(runs, ({ loadFactor }) => loadFactor);
  if (!weakest)
    throw new InputError([
      {
        field: "loads",
        message: "none of them strains the member",
        remedy: "Give a load that is not zero and not on a fixed support.",
      },
    ]);
  const { combination, path } = weakest;
  displace(structure, path.peak.displacements);
  const [compression, bars] = [compressionField(structure), barStresses(structure)];
  const unfactored = mean ? structure : new Structure(problem, mesh, reinforcement, strengthsOf(problem, true));
  return {
    loadFactor: weakest.loadFactor,
    combination: combination.name,
    limitFound: weakest.limitFound,
    kind: weakest.kind,
    mode: weakest.mode,
    at: roundedPoint(weakest.at),
    combinations: runs.map(({ combination: { name }, loadFactor, limitFound }) => ({ name, loadFactor, limitFound })),
    curve: path.points.map(({ deflection, loadFactor }): Vec => [
      rounded(deflection),
      Number(loadFactor.toPrecision(4)),
    ]),
    compression,
    bars,
    service: problem.service
      ? serviceState(unfactored, problem.service.combination, 1)
      : serviceState(unfactored, combination, 1 / USUAL_LOAD_FACTOR),
  };
}

/** None for a combination without load. */
function runOf(structure: Structure, combination: Combination): Run[] {
  const loads = structure.plates.loadsOf(combination);
  if (sizeOfLoads(loads) === 0) return [];
  const path = followPath(structure, loads);
  const { loadFactor } = path.peak;
  const failure = failureOf(structure, loads, path);
  const bearing = bearingLimit(structure, combination, loadFactor);
  return bearing && bearing.loadFactor < loadFactor
    ? [{ ...bearing, combination, path, limitFound: true }]
    : [{ ...failure, combination, path, loadFactor, limitFound: path.limitFound }];
}
