// Loads and supports on the nodes of a ground structure. The loads are lumped as the search lumps them.
import { minBy } from "../../math/geometry/scalar.js";
import { distanceToSegment } from "../../math/geometry/segment.js";
import { add, along, distance, dot, scale, type Vec } from "../../math/geometry/vector.js";
import { plateEnds } from "../../problem/loading.js";
import { takesMoment, takesShear } from "../../problem/supports.js";
import type { Problem } from "../../problem/types.js";
import { flatPoints } from "../layout.js";
import { addShares, type Anchor } from "../space/anchors.js";
import { lumpingOf } from "../space/lumping.js";
import { SAME_PLACE } from "./ground-structure.js";
import type { FreeForce, Loading } from "./member-adding.js";

export interface LumpedLoads {
  readonly anchors: readonly Anchor[];
  /** Where a ground structure needs nodes for them. */
  readonly places: readonly Vec[];
  /** For each combination, the load on each anchor, kN. */
  readonly forces: readonly (readonly Vec[])[];
}

const shallowest = ({ base, slide, leastTravel }: Anchor): Vec => along(base, slide, leastTravel);
const deepest = ({ base, slide, mostTravel }: Anchor): Vec => along(base, slide, mostTravel);

/** The part of a load that pulls on its plate along the anchor's line, kN. */
const pullOn = ({ plate, slide }: Anchor, force: Vec): number => (plate ? Math.max(0, -dot(force, slide)) : 0);

/** Each choice that the search has is made for the least tie work: point loads act as two halves, as near their face as can be. */
export function lumpedLoads(problem: Problem, tieDepth: number): LumpedLoads {
  const { anchors, loads } = lumpingOf(problem, tieDepth, true);
  const points = flatPoints(anchors.map(shallowest));
  const forces = problem.combinations.map((_, k) => {
    const flat = new Float64Array(points.length);
    for (const load of loads) addShares(load, k, points, flat);
    return anchors.map((_, i): Vec => [flat[2 * i], flat[2 * i + 1]]);
  });
  const pulled = anchors.filter((anchor, i) => forces.some((each) => pullOn(anchor, each[i]) > 0));
  return { anchors, forces, places: [...anchors.map(shallowest), ...pulled.map(deepest)] };
}

export function loadingOn(
  { supports }: Problem,
  nodes: readonly Vec[],
  { anchors, forces }: LumpedLoads,
  combination: number,
): Loading {
  const nodeAt = (place: Vec): number => minBy(nodes.keys(), (node) => distance(nodes[node], place))!;
  const loads = nodes.map((): Vec => [0, 0]);
  const free: FreeForce[] = [];
  anchors.forEach((anchor, i) => {
    const [node, force] = [nodeAt(shallowest(anchor)), forces[combination][i]];
    loads[node] = add(loads[node], force);
    // A pull may act anywhere down to the anchor's deepest place, and tie work counts only from there.
    const [pull, inner] = [pullOn(anchor, force), nodeAt(deepest(anchor))];
    if (pull > 0 && inner !== node)
      free.push({
        parts: [
          [node, anchor.slide],
          [inner, scale(anchor.slide, -1)],
        ],
        least: 0,
        most: pull,
      });
  });
  supports.forEach((support, i) => {
    const { plate, anchored } = support;
    const held = takesMoment(support)
      ? [...nodes.keys()].filter((node) => distanceToSegment(nodes[node], plateEnds(plate)) < SAME_PLACE)
      : anchors.filter((anchor) => anchor.support === i).map((anchor) => nodeAt(shallowest(anchor)));
    for (const node of held) {
      free.push({ parts: [[node, plate.inward]], least: anchored ? -Infinity : 0, most: Infinity });
      if (takesShear(support)) free.push({ parts: [[node, plate.tangent]], least: -Infinity, most: Infinity });
    }
  });
  return { loads, free };
}
