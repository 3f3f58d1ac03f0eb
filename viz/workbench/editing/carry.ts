// When a face moves, the supports and loads that stand on it go with it.
import { ringEdges } from "../../../src/math/geometry/region.js";
import { distanceToSegment, nearestOnSegment, type Segment } from "../../../src/math/geometry/segment.js";
import { add, along, distance, sub, unit, type Vec } from "../../../src/math/geometry/vector.js";
import { ROUNDING } from "../../../src/problem/build/plates.js";
import { parseDocument } from "../../../src/problem/read.js";
import { pointKeys, setPoint, sketchOf, type Sketch } from "./sketch.js";
import { edited, type Change } from "./source.js";

/** A point within this part of a face's length from a corner keeps its distance from that corner. */
const END_ZONE = 0.2;

function carried(point: Vec, before: Segment, after: Segment): Vec {
  const shifts = [0, 1].map((end) => sub(after[end], before[end]));
  if (distance(shifts[0], shifts[1]) < 0.01) return add(point, shifts[0]);
  const end = [0, 1].find((i) => distance(point, before[i]) <= END_ZONE * distance(...before));
  if (end === undefined) return nearestOnSegment(point, after);
  return along(after[end], unit(sub(after[1 - end], after[end])), distance(point, before[end]));
}

function movedFaces(before: Sketch, after: Sketch): (readonly [Segment, Segment])[] {
  if (before.shapes.length !== after.shapes.length) return [];
  return before.shapes.flatMap(({ ring }, i) => {
    const edges = ringEdges(after.shapes[i].ring);
    const pairs = edges.length === ring.length ? ringEdges(ring).map((edge, k) => [edge, edges[k]] as const) : [];
    return pairs.filter(([was, is]) => String(was) !== String(is) && distance(...is) > ROUNDING);
  });
}

/** The text after `changes`, with the plates still on their faces. */
export function reshaped(text: string, changes: readonly Change[]): string {
  const changed = edited(text, changes);
  if (!changes.some(([[key]]) => key === "outline" || key === "openings")) return changed;
  const [before, after] = [text, changed].map((each) => sketchOf(parseDocument(each)));
  const moves = movedFaces(before, after);
  const following = after.places.flatMap((place) => {
    const move = moves.find(([face]) => place.points.every((point) => distanceToSegment(point, face) <= ROUNDING));
    const keys = move ? pointKeys(place) : [];
    return keys.flatMap((key, i) => setPoint(after, [...place.path, key], carried(place.points[i], ...move!)));
  });
  return edited(changed, following);
}
