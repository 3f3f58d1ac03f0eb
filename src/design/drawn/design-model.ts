import { sizeOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { distance } from "../../math/geometry/vector.js";
import { solverFailure, type LpSolver } from "../../math/linalg/linear-program.js";
import type { DrawnModel, Problem } from "../../problem/types.js";
import { worked } from "../../rules/codes/provision.js";
import { designTruss, type Elastic } from "../design.js";
import { passes } from "../truss/check-record.js";
import type { Design } from "../types.js";
import { adjusted, settled } from "./adjust.js";
import { distribute, type Limits, type Solution } from "./distribute.js";
import { drawingOf, frameOf, trussOf, type Drawing } from "./frame.js";
import { givenForces } from "./given-forces.js";
import { allOpen, tieGaps } from "./tie-gaps.js";

/** The furthest that a node is moved each way, as a part of the member's size: for balance, and to give bars room. */
const NUDGE = 0.005;
const SHIFT = 0.05;
const ROUNDS = 6;
/** The checks that less force in a strut relieves. */
const RELIEVED = [
  "strut-fit",
  "strut-face",
  "strut-overlap",
  "strut-crossing",
  "strut-splitting",
  "back-face",
  "node-fit",
  "bearing",
];

interface Attempt {
  readonly solution: Solution;
  readonly limits: Limits;
  readonly design: Design;
  readonly notes: readonly string[];
}

/** Finds the forces in a drawn truss, then details and checks it. One that cannot balance comes back invalid. */
export function designModel(problem: Problem, model: DrawnModel, lp: LpSolver, elastic: Elastic = {}): Design {
  const drawing = drawingOf(problem, model, elastic);
  let attempt = balancedAttempt(drawing, lp);
  if (attempt.solution.balanced && !attempt.design.valid) attempt = withRoomForBars(drawing, attempt, lp);
  if (attempt.solution.balanced && !attempt.design.valid) attempt = withinStrutCapacity(drawing, attempt, lp);
  const { frame, forces } = attempt.solution;
  const design = elastic.zones?.length
    ? designTruss(problem, trussOf(drawing, frame, forces), elastic)
    : attempt.design;
  return { ...design, warnings: [...unusedSupports(drawing), ...attempt.notes, ...design.warnings] };
}

function unusedSupports({ attachments }: Drawing): string[] {
  return attachments
    .filter(({ nodes }) => nodes.length === 0)
    .map(({ name }) => `No node lies behind ${name}, so it takes nothing.`);
}

function attemptOf(drawing: Drawing, solution: Solution, limits: Limits, notes: readonly string[]): Attempt {
  return {
    solution,
    limits,
    notes,
    design: designTruss(drawing.problem, trussOf(drawing, solution.frame, solution.forces), {
      reactions: drawing.elastic.reactions,
    }),
  };
}

function balancedAttempt(drawing: Drawing, lp: LpSolver): Attempt {
  const { problem, model } = drawing;
  const frame = frameOf(
    drawing,
    model.nodes.map(({ at }) => at),
  );
  // The user is told that these forces do not balance, so only an optimum will do.
  function solved(limits: Limits): Solution {
    const solution = distribute(drawing, frame, limits, lp);
    if (solution.unsolved) throw solverFailure(`the forces of model ${model.name}`, solution.unsolved);
    return solution;
  }
  const given = givenForces(drawing, frame);
  const kept = given && solved({ given });
  if (kept?.balanced) return attemptOf(drawing, kept, { given }, []);

  const notes =
    !model.adapt && model.members.some(({ forces }) => forces)
      ? ["The given forces do not balance this model, so they were found afresh."]
      : [];
  const drawn = solved({});
  const limit = NUDGE * sizeOf(problem.region);
  const nudged = settled(drawn) ? undefined : adjusted(drawing, drawn, { limit, gaps: [], limits: {} }, lp);
  if (!nudged) return attemptOf(drawing, drawn, {}, notes);
  return attemptOf(drawing, nudged, {}, [...notes, ...movesNote(drawing, drawn, nudged, "To balance the loads")]);
}

function movesNote({ model }: Drawing, before: Solution, after: Solution, purpose: string): string[] {
  const tenths = (value: number): string => String(Math.round(10 * value) / 10);
  const moves = after.frame.points.flatMap((point, node) => {
    const move = distance(point, before.frame.points[node]);
    return move < 0.005
      ? []
      : worked`${model.nodes[node].id} by ${Number(move.toPrecision(2))} mm to (${tenths(point[0])}, ${tenths(point[1])}) mm`;
  });
  return moves.length > 0 ? [`${purpose}, nodes were moved: ${moves.join("; ")}.`] : [];
}

/** How far a design is from valid. */
const faultsOf = ({ checks }: Design): number =>
  sum(checks, (check) => (passes(check) ? 0 : Math.min(check.utilisation, 2)));

/** Moves ties that are drawn too near a face to where the centroid of their bars can be. That raises their forces. */
function withRoomForBars(drawing: Drawing, first: Attempt, lp: LpSolver): Attempt {
  const limit = SHIFT * sizeOf(drawing.problem.region);
  let solution = first.solution;
  for (let round = 0; round < ROUNDS; round++) {
    const gaps = tieGaps(drawing, solution);
    const moved = allOpen(gaps, solution) ? undefined : adjusted(drawing, solution, { limit, gaps, limits: {} }, lp);
    if (!moved) break;
    solution = moved;
  }
  if (solution === first.solution) return first;
  const note = movesNote(drawing, first.solution, solution, "To put the ties on the centroids of their bars");
  const attempt = attemptOf(drawing, solution, {}, [...first.notes, ...note]);
  const ofBars = ({ checks }: Design): number => checks.filter((c) => !passes(c) && !RELIEVED.includes(c.kind)).length;
  return ofBars(attempt.design) < ofBars(first.design) || faultsOf(attempt.design) < faultsOf(first.design)
    ? attempt
    : first;
}

/** Limits each overloaded strut to what it can carry, and lets an indeterminate truss find another path. */
function withinStrutCapacity(drawing: Drawing, first: Attempt, lp: LpSolver): Attempt {
  if (first.limits.given) return first;
  const { members } = drawing.model;
  const compression = drawing.problem.combinations.map(() => members.map(() => Infinity));
  let [best, latest] = [first, first];
  for (let round = 0; round < 2 * ROUNDS && !latest.design.valid; round++) {
    const { forces, frame } = latest.solution;
    for (const check of latest.design.checks.filter((each) => !passes(each) && RELIEVED.includes(each.kind))) {
      const k = drawing.problem.combinations.findIndex(({ name }) => name === check.combination);
      const [values, most] = [forces[k], compression[k]];
      members.forEach(({ id, from, to }, i) => {
        const concerned = check.kind.startsWith("strut") ? id === check.element : [from, to].includes(check.element);
        if (concerned && values[i] < 0) most[i] = Math.min(most[i], (-0.995 * values[i]) / check.utilisation);
      });
    }
    const solution = distribute(drawing, frame, { compression }, lp);
    const same = solution.forces.every((values, k) =>
      values.every((value, i) => Math.abs(value - forces[k][i]) < 1e-3),
    );
    if (same || !solution.balanced) break;
    latest = attemptOf(drawing, solution, { compression }, [
      ...first.notes,
      "The forces were redistributed to relieve overloaded struts.",
    ]);
    if (latest.design.valid) best = latest;
  }
  return best;
}
