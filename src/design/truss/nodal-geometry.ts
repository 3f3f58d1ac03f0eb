// Geometry of nodal zones and struts. The checker and the search both use it, so that they agree.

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

/**
 * A strut runs along a face, and so cannot spread, where its axis is nowhere farther from a face (ends, quarters and middle)
 * than the width that it would need as a bottle-shaped strut.
 */
export const runsAlongFace = (greatestClearance: number, bottleWidth: number): boolean =>
  greatestClearance <= bottleWidth;

/** How deep behind a plate the node may lie that takes a share of its force, mm. */
export function deepestNode(presses: boolean, pointPlateWidth: number, memberSize: number, cover: number): number {
  return presses ? Math.max(pointPlateWidth, 0.1 * memberSize) : Math.max(5 * cover, 0.03 * memberSize);
}

/** Ties at a node count as one direction where the sine of the angle between them is below this. */
export const SAME_DIRECTION = 0.04;
