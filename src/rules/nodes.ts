// Nodal zones: their extent, their class and their faces.
import { freeRun } from "../math/geometry/rays.js";
import type { Segment } from "../math/geometry/segment.js";
import { cross, type Vec } from "../math/geometry/vector.js";
import type { Plate } from "../problem/types.js";
import type { TieDirections } from "./codes/types.js";

/**
 * Width of one strut's face at a node on a plate: w = lb·sinθ + hb·cosθ, where the strut gets the part of the bearing
 * length and of the back face that it has of the struts' normal and (on its own side) tangential forces.
 * `sin` and `cos` are of the strut's angle to the plate; all arguments are positive.
 */
export function strutFaceWidth(
  force: number,
  sin: number,
  cos: number,
  bearingLength: number,
  normalForces: number,
  backHeight: number,
  tangentialForces: number,
): number {
  const bearingShare = normalForces > 0 ? (force * sin) / normalForces : 0;
  const backShare = tangentialForces > 0 ? (force * cos) / tangentialForces : 0;
  return bearingLength * bearingShare * sin + backHeight * backShare * cos;
}

/** The length at a strut's end that lies inside its node, where `width` is the strut's width at the node's strength. */
export const lengthInsideNode = (width: number, strutLength: number, onPlate: boolean): number =>
  onPlate ? 1.1 * width : Math.min(width / 2, 0.45 * strutLength);

/** How deep behind a plate the node may lie that takes a share of its force, mm. */
export function deepestNode(presses: boolean, pointPlateWidth: number, memberSize: number, cover: number): number {
  return presses ? Math.max(pointPlateWidth, 0.1 * memberSize) : Math.max(5 * cover, 0.03 * memberSize);
}

/** Ties at a node count as one direction where the sine of the angle between them is below this. */
export const SAME_DIRECTION = 0.04;

/** The class of a node, from the directions of all the ties in its zone. */
export function tieDirectionsOf(directions: readonly Vec[]): TieDirections {
  if (directions.length === 0) return 0;
  return directions.every((direction) => Math.abs(cross(direction, directions[0])) < SAME_DIRECTION) ? 1 : 2;
}

/** A node's zone reaches half the width of its heaviest strut, at the strength of a CCC node (kN for each mm of width). */
export const zoneRadius = (heaviestStrut: number, strength: number): number => heaviestStrut / strength / 2;

/** Behind a plate, the zone is as deep as the plate is wide, but ends at the middle of the member. mm. */
export const zoneDepthBehind = (edges: readonly Segment[], { centre, inward, width }: Plate): number =>
  Math.min(width, freeRun(edges, centre, inward, 1) / 2);

/** A force has not spread within this many widths of its plate. */
const UNSPREAD = 2;

/** Whether a node lies so close behind a plate that a strut between them is no more than the plate's own zone. */
export const liesBehind = (plate: Plate, x: number, y: number): boolean =>
  passesBehind(plate, UNSPREAD * plate.width, x, y, x, y);

/** Whether the segment a–b enters the concrete that lies behind a plate, to the given depth. */
export function passesBehind(
  { centre, tangent, inward, width }: Plate,
  depth: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): boolean {
  let first = 0;
  let last = 1;
  for (let k = 0; k < 2; k++) {
    const axis = k === 0 ? tangent : inward;
    const half = k === 0 ? width / 2 : depth / 2;
    const start = (ax - centre[0]) * axis[0] + (ay - centre[1]) * axis[1] - k * half;
    const run = (bx - ax) * axis[0] + (by - ay) * axis[1] || 1e-12;
    first = Math.max(first, (-Math.sign(run) * half - start) / run);
    last = Math.min(last, (Math.sign(run) * half - start) / run);
  }
  return first <= last;
}

/** A node is centred on its point, so its back face is twice its distance from the concrete's face. */
export const backFaceHeight = (gap: number): number => 2 * gap;

/** The force on a back face is the greater of the struts' pushes from each side: from the pushes' sum, and that of their sizes. */
export const backFaceForce = (net: number, gross: number): number => (gross + Math.abs(net)) / 2;
