// Most good trusses are mechanisms that balance in one shape only, so a node that is moved must take others with it.
import { adjusted, settled, type Gap } from "../../../src/design/drawn/adjust.js";
import { distribute, type Solution } from "../../../src/design/drawn/distribute.js";
import { drawingOf, frameOf, type Drawing } from "../../../src/design/drawn/frame.js";
import { clearanceAt, sizeOf } from "../../../src/math/geometry/region.js";
import { clamp } from "../../../src/math/geometry/scalar.js";
import { distance, dot, lerp, sub, type Vec } from "../../../src/math/geometry/vector.js";
import type { LpSolver } from "../../../src/math/linalg/linear-program.js";
import type { DrawnModel, Problem } from "../../../src/problem/types.js";

/** The node that was moved, and where it stood. */
export interface Leader {
  readonly id: string;
  readonly from: Vec;
}

/** As parts of the member's size: the leader's step, and how far the others may go each way in one step. */
const [STEP, REACH] = [0.01, 0.1];
const MOST_STEPS = 12;
/** No node follows to a place nearer a face than this many covers, unless it was nearer before. */
const COVERS = 3;

const AXES: readonly Vec[] = [
  [1, 0],
  [0, 1],
];

const heldAlong = (node: number, at: Vec, direction: Vec): Gap[] =>
  [1, -1].map((sign) => (points) => sign * dot(sub(points[node], at), direction));

/** Sliding along a plate would balance the truss by crowding the load onto a part of the plate. */
function onPlates({ model, attachments }: Drawing, leader: number): Gap[] {
  return attachments.flatMap(({ source, nodes }) =>
    source && nodes.length > 1
      ? nodes
          .filter((node) => node !== leader)
          .flatMap((node) => heldAlong(node, model.nodes[node].at, source.plate.tangent))
      : [],
  );
}

function inConcrete({ problem: { region, cover }, model }: Drawing, leader: number): Gap[] {
  return model.nodes.flatMap(({ at }, node): Gap[] => {
    const least = Math.min(clearanceAt(region, at), COVERS * cover);
    return node === leader ? [] : [(points) => clearanceAt(region, points[node]) - least];
  });
}

/** Moves the other nodes as little as balances the truss with the leader where it is. Unchanged where nothing does. */
export function rebalanced(
  problem: Problem,
  model: DrawnModel,
  { id, from }: Leader,
  lp: LpSolver,
): { model: DrawnModel; followers: string[] } {
  const drawing = drawingOf(problem, model);
  const leader = model.nodes.findIndex((node) => node.id === id);
  const drawn = model.nodes.map(({ at }) => at);
  const solved = (points: readonly Vec[]): Solution => distribute(drawing, frameOf(drawing, points), {}, lp);
  const size = sizeOf(problem.region);
  const steps = clamp(Math.ceil(distance(from, drawn[leader]) / (STEP * size)), 1, MOST_STEPS);

  // Equilibrium is far from linear in the coordinates, so the leader goes there in short steps.
  function walk(gaps: readonly Gap[]): readonly Vec[] | undefined {
    let solution: Solution | undefined = solved(drawn.with(leader, from));
    for (let step = 1; solution && step <= steps; step++) {
      const there = AXES.flatMap((axis) => heldAlong(leader, lerp(from, drawn[leader], step / steps), axis));
      solution = adjusted(drawing, solution, { limit: REACH * size, gaps: [...gaps, ...there], limits: {} }, lp);
    }
    return solution?.frame.points;
  }

  const inside = inConcrete(drawing, leader);
  const points = settled(solved(drawn))
    ? drawn
    : (walk([...inside, ...onPlates(drawing, leader)]) ?? walk(inside) ?? drawn);
  return {
    model: { ...model, nodes: model.nodes.map((node, i) => ({ id: node.id, at: points[i] })) },
    followers: model.nodes.filter(({ at }, i) => distance(at, points[i]) > 0.5).map((node) => node.id),
  };
}
