// The nodes of a fine ground structure, and which pairs of them may be joined.
import { pairs } from "d3";
import { gapToSegment } from "../../math/geometry/flat.js";
import {
  areaOf,
  boundsOf,
  clearanceAt,
  insideRegion,
  ringEdges,
  ringsOf,
  type Ring,
} from "../../math/geometry/region.js";
import { clamp } from "../../math/geometry/scalar.js";
import { directionOf, distanceToSegment, meetingOf, type Segment } from "../../math/geometry/segment.js";
import { along, distance, leftOf, lerp, scale, sub, type Vec } from "../../math/geometry/vector.js";
import { plateEnds } from "../../problem/loading.js";
import { takesMoment } from "../../problem/supports.js";
import type { Problem } from "../../problem/types.js";
import { boundaryOf, crossesFace, gapToFace, type Boundary } from "../space/boundary.js";

/** What every ground structure of one member has, whatever its grid. */
export interface Outline {
  readonly boundary: Boundary;
  /** From a face to the axis of a tie, mm. */
  readonly tieDepth: number;
  /** The lines at tie depth from the faces, and the cuts of fixed supports, through which bars run on. */
  readonly edges: readonly Segment[];
  /** The corners of those lines, then the places of loads and supports. */
  readonly nodes: readonly Vec[];
  readonly hasRoom: (point: Vec) => boolean;
}

export interface GroundStructure extends Outline {
  /** The grid lines are at most this far apart, in x and in y; mm. */
  readonly spacing: Vec;
}

/** Places nearer than this are one, mm. */
export const SAME_PLACE = 1;
/** As parts of the spacing: the least distance between two grid lines, and from a node of the grid to any other. */
const APART = { lines: 0.4, nodes: 0.3 };
/** The spacing widens by this factor, so many times at most, until the nodes are few enough. */
const WIDENING = { factor: 1.04, most: 50 };
/** Flat struts need nodes close together across a slender member, so a cell may be this many times as long as wide. */
const LONGEST_CELL = 2;

export function outlineOf(problem: Problem, places: readonly Vec[], tieDepth: number): Outline {
  const boundary = boundaryOf(problem, tieDepth / 2);
  const bases = problem.supports.filter(takesMoment).map(({ plate }) => plateEnds(plate));
  const nearBase = (point: Vec, depth = 0): boolean =>
    bases.some((base) => distanceToSegment(point, base) < depth + SAME_PLACE);
  const faces = boundary.faces.filter(({ ax, ay, bx, by }) => !nearBase([(ax + bx) / 2, (ay + by) / 2]));
  const hasRoom = (point: Vec): boolean =>
    faces.every((face) => gapToFace(point[0], point[1], face) > tieDepth - SAME_PLACE) &&
    (nearBase(point) || insideRegion(boundary.region, point));
  const edges = [
    ...bases.map(([a, b]): Segment => [
      along(a, directionOf([a, b]), tieDepth),
      along(b, directionOf([b, a]), tieDepth),
    ]),
    ...ringsOf(boundary.region).flatMap((ring) => insetEdges(ring, tieDepth)),
  ].filter((edge, i) => i < bases.length || !edge.every((end) => nearBase(end, tieDepth)));
  // A node on a cut does all that one just over it could.
  const corners = edges.flat().filter((corner) => hasRoom(corner) && nearBase(corner) === nearBase(corner, tieDepth));
  const nodes = [...spaced(places, corners, SAME_PLACE).slice(places.length), ...spaced([], places, SAME_PLACE)];
  return { boundary, tieDepth, edges, nodes, hasRoom };
}

/** The outline's nodes and a grid through them: at most `mostNodes`, unless those of the outline leave no room for a grid. */
export function groundStructureOf(outline: Outline, mostNodes: number): GroundStructure {
  const gridAt = (spacing: Vec): GroundStructure => {
    const lines = [0, 1].map((axis) =>
      gridLines(
        outline.nodes.map((node) => node[axis]),
        spacing[axis],
      ),
    );
    const crossings = [
      ...outline.edges.flatMap((edge) => crossingsOn(edge, lines)),
      ...lines[0].flatMap((x) => lines[1].map((y): Vec => [x, y])),
    ];
    const nodes = spaced(outline.nodes, crossings.filter(outline.hasRoom), APART.nodes * Math.min(...spacing));
    return { ...outline, nodes, spacing };
  };
  const { region } = outline.boundary;
  const { min, max } = boundsOf(region.outline);
  const [width, height] = sub(max, min);
  const stretch = Math.sqrt(clamp(Math.sqrt(width / height), 1 / LONGEST_CELL, LONGEST_CELL));
  let structure = gridAt(scale([stretch, 1 / stretch], Math.sqrt(areaOf(region) / mostNodes)));
  for (let step = 0; step < WIDENING.most && structure.nodes.length > mostNodes; step++)
    structure = gridAt(scale(structure.spacing, WIDENING.factor));
  return structure;
}

/** The edges of a ring, moved into the concrete and made to meet again. */
function insetEdges(ring: Ring, depth: number): Segment[] {
  const moved = ringEdges(ring).map((edge): Segment => {
    const inward = leftOf(directionOf(edge));
    return [along(edge[0], inward, depth), along(edge[1], inward, depth)];
  });
  return ringEdges(moved.map((edge, i) => lerp(...edge, meetingOf(edge, moved.at(i - 1)!)?.[0] ?? 0)));
}

/** Lines through as many of the places as lie apart, the first preferred, and evenly between them. */
function gridLines(places: readonly number[], spacing: number): number[] {
  const kept: number[] = [];
  for (const place of places)
    if (kept.every((line) => Math.abs(line - place) > APART.lines * spacing)) kept.push(place);
  const between = pairs(kept.toSorted((a, b) => a - b)).flatMap(([from, to]) => {
    const count = Math.ceil((to - from) / spacing);
    return Array.from({ length: count - 1 }, (_, i) => from + ((i + 1) * (to - from)) / count);
  });
  return [...kept, ...between];
}

/** Where an edge meets the grid lines that lie most nearly square to it. */
function crossingsOn([from, to]: Segment, lines: readonly number[][]): Vec[] {
  const axis = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
  return lines[axis]
    .map((line) => (line - from[axis]) / (to[axis] - from[axis]))
    .filter((part) => part > 0 && part < 1)
    .map((part) => lerp(from, to, part));
}

function spaced(kept: readonly Vec[], more: readonly Vec[], apart: number): Vec[] {
  const all = [...kept];
  for (const point of more) if (all.every((other) => distance(point, other) >= apart)) all.push(point);
  return all;
}

/** What may join two nodes. Each allows all that a lower one does. */
export const JOINT = { none: 1, strut: 2, tie: 3 } as const;

/** A strut may lie anywhere in the concrete. A tie also keeps its depth from the re-entrant corners that it passes. */
export function jointOf({ boundary, tieDepth }: Outline, a: Vec, b: Vec): number {
  if (crossesFace(boundary, a[0], a[1], b[0], b[1]) || clearanceAt(boundary.region, lerp(a, b, 0.5)) < -SAME_PLACE)
    return JOINT.none;
  const grazes = boundary.corners.some(([x, y]) => gapToSegment(x, y, a[0], a[1], b[0], b[1]) < tieDepth - SAME_PLACE);
  return grazes ? JOINT.strut : JOINT.tie;
}
