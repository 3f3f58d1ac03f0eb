import { traceTrajectories } from "../../field/elasticity/trajectories.js";
import type { ElasticField } from "../../field/elasticity/types.js";
import { skeletonOf } from "../../field/topology/skeleton.js";
import type { DensityField } from "../../field/topology/types.js";
import { maxBy } from "../../math/geometry/scalar.js";
import { totalLoad } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";
import { trajectoryPoints } from "../../search/explore/proposals.js";
import type { Source } from "../../search/explore/start.js";

export const GROUND_STRUCTURE: Source = { origin: "layout LP", points: [], lines: [] };

const MOST_POINTS = 30;
/** Points of a trajectory to a straight line along it. */
const LINE_POINTS = 6;

export function trajectorySource(problem: Problem, field: ElasticField): Source {
  const heaviest = maxBy(problem.combinations.keys(), (k) => totalLoad(problem, problem.combinations[k]))!;
  const trajectories = traceTrajectories(problem, field, field.states[heaviest]);
  const lines = trajectories.flatMap(({ points }) => {
    const stride = Math.max(1, Math.ceil(points.length / LINE_POINTS));
    return points.flatMap((point, i) =>
      i % stride === 0 && i + stride < points.length ? [[point, points[i + stride]] as const] : [],
    );
  });
  return { origin: "stress trajectories", points: trajectoryPoints(trajectories).slice(0, MOST_POINTS), lines };
}

export function densitySource(density: DensityField): Source {
  const { nodes, edges } = skeletonOf(density);
  const origin = `SIMP at ${Math.round(100 * density.volumeFraction)}% volume`;
  return { origin, points: nodes, lines: edges.map(([a, b]) => [nodes[a], nodes[b]]) };
}
