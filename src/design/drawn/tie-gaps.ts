import { distanceToSegment } from "../../math/geometry/segment.js";
import { freeFaces } from "../../problem/faces.js";
import { codeFor } from "../../rules/codes/index.js";
import { negligibleForce } from "../check/setting.js";
import { tendonForce } from "../check/ties.js";
import { axisDistanceOf, tieAxisDistance } from "../detail/tie-room.js";
import type { Gap } from "./adjust.js";
import type { Solution } from "./distribute.js";
import type { Drawing } from "./frame.js";

/** Gaps are opened this much more than is needed, mm. */
const SPARE = 0.1;

/** For each tie and each face near it: its distance from the face, less what the centroid of its bars needs. */
export function tieGaps({ problem, model, ends }: Drawing, { frame, forces }: Solution): Gap[] {
  const [code, faces, negligible] = [codeFor(problem), freeFaces(problem), negligibleForce(problem)];
  return ends.flatMap(([from, to], member) => {
    const tension = Math.max(...forces.map((values) => values[member]));
    if (tension <= negligible) return [];
    const inBars = Math.max(tension - tendonForce(code, model.members[member]), negligible);
    const { bars } = model.members[member];
    const needed = (bars ? axisDistanceOf(problem, code, bars) : tieAxisDistance(problem, code, inBars)) + SPARE;
    const gaps = faces.flatMap((face): Gap[] => [
      (points) => distanceToSegment(points[from], face) - needed,
      (points) => distanceToSegment(points[to], face) - needed,
      (points) => distanceToSegment(face[0], [points[from], points[to]]) - needed,
    ]);
    return gaps.filter((gap) => gap(frame.points) < needed);
  });
}

export const allOpen = (gaps: readonly Gap[], { frame }: Solution): boolean =>
  gaps.every((gap) => gap(frame.points) >= -SPARE);
