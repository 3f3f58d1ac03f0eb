import { loadPath, segmentOf } from "../../design/truss/measures.js";
import type { Truss } from "../../design/truss/types.js";
import { traceTrajectories } from "../../field/elasticity/trajectories.js";
import type { ElasticField } from "../../field/elasticity/types.js";
import { skeletonOf } from "../../field/topology/skeleton.js";
import type { DensityField } from "../../field/topology/types.js";
import { areaOf } from "../../math/geometry/region.js";
import { maxBy } from "../../math/geometry/scalar.js";
import { directionOf } from "../../math/geometry/segment.js";
import { lerp } from "../../math/geometry/vector.js";
import { totalLoad } from "../../problem/loading.js";
import { inverseOf, movedSegment } from "../../problem/move.js";
import { standardPositionOf } from "../../problem/standard-position.js";
import type { Problem } from "../../problem/types.js";
import { trajectoryPoints } from "../../search/explore/proposals.js";
import type { Source } from "../../search/explore/start.js";
import { followsLine } from "../../search/layout.js";
import { OPTIMISED } from "../rank/types.js";

export const GROUND_STRUCTURE: Source = { origin: OPTIMISED, points: [], lines: [] };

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

/** A truss is said to come from a source where this share of its force × length still lies along that source's lines. */
const STILL_FOLLOWS = 0.6;
/** Within this part of the square root of the member's area. */
const NEAR_LINE = 0.07;

/** What a design is, as it ends up: the search may have left the source that it started from far behind. */
export function originOf(problem: Problem, truss: Truss, { origin, lines }: Source): string {
  const reach = NEAR_LINE * Math.sqrt(areaOf(problem.region));
  const toStandard = inverseOf(standardPositionOf(problem).back);
  const following = truss.members.filter((member) => {
    const segment = movedSegment(toStandard, segmentOf(truss, member));
    return followsLine(lines, reach, lerp(...segment, 0.5), directionOf(segment));
  });
  return loadPath({ ...truss, members: following }) >= STILL_FOLLOWS * loadPath(truss)
    ? origin
    : GROUND_STRUCTURE.origin;
}
