// In: a problem. Out: its elastic stresses in each combination, on which the rest of field/ builds.
// Plane stress on six-node triangles, over a constrained Delaunay mesh refined after Ruppert (1995).
import { areaOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { dot } from "../../math/geometry/vector.js";
import { createSparseSolver, type SparseSolver } from "../../math/linalg/sparse-cholesky.js";
import { InputError } from "../../problem/errors.js";
import { factoredWeight } from "../../problem/loading.js";
import { inverseOf } from "../../problem/move.js";
import { standardPositionOf } from "../../problem/standard-position.js";
import type { Combination, Load, Problem, Support } from "../../problem/types.js";
import { meshProblem } from "../mesh/mesher.js";
import { isOpenCut } from "../mesh/open-cuts.js";
import { partedAtSeams } from "../mesh/patches.js";
import { quadraticOf } from "../mesh/quadratic.js";
import type { QuadraticMesh } from "../mesh/types.js";
import { movedField } from "../moved.js";
import { curveSmoother } from "./curves.js";
import { areaOfElement, nodalStresses, relativeThickness, stiffnessOf } from "./element.js";
import { modulusOf, rigidityOf } from "./material.js";
import { isSection, plateLoads, type Placing } from "./placing.js";
import { addConstraintForces, addConstraints, keptPlane, linksOf, type Constraint } from "./plane-cuts.js";
import { plateSpreader, sectionSpreader } from "./plates.js";
import { reactionsOf } from "./reactions.js";
import { responder, restraintOf, type Response } from "./restraint.js";
import type { ElasticField, ElasticState } from "./types.js";

const standardFields = new WeakMap<ElasticField, ElasticField>();

/** It is solved in the standard position, so that a moved or mirrored problem has the same mesh and stresses. */
export function analyseElastic(problem: Problem): ElasticField {
  const standard = standardPositionOf(problem);
  const solved = solve(standard.problem);
  const field = movedField(standard.back, solved, problem);
  standardFields.set(field, solved);
  return field;
}

/** A problem's field in the standard position. It is moved there only if it was solved on another thread. */
export function standardFieldOf(problem: Problem, field: ElasticField): ElasticField {
  const standard = standardPositionOf(problem);
  if (!standardFields.has(field))
    standardFields.set(field, movedField(inverseOf(standard.back), field, standard.problem));
  return standardFields.get(field)!;
}

function solve(problem: Problem): ElasticField {
  const { supports, thickness } = problem;
  const triangles = meshProblem(problem);
  const mesh = quadraticOf(triangles);
  const parted = triangles.seams ? quadraticOf(partedAtSeams(triangles)) : mesh;
  const [onPlate, onCut] = [plateSpreader(mesh), sectionSpreader(problem, mesh)];
  const place = (source: Load | Support): Placing => (isOpenCut(source) ? onCut(source) : onPlate(source));
  const [supportPlacings, loadPlacings] = [supports.map(place), problem.loads.map(place)];
  const restraint = restraintOf(mesh.points, supports, supportPlacings, {
    rigidity: rigidityOf(problem, thickness),
    cuts: loadPlacings.filter(isSection),
  });
  const constraints = supportPlacings.filter(isSection).flatMap((cut) => keptPlane(mesh.points, cut));
  const respond = responder(restraint, factoredStiffness(mesh, thickness, restraint.fixed, constraints));
  const modulus = modulusOf(problem);
  const smoothCurves = curveSmoother(parted, areaOf(problem.region));
  const warnings: string[] = [];

  function stateOf(combination: Combination): ElasticState {
    const loads = plateLoads(problem, combination, loadPlacings, mesh.points.length);
    addWeight(loads, mesh, factoredWeight(problem, combination));
    const response = respond(loads);
    warnings.push(...contactWarnings(problem, combination, response));
    addConstraintForces(loads, constraints, response.displacements);
    const displacements = new Float64Array(parted.points.length);
    parted.elements.forEach((node, slot) => {
      for (let k = 0; k < 2; k++)
        displacements[2 * node + k] =
          (1000 * response.displacements[2 * mesh.elements[slot] + k]) / (modulus * thickness);
    });
    const stresses = nodalStresses(parted, displacements, modulus);
    smoothCurves(stresses);
    return {
      combination: combination.name,
      stresses,
      displacements,
      reactions: reactionsOf(problem, mesh, supportPlacings, loads, response),
    };
  }

  const states = problem.combinations.map(stateOf);
  const service = problem.service && stateOf(problem.service.combination);
  return { mesh: parted, states, service, warnings: [...new Set(warnings)] };
}

function factoredStiffness(
  mesh: QuadraticMesh,
  thickness: number,
  fixed: Uint8Array,
  constraints: readonly Constraint[],
): SparseSolver {
  const { points, elements } = mesh;
  const solver = createSparseSolver({ points, elements, nodesPerElement: 6, fixed, extraLinks: linksOf(constraints) });
  for (let element = 0; element < elements.length / 6; element++) {
    solver.addElement(element, stiffnessOf(mesh, element), relativeThickness(mesh, element, thickness));
  }
  addConstraints(solver, constraints);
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
  const volumes = Array.from(
    { length: mesh.elements.length / 6 },
    (_, element) => areaOfElement(mesh, element) * (mesh.thicknesses?.[element] ?? 1),
  );
  const perVolume = weight / sum(volumes, (volume) => volume);
  volumes.forEach((volume, element) => {
    for (let k = 3; k < 6; k++) loads[2 * mesh.elements[6 * element + k] + 1] -= (perVolume * volume) / 3;
  });
}

function contactWarnings({ supports }: Problem, { name }: Combination, response: Response): string[] {
  const lifts = response.lifted.map((i) => `Support ${supports[i].name} lifts off in combination ${name}.`);
  const pulls = response.pulling.map((i) => {
    const pull = -dot(response.forceOf(i), supports[i].plate.inward);
    return (
      `Support ${supports[i].name} would have to pull with ${Number(pull.toPrecision(3))} kN in combination ${name}, ` +
      "as the analysis found no way to stand without that: see whether the member overturns or slides. The stresses assume that it holds; if it can, give it anchored: true."
    );
  });
  return [...lifts, ...pulls];
}
