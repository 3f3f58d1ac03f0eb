// In: a problem. Out: its elastic stresses in each combination, on which the rest of field/ builds.
// Plane stress on six-node triangles, over a constrained Delaunay mesh refined after Ruppert (1995).
import { areaOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { dot } from "../../math/geometry/vector.js";
import { createSparseSolver } from "../../math/linalg/sparse-cholesky.js";
import { InputError } from "../../problem/errors.js";
import { factoredWeight } from "../../problem/loading.js";
import type { Combination, Problem } from "../../problem/types.js";
import { meshProblem } from "../mesh/mesher.js";
import { quadraticOf } from "../mesh/quadratic.js";
import type { QuadraticMesh } from "../mesh/types.js";
import { curveSmoother } from "./curves.js";
import { areaOfElement, nodalStresses, stiffnessOf } from "./element.js";
import { modulusOf } from "./material.js";
import { plateSpreader } from "./plates.js";
import { reactionsOf } from "./reactions.js";
import { responder, restraintOf, type Response } from "./restraint.js";
import { plateLoads } from "./spread.js";
import type { ElasticField, ElasticState } from "./types.js";

export function analyseElastic(problem: Problem): ElasticField {
  const mesh = quadraticOf(meshProblem(problem));
  const spreadOn = plateSpreader(mesh);
  const [supportSpreads, loadSpreads] = [problem.supports.map(spreadOn), problem.loads.map(spreadOn)];
  const restraint = restraintOf(mesh.points, problem.supports, supportSpreads);
  const respond = responder(restraint, factoredStiffness(mesh, restraint.fixed));
  const modulus = modulusOf(problem);
  const smoothCurves = curveSmoother(mesh, areaOf(problem.region));
  const warnings: string[] = [];

  function stateOf(combination: Combination): ElasticState {
    const loads = plateLoads(problem, combination, loadSpreads, mesh.points.length);
    addWeight(loads, mesh, factoredWeight(problem, combination));
    const response = respond(loads);
    warnings.push(...contactWarnings(problem, combination, response));
    const displacements = response.displacements.map((value) => (1000 * value) / (modulus * problem.thickness));
    const stresses = nodalStresses(mesh, displacements, modulus);
    smoothCurves(stresses);
    return {
      combination: combination.name,
      stresses,
      displacements,
      reactions: reactionsOf(problem, mesh, supportSpreads, loads, response),
    };
  }

  const states = problem.combinations.map(stateOf);
  const service = problem.service && stateOf(problem.service.combination);
  return { mesh, states, service, warnings: [...new Set(warnings)] };
}

function factoredStiffness(mesh: QuadraticMesh, fixed: Uint8Array): ReturnType<typeof createSparseSolver> {
  const solver = createSparseSolver({ points: mesh.points, elements: mesh.elements, nodesPerElement: 6, fixed });
  for (let element = 0; element < mesh.elements.length / 6; element++) {
    solver.addElement(element, stiffnessOf(mesh, element));
  }
  if (solver.factor()) return solver;
  throw new InputError([
    {
      field: "outline",
      message: "part of the concrete hangs on a point or a sliver, so it has no stiffness",
      remedy: "Widen the narrowest neck, or remove the part beyond it.",
    },
  ]);
}

/** A uniform body force goes to the middles of the edges alone. */
function addWeight(loads: Float64Array, mesh: QuadraticMesh, weight: number): void {
  if (weight === 0) return;
  const areas = Array.from({ length: mesh.elements.length / 6 }, (_, element) => areaOfElement(mesh, element));
  const perArea = weight / sum(areas, (area) => area);
  areas.forEach((area, element) => {
    for (let k = 3; k < 6; k++) loads[2 * mesh.elements[6 * element + k] + 1] -= (perArea * area) / 3;
  });
}

function contactWarnings({ supports }: Problem, { name }: Combination, response: Response): string[] {
  const lifts = response.lifted.map((i) => `Support ${supports[i].name} lifts off in combination ${name}.`);
  const pulls = response.pulling.map((i) => {
    const pull = -dot(response.forceOf(i), supports[i].plate.inward);
    return (
      `Support ${supports[i].name} would have to pull with ${Number(pull.toPrecision(3))} kN in combination ${name}, ` +
      "or the member overturns or slides. The stresses assume that it holds; if it can, give it anchored: true."
    );
  });
  return [...lifts, ...pulls];
}
