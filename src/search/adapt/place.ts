// Puts a truss's nodes on their anchors and cuts, and its members back in the concrete. Level and plumb members stay so.
import { mean } from "d3";
import { clearanceAt, containsSegment } from "../../math/geometry/region.js";
import { clamp, minBy, sum } from "../../math/geometry/scalar.js";
import { distanceToSegment, type Segment } from "../../math/geometry/segment.js";
import { lerp, type Vec } from "../../math/geometry/vector.js";
import type { SearchSpace } from "../space/space.js";

export type Ends = readonly [from: number, to: number];

/** A node, and the box that it must stay in. */
export interface Placed {
  readonly at: Vec;
  readonly limits?: { readonly min: Vec; readonly max: Vec };
}

/** Nodes that share one coordinate, and the values that it may take. */
interface Line {
  readonly axis: number;
  readonly nodes: readonly number[];
  readonly least: number;
  readonly most: number;
}

/** Limits that miss each other by less than this still meet, mm. */
const SLACK = 0.01;
/** The moves that are tried, in a tie's least distances from a face. */
const MOVES = [0.25, 0.5, 1, 2, 4, 8, 16, 32].flatMap((move) => [move, -move]);
/** Of a move, against the same length of intrusion. It makes the shortest move that will do the best. */
const MOVE_PRICE = 0.02;
const MOST_MOVES = 40;
/** Where a member's depth in an opening is measured, as parts of its length. */
const STATIONS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

/** `square` lists, for x and for y, the members whose ends share that coordinate; the first ones are kept first. */
export function placed(
  space: SearchSpace,
  nodes: readonly Placed[],
  members: readonly Ends[],
  square: readonly (readonly Ends[])[],
): Vec[] {
  const lines = square.flatMap((own, axis) => linesOf(nodes, own, axis));
  let points = nodes.map(({ at }) => at);
  for (const line of lines) {
    const held = line.nodes.filter((node) => nodes[node].limits);
    points = moved(
      points,
      line,
      mean(held.length > 0 ? held : line.nodes, (node) => points[node][line.axis])!,
    );
  }
  return untangled(space, points, members, lines);
}

function linesOf(nodes: readonly Placed[], square: readonly Ends[], axis: number): Line[] {
  let lines = nodes.map(({ limits }, node): Line => {
    return { axis, nodes: [node], least: limits?.min[axis] ?? -Infinity, most: limits?.max[axis] ?? Infinity };
  });
  for (const ends of square) {
    const [a, b] = ends.map((node) => lines.find((line) => line.nodes.includes(node))!);
    const [least, most] = [Math.max(a.least, b.least), Math.min(a.most, b.most)];
    if (a === b || least > most + SLACK) continue;
    lines = [
      ...lines.filter((line) => line !== a && line !== b),
      { axis, nodes: [...a.nodes, ...b.nodes], least, most },
    ];
  }
  return lines;
}

function moved(points: readonly Vec[], { axis, nodes, least, most }: Line, to: number): Vec[] {
  const value = clamp(to, least, most);
  return points.map((point, node) => (!nodes.includes(node) ? point : axis ? [point[0], value] : [value, point[1]]));
}

export const leavesConcrete = ({ boundary }: SearchSpace, segment: Segment): boolean =>
  !containsSegment(boundary.region, segment, 1);

/** How far a member is from lying clear in the concrete, mm. */
function intrusionOf(space: SearchSpace, segment: Segment): number {
  const { region, corners } = space.boundary;
  const room = space.strengths.tieRoom(0);
  if (!leavesConcrete(space, segment))
    return Math.max(0, ...corners.map((corner) => room - distanceToSegment(corner, segment)));
  const depths = [...segment, ...STATIONS.map((t) => lerp(...segment, t))].map((point) => -clearanceAt(region, point));
  return 2 * room + Math.max(0, ...depths);
}

/** Coordinate descent: moves one line of nodes at a time, for as long as a member leaves the concrete. */
function untangled(space: SearchSpace, start: Vec[], members: readonly Ends[], lines: readonly Line[]): Vec[] {
  const room = space.strengths.tieRoom(0);
  let points = start;
  for (let count = 0; count < MOST_MOVES; count++) {
    const astray = members.filter(([from, to]) => leavesConcrete(space, [points[from], points[to]])).flat();
    const trials = lines
      .filter(({ nodes, least, most }) => least < most && nodes.some((node) => astray.includes(node)))
      .flatMap((line) => {
        const own = members.filter((ends) => ends.some((node) => line.nodes.includes(node)));
        const faultAt = (at: readonly Vec[]): number =>
          sum(own, ([from, to]) => intrusionOf(space, [at[from], at[to]])) +
          sum(line.nodes, (node) => Math.max(0, room - clearanceAt(space.boundary.region, at[node])));
        const before = faultAt(points);
        return MOVES.map((move) => {
          const at = moved(points, line, points[line.nodes[0]][line.axis] + move * room);
          return { at, change: faultAt(at) - before + MOVE_PRICE * Math.abs(move) * room };
        });
      });
    const best = minBy(trials, ({ change }) => change);
    if (!best || best.change >= 0) break;
    points = best.at;
  }
  return points;
}
