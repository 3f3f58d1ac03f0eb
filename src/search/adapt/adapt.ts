// In: a problem and a drawn model. Out: designs of the same topology, with the nodes moved to suit the problem.
import { designModel } from "../../design/drawn/design-model.js";
import { weightOf } from "../../design/figures.js";
import { passes } from "../../design/truss/check-record.js";
import type { Design } from "../../design/types.js";
import type { FieldGuide } from "../../field/tension/guide.js";
import { boundsOf, containsSegment } from "../../math/geometry/region.js";
import { minBy } from "../../math/geometry/scalar.js";
import { along, distance, type Vec } from "../../math/geometry/vector.js";
import { loadLpSolver } from "../../math/linalg/linear-program.js";
import type { DrawnModel, Problem } from "../../problem/types.js";
import { settled } from "../explore/appraise.js";
import { finish } from "../finish.js";
import { indices, type Goal } from "../layout.js";
import { spaceOf, type SearchSpace } from "../space/space.js";
import { fitted, type Fitted } from "./fit.js";
import { boxLandmarks, cornerLandmarks, type Landmark } from "./stretch.js";

export interface Adapting {
  readonly problem: Problem;
  readonly guide: FieldGuide;
  readonly model: DrawnModel;
}

/**
 * The longest first move, in the search's steps, and the number of moves. One optimisation stays near the drawing and
 * one may go far. Bars come in whole numbers, so either may end the lighter.
 */
const OPTIMISATIONS = [
  { limit: 0.05, steps: 4 },
  { limit: 0.5, steps: 20 },
];

/** A move of less than this is rounding, mm. */
const UNMOVED = 0.01;
const MOVED = "The nodes were moved to suit the problem.";
const VERDICT = "This topology";
/** Whether a design's warning is the one that says why its model could not adapt. */
export const isVerdict = (warning: string): boolean => warning.startsWith(VERDICT);
/** The checks that no amount of concrete or steel would mend. */
const MISFITS = ["equilibrium", "load", "load-line", "outside"];

/** The lightest valid design of a model's topology. Where there is none, the one that comes nearest says why. */
export async function adapt(adapting: Adapting): Promise<Design> {
  const { designs, misfit } = await adaptations(adapting);
  const valid = designs.filter((design) => design.valid);
  if (valid.length > 0) return minBy(valid, weightOf)!;
  const stands = ({ checks }: Design): boolean => checks.every((each) => passes(each) || !MISFITS.includes(each.kind));
  const standing = misfit ? [] : designs.filter(stands);
  const nearest = minBy(standing, ({ governing }) => governing.utilisation) ?? designs[0];
  const verdict =
    standing.length > 0
      ? `${VERDICT} balances the loads, but no place was found for its nodes that passes every check.`
      : `${VERDICT} no longer fits the problem: ${misfit ?? "no shape was found in which it balances the loads"}.`;
  return { ...nearest, warnings: [verdict, ...nearest.warnings] };
}

/** The model as it is drawn, and then with its nodes moved in each way. `misfit` says why they could not be. */
export async function adaptations({
  problem,
  guide,
  model,
}: Adapting): Promise<{ designs: Design[]; misfit?: string }> {
  const lp = await loadLpSolver();
  const space = spaceOf(problem, guide);
  const asDrawn = (each: DrawnModel): Design => designModel(problem, each, lp, guide);
  // Detailing is slowest where it cannot succeed, so a drawing that leaves the concrete waits until all else has failed.
  const placeOf = (id: string): Vec => model.nodes.find((node) => node.id === id)!.at;
  const astray = model.members.some(
    ({ from, to }) => !containsSegment(problem.region, [placeOf(from), placeOf(to)], 1),
  );
  const drawn = astray ? undefined : asDrawn(model);
  const isUnmoved = ({ nodes }: DrawnModel): boolean =>
    nodes.every(({ id, at }) => model.nodes.some((node) => node.id === id && distance(node.at, at) < UNMOVED));

  const moved: Design[] = [];
  const shapes: Fitted[] = [];
  const misfits: string[] = [];
  for (const landmarks of guessesFor(space, model)) {
    const shape = fitted(space, model, landmarks, lp);
    if (typeof shape === "string") misfits.push(shape);
    else if (!shapes.some((earlier) => isSameShape(space, earlier, shape))) {
      shapes.push(shape);
      if (!drawn?.valid || !isUnmoved(shape.model)) moved.push(asDrawn(shape.model));
      moved.push(...optimised(space, shape));
    }
    if (moved.some(({ valid }) => valid)) break;
  }
  const first = drawn ?? (moved.some(({ valid }) => valid) ? [] : asDrawn(model));
  return {
    designs: [first, ...moved.map((design) => ({ ...design, warnings: [MOVED, ...design.warnings] }))].flat(),
    misfit: shapes.length === 0 ? misfits[0] : undefined,
  };
}

/** How the drawing may lie in the member, the likeliest first: as it says; where it is; or spread over the whole. */
function guessesFor({ problem: { region }, strengths }: SearchSpace, { nodes, drawnFor }: DrawnModel): Landmark[][] {
  const { min, max } = boundsOf(region.outline);
  const inner = [along(min, [1, 1], strengths.tieRoom(0)), along(max, [-1, -1], strengths.tieRoom(0))];
  const points = nodes.map(({ at }) => at);
  return [...(drawnFor ? [boxLandmarks(drawnFor, region)] : []), [], cornerLandmarks(points, inner)];
}

/** Shapes whose nodes lie within this part of a step would be optimised to the same end. */
const SAME_SHAPE = 0.1;

const isSameShape = ({ step }: SearchSpace, { layout: a }: Fitted, { layout: b }: Fitted): boolean =>
  a.points.length === b.points.length &&
  a.points.every((value, i) => Math.abs(value - b.points[i]) < SAME_SHAPE * step);

function optimised(space: SearchSpace, { model, layout, ties }: Fitted): Design[] {
  const { problem, guide } = space;
  const goal: Goal = { ties, aim: problem.detailing.cage ? "cage" : "fit", memberPrice: 0 };
  return OPTIMISATIONS.flatMap(({ limit, steps }) => {
    const appraisal = settled(space, goal, layout, limit, steps);
    // Only a sound find is tightened where the checker faults it, and there is no other find to turn to.
    const find = appraisal && {
      ...appraisal,
      ties,
      sound: true,
      goal,
      origin: model.name,
      lineage: 0,
      combinations: indices(space.combinationCount),
    };
    return (find && finish({ problem, guide, find })) ?? [];
  });
}
