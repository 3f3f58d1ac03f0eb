import { insideRegion } from "../../math/geometry/region.js";
import { along, distance, type Vec } from "../../math/geometry/vector.js";
import { lumpingFor, type Layout } from "../layout.js";
import { gapToFace } from "../space/boundary.js";
import type { SearchSpace } from "../space/space.js";

/** New nodes start this many times a bar's depth from a face, which leaves room for a tie of a few bars. */
const START_DEPTH = 1.4;
/** A node may start with this part of a bar's depth, since it moves later. */
const LEAST_ROOM = 0.6;
/** A point within this many starting depths of a fixed support goes onto its cut, where it can take a reaction. */
const ONTO_CUT = 1.5;
/** A point farther than this from a cut lies beyond its end, mm. */
const ON_CUT = 0.5;

export interface GroundNode {
  readonly at: Vec;
  readonly cut: number;
  /** The nodes of the earlier layout whose members it inherits. */
  readonly oldNodes: readonly number[];
}

/** All nodes are made here, so that the loops over them meet one shape of object and are compiled once. */
export const groundNode = (at: Vec, cut = -1, oldNodes: readonly number[] = []): GroundNode => ({
  at: [at[0], at[1]],
  cut,
  oldNodes: oldNodes.slice(),
});

/** The nodes of a ground structure, which await their members. The anchors come first. */
export interface NodeSet {
  readonly split: boolean;
  readonly nodes: readonly GroundNode[];
}

export const pointOf = ({ points }: Layout, node: number): Vec => [points[2 * node], points[2 * node + 1]];

export function nodeSetOf(layout: Layout): NodeSet {
  return {
    split: layout.split,
    nodes: layout.cuts.map((cut, node) => groundNode(pointOf(layout, node), cut, [node])),
  };
}

/** The anchors alone, each a little deeper than its least. */
export function anchorNodes(space: SearchSpace, split: boolean): NodeSet {
  const nodes = lumpingFor(space, { split }).anchors.map(({ base, slide, leastTravel, mostTravel, cut }) => {
    const travel = Math.min(mostTravel, leastTravel + startDepth(space) - space.strengths.tieRoom(0));
    return groundNode(along(base, slide, travel), cut);
  });
  return { split, nodes };
}

/** How far from a face new nodes start. */
export const startDepth = ({ strengths, step }: SearchSpace): number =>
  Math.max(strengths.tieRoom(0), Math.min(START_DEPTH * strengths.tieRoom(0), step / 2));

/** A node at a point, or on a fixed support's cut where the point is by one; undefined where there is no room. */
export function nodeAt(space: SearchSpace, point: Vec): GroundNode | undefined {
  const box = space.window?.box;
  if (box && point.some((value, axis) => value < box.min[axis] - 1 || value > box.max[axis] + 1)) return undefined;
  const room = space.strengths.tieRoom(0);
  let [at, cut] = [point, -1];
  for (const face of space.boundary.faces) {
    if (face.cut < 0 || space.cuts[face.cut].support < 0 || gapToFace(...point, face) > ONTO_CUT * startDepth(space))
      continue;
    const { centre, inward } = space.cuts[face.cut].plate;
    [at, cut] = [
      along(point, inward, (centre[0] - point[0]) * inward[0] + (centre[1] - point[1]) * inward[1]),
      face.cut,
    ];
    if (gapToFace(...at, face) > ON_CUT) return undefined;
  }
  if (cut < 0 && !insideRegion(space.boundary.region, at)) return undefined;
  const cramped = space.boundary.faces.some(
    (face) => (face.cut < 0 || face.cut !== cut) && gapToFace(...at, face) < LEAST_ROOM * room,
  );
  return cramped ? undefined : groundNode(at, cut);
}

/** Adds the points that have room and are at least `apart` from the nodes so far, up to `most` nodes in all. */
export function withNodes(
  space: SearchSpace,
  nodeSet: NodeSet,
  points: readonly Vec[],
  apart: number,
  most = Infinity,
): NodeSet {
  const nodes = [...nodeSet.nodes];
  const isClear = (at: Vec): boolean => nodes.every((node) => distance(node.at, at) >= apart);
  for (const point of points) {
    if (nodes.length >= most) break;
    const axis = space.symmetry?.axis ?? NaN;
    const onAxis = Math.abs(point[0] - axis) < apart / 2;
    const node = nodeAt(space, onAxis ? [axis, point[1]] : point);
    if (!node || !isClear(node.at)) continue;
    const image = space.symmetry && !onAxis ? nodeAt(space, [2 * axis - node.at[0], node.at[1]]) : undefined;
    nodes.push(node, ...(image ? [image] : []));
  }
  return { split: nodeSet.split, nodes };
}
