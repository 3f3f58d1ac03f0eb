// The truss and the goal that every part of the search works on, with the measures that they share.
import { COVERED, tieSupply } from "../field/tension/supply.js";
import type { TensionZone } from "../field/tension/zones.js";
import { directionOf, distanceToSegment, type Segment } from "../math/geometry/segment.js";
import { dot, type Vec } from "../math/geometry/vector.js";
import { takesShear } from "../problem/supports.js";
import type { TieLayout } from "../problem/types.js";
import type { Lumping } from "./space/lumping.js";
import type { SearchSpace } from "./space/space.js";

/** A skew below this is none. */
export const ALIGNED = 1e-6;
/** A tie may be chosen with this skew (a sine), and is then squared up. */
export const SNAP = 0.2;
/** A member follows a line within this cosine. */
const ALONG_LINE = 0.95;

/** A truss in the search's own terms. The anchors are its first nodes. */
export interface Layout {
  /** Whether point loads act as two halves. */
  readonly split: boolean;
  /** x, y of each node. */
  readonly points: Float64Array;
  /** For each node, the cut on which it lies, or -1. */
  readonly cuts: readonly number[];
  /** Two nodes a member. An index into this array is an *arm*: one end of one member. */
  readonly ends: Int32Array;
  /** For each combination, the force in each member. */
  readonly forces: readonly Float64Array[];
}

/**
 * `cage`: the least steel added to the cage. `bare`: the least tie work. `fit`: the same, with ties that cover the
 * elastic tension. `follow`: that too, along the lines of a skeleton or of trajectories.
 */
export type Aim = "cage" | "bare" | "fit" | "follow";

/** What one run of the search is after. */
export interface Goal {
  readonly ties: TieLayout;
  readonly aim: Aim;
  /** The share of steel that is worth spending to save one member. */
  readonly memberPrice: number;
}

/** One force that a support can give. */
export interface Reaction {
  readonly support: number;
  readonly node: number;
  readonly dx: number;
  readonly dy: number;
  readonly pressesOnly: boolean;
}

export const lumpingFor = (space: SearchSpace, { split }: Pick<Layout, "split">): Lumping =>
  space.lumpings[split ? 1 : 0];

/** Each supported node's normal reaction, followed by its shear where it takes any. */
export function reactionsOf(space: SearchSpace, layout: Pick<Layout, "split" | "cuts">): Reaction[] {
  const { anchors } = lumpingFor(space, layout);
  const reactions: Reaction[] = [];
  layout.cuts.forEach((cut, node) => {
    const support = node < anchors.length ? anchors[node].support : cut < 0 ? -1 : space.cuts[cut].support;
    if (support < 0) return;
    const { anchored, plate } = space.problem.supports[support];
    reactions.push({ support, node, dx: plate.inward[0], dy: plate.inward[1], pressesOnly: !anchored });
    if (takesShear(space.problem.supports[support]))
      reactions.push({ support, node, dx: plate.tangent[0], dy: plate.tangent[1], pressesOnly: false });
  });
  return reactions;
}

export function tensionIn(forces: readonly Float64Array[], member: number): number {
  let most = forces[0][member];
  for (let k = 1; k < forces.length; k++) most = Math.max(most, forces[k][member]);
  return most;
}

export function greatestForceIn(forces: readonly Float64Array[], member: number): number {
  let most = 0;
  for (let k = 0; k < forces.length; k++) most = Math.max(most, Math.abs(forces[k][member]));
  return most;
}

/** The share of a zone's elastic tension that the ties take. */
export function coverOf(
  { points, ends, forces }: Pick<Layout, "points" | "ends" | "forces">,
  zone: TensionZone,
): number {
  let supply = 0;
  for (let arm = 0; arm < ends.length; arm += 2) {
    const tension = tensionIn(forces, arm >> 1);
    const a = 2 * ends[arm];
    const b = 2 * ends[arm + 1];
    if (tension > 0) supply += tension * tieSupply(zone, points[a], points[a + 1], points[b], points[b + 1]);
  }
  return supply / zone.force;
}

export function flatPoints(places: readonly Vec[]): Float64Array {
  const points = new Float64Array(2 * places.length);
  for (let i = 0; i < points.length; i++) points[i] = places[i >> 1][i & 1];
  return points;
}

export function flatEnds(members: readonly { readonly from: number; readonly to: number }[]): Int32Array {
  const ends = new Int32Array(2 * members.length);
  for (let arm = 0; arm < ends.length; arm++) ends[arm] = arm & 1 ? members[arm >> 1].to : members[arm >> 1].from;
  return ends;
}

/** 0, 1, ... up to `count`. */
export function indices(count: number): number[] {
  const all: number[] = [];
  for (let i = 0; i < count; i++) all.push(i);
  return all;
}

/** The arms at each node. */
export function armsOf(nodeCount: number, ends: Int32Array): number[][] {
  const arms: number[][] = [];
  for (let node = 0; node < nodeCount; node++) arms.push([]);
  for (let arm = 0; arm < ends.length; arm++) arms[ends[arm]].push(arm);
  return arms;
}

/** The multiple of 90° or 45° that is nearest to a direction, radians. */
export function nearestBearing(dx: number, dy: number, ties: TieLayout): number {
  const spacing = ties === "diagonal" ? Math.PI / 4 : Math.PI / 2;
  return Math.round(Math.atan2(dy, dx) / spacing) * spacing;
}

/** The sine of the angle between a unit direction and the nearest that the layout has; for `free`, the nearest axis. */
export function skewOf(ux: number, uy: number, ties: TieLayout): number {
  const x = Math.abs(ux);
  const y = Math.abs(uy);
  return Math.min(x, y, ties === "diagonal" ? Math.abs(x - y) * Math.SQRT1_2 : 1);
}

/** The share of a zone's elastic tension that a goal wants of the ties; 0 or less where it wants none. */
export const wantedIn = ({ cage, window }: SearchSpace, { aim }: Goal, zone: number): number =>
  aim === "bare" ? 0 : (aim === "cage" ? cage.uncovered[zone] : COVERED) - (window?.covered[zone] ?? 0);

/** Whether a member, by its middle and its direction, lies within `reach` of one of some lines and along it. */
export const followsLine = (lines: readonly Segment[], reach: number, middle: Vec, direction: Vec): boolean =>
  lines.some(
    (line) => distanceToSegment(middle, line) < reach && Math.abs(dot(directionOf(line), direction)) > ALONG_LINE,
  );
