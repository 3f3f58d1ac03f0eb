// The ground structure of a large member: panels on the lines through its corners and across it from its loads.
// Members join neighbours only, so the programme stays sparse and its struts seldom cross.
import { boundsOf } from "../../math/geometry/region.js";
import { minBy } from "../../math/geometry/scalar.js";
import { along, distance, type Vec } from "../../math/geometry/vector.js";
import type { Anchor } from "../space/anchors.js";
import type { SearchSpace } from "../space/space.js";
import { anchorNodes, groundNode, withNodes, type GroundNode, type NodeSet } from "./node-set.js";
import { cornerPoints, gridLines } from "./proposals.js";

/** In the search's steps, between two lines across the member: the least distance where one is a corner's, and the greatest. */
export interface LatticeSpacing {
  readonly least: number;
  readonly most: number;
}

interface Panels {
  readonly nodeSet: NodeSet;
  /** The axis along the member, and the places on it of the lines across. */
  readonly long: number;
  readonly lines: readonly number[];
}

/** An anchor that slides within this sine of an axis has a line of its own along that axis. */
const ON_AXIS = 0.05;
/** Lines nearer than this are one, mm. */
const SAME_LINE = 1;
/** A node or a line within this many steps of the side of a box is not inside it. */
const NEAR_SIDE = 0.4;
/** Nodes are this many times a bar's depth apart, or more. */
const NODE_GAP = 1.5;

export function latticeOf(space: SearchSpace, { least, most }: LatticeSpacing): Panels {
  const { anchors } = space.lumpings[0];
  const starts = anchorNodes(space, false).nodes;
  const gap = NODE_GAP * space.strengths.tieRoom(0);
  const { min, max } = boundsOf(space.boundary.region.outline);
  const long = max[0] - min[0] > max[1] - min[1] ? 0 : 1;
  const corners = cornerPoints(space).filter((point) => !space.cuts.some(({ plate }) => plate.centre === point));
  const lines = [0, 1].map((axis) => {
    const places = corners.map((corner) => corner[axis]);
    const outer = [Math.min(...places), Math.max(...places)];
    if (axis !== long) return gridLines([...outer, ...places], space.minLength / 2, Infinity);
    const crosses = ({ slide, pinned }: Anchor): boolean => pinned === true || Math.abs(slide[axis]) < ON_AXIS;
    const loaded = starts.flatMap(({ at }, i) => (crosses(anchors[i]) ? [at[axis]] : []));
    const kept = [...loaded, ...outer.filter((at) => loaded.every((line) => Math.abs(line - at) > gap))];
    // A load that is on no line needs the depth down to the nearest corner, as on the lintel of a door.
    const nearestTo = (at: Vec): Vec => minBy(corners, (corner) => distance(corner, at))!;
    const below = starts.flatMap(({ at }, i) =>
      crosses(anchors[i]) || !anchors[i].plate ? [] : [nearestTo(at)[axis]],
    );
    for (const at of below) if (kept.every((line) => Math.abs(line - at) > gap)) kept.push(at);
    const inner = places.filter((at) => kept.every((line) => Math.abs(line - at) >= least * space.step));
    return gridLines([...kept, ...gridLines(inner, least * space.step, Infinity)], SAME_LINE, most * space.step);
  });
  const nodes = starts.map((node, i) => slidOnto(anchors[i], node, lines));
  const crossings = lines[0].flatMap((x) => lines[1].map((y): Vec => [x, y]));
  return { nodeSet: withNodes(space, { split: false, nodes }, crossings, gap), long, lines: lines[long] };
}

/** An anchor slides to the nearest line across its way, if it can reach one. */
function slidOnto({ base, slide, leastTravel, mostTravel }: Anchor, node: GroundNode, lines: number[][]): GroundNode {
  const axis = Math.abs(slide[0]) > Math.abs(slide[1]) ? 0 : 1;
  const travelTo = (line: number): number => (line - base[axis]) / slide[axis];
  const reachable = lines[axis].filter((line) => travelTo(line) >= leastTravel && travelTo(line) <= mostTravel);
  const nearest = minBy(reachable, (line) => Math.abs(line - node.at[axis]));
  return nearest === undefined ? node : groundNode(along(base, slide, travelTo(nearest)), node.cut);
}

/** For each two nodes, row by row: 1 where they span no more than `reach` panels, with no other node inside that box. */
export function neighboursIn(
  { step }: SearchSpace,
  { nodeSet: { nodes }, long, lines }: Panels,
  reach: number,
): Uint8Array {
  const wanted = new Uint8Array(nodes.length ** 2);
  const between = (value: number, a: number, b: number): boolean =>
    value > Math.min(a, b) + NEAR_SIDE * step && value < Math.max(a, b) - NEAR_SIDE * step;
  nodes.forEach(({ at: a }, from) => {
    for (let to = from + 1; to < nodes.length; to++) {
      const b = nodes[to].at;
      const isOpen =
        lines.filter((line) => between(line, a[long], b[long])).length < reach &&
        !nodes.some(({ at }) => between(at[0], a[0], b[0]) && between(at[1], a[1], b[1]));
      wanted[from * nodes.length + to] = Number(isOpen);
    }
  });
  return wanted;
}
