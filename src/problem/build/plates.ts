import { minBy } from "../../math/geometry/scalar.js";
import { distanceToSegment, nearestOnSegment, type Segment } from "../../math/geometry/segment.js";
import { distance, leftOf, lerp, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { refuse } from "../errors.js";
import { lengthText, pointText } from "../findings.js";
import type { Plate } from "../types.js";
import { denoise, denoiseLength } from "../units.js";
import { denoisePoint } from "./rings.js";

/** How far a typed point may miss a face, or a plate pass a corner, by rounding; mm. */
export const ROUNDING = 1;
const NARROWEST = 2;

const denoiseDirection = ([x, y]: Vec): Vec => [denoise(x), denoise(y)];

function plateOn([start, end]: Segment, centre: Vec, width: number, depth: number): Plate {
  if (width < NARROWEST) refuse("has no length along the face", "Check its ends and their unit.");
  const tangent = denoiseDirection(unit(denoisePoint(sub(end, start))));
  return {
    centre: denoisePoint(centre),
    tangent,
    inward: denoiseDirection(leftOf(tangent)),
    width: denoiseLength(width),
    depth,
  };
}

function faceAt(faces: readonly Segment[], point: Vec): Segment {
  const face = minBy(faces, (edge) => distanceToSegment(point, edge)) ?? faces[0];
  const gap = distanceToSegment(point, face);
  if (gap <= ROUNDING) return face;
  return refuse(
    `${pointText(point)} is ${lengthText(gap)} off the nearest face`,
    `Put it on a face; the nearest point is ${pointText(nearestOnSegment(point, face))}.`,
  );
}

export function plateAt(faces: readonly Segment[], at: Vec, width: number, depth: number): Plate {
  const face = faceAt(faces, at);
  const centre = nearestOnSegment(at, face);
  const room = Math.min(...face.map((corner) => distance(corner, centre)));
  if (width / 2 > room + ROUNDING)
    refuse(
      `the plate runs ${lengthText(width / 2 - room)} past the end of the face from ${pointText(face[0])} to ${pointText(face[1])}`,
      '"at" is the centre of the plate. Move it, or make it narrower, so that it lies on one straight face.',
    );
  return plateOn(face, centre, Math.min(width, 2 * room), depth);
}

export function plateBetween(faces: readonly Segment[], ends: Segment, depth: number): Plate {
  for (const end of ends) faceAt(faces, end);
  const face = faces.find((edge) => ends.every((end) => distanceToSegment(end, edge) <= ROUNDING));
  if (!face)
    refuse(
      `${pointText(ends[0])} and ${pointText(ends[1])} are not on one straight face`,
      "Split it at each corner and opening, into one entry for each face.",
    );
  const [a, b] = ends.map(
    (end) => face.find((corner) => distance(corner, end) <= ROUNDING / 2) ?? nearestOnSegment(end, face),
  );
  return plateOn(face, lerp(a, b, 0.5), distance(a, b), depth);
}
