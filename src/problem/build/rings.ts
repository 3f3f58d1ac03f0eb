import { boundsOf, ringEdges, signedArea, type Ring } from "../../math/geometry/region.js";
import { minBy } from "../../math/geometry/scalar.js";
import { crosses, distanceToSegment, meetingOf, type Segment } from "../../math/geometry/segment.js";
import { distance, lerp, type Vec } from "../../math/geometry/vector.js";
import { circleCurves, ringOfCurves } from "../curves.js";
import { refuse } from "../errors.js";
import { pointText } from "../findings.js";
import type { Entry } from "../schema/file.js";
import { denoiseLength } from "../units.js";

/** Points closer than this are one, and faces closer than this touch; mm. */
const SAME_POINT = 0.1;
/** A vertex this near to the line between its neighbours is no corner; mm. */
const IN_LINE = 0.02;

export const denoisePoint = ([x, y]: Vec): Vec => [denoiseLength(x), denoiseLength(y)];
export const lowestFirst = (a: Vec, b: Vec): number => a[1] - b[1] || a[0] - b[0];

export function fromLowest(ring: Ring): Vec[] {
  const start = ring.reduce((best, p, i) => (lowestFirst(p, ring[best]) < 0 ? i : best), 0);
  return [...ring.slice(start), ...ring.slice(0, start)];
}

export const reversedRing = (ring: Ring): Ring => fromLowest(ring.toReversed());

/** One form for each polygon, however it was typed: anticlockwise from its lowest corner, with corners only. */
export function canonicalRing(points: Ring): Ring {
  const rounded = points.map(denoisePoint);
  const ring = fromLowest(signedArea(rounded) < 0 ? rounded.toReversed() : rounded);
  for (let before = Infinity; ring.length < before;) {
    before = ring.length;
    for (let i = ring.length - 1; i >= 0 && ring.length > 2; i--) {
      const [previous, next] = [ring[(i || ring.length) - 1], ring[(i + 1) % ring.length]];
      const needless = distance(ring[i], next) < SAME_POINT || distanceToSegment(ring[i], [previous, next]) < IN_LINE;
      if (needless) ring.splice(i, 1);
    }
  }
  return fromLowest(ring);
}

function contactOf(first: Segment, second: Segment): Vec | undefined {
  const meeting = meetingOf(first, second);
  if (meeting && crosses(first, second)) return lerp(...first, meeting[0]);
  const near = (ends: Segment, other: Segment): Vec | undefined =>
    ends.find((p) => distanceToSegment(p, other) < SAME_POINT);
  return near(first, second) ?? near(second, first);
}

/** A point at which two edges that are not neighbours cross or touch. */
export function firstContact(rings: readonly Ring[]): Vec | undefined {
  const edges = rings
    .flatMap((ring) => ringEdges(ring).map((edge, index) => ({ edge, index, ring, ...boundsOf(edge) })))
    .sort((a, b) => a.min[0] - b.min[0]);
  for (const [i, a] of edges.entries()) {
    for (let j = i + 1; j < edges.length && edges[j].min[0] < a.max[0] + SAME_POINT; j++) {
      const b = edges[j];
      if (b.min[1] > a.max[1] + SAME_POINT || a.min[1] > b.max[1] + SAME_POINT) continue;
      if (a.ring === b.ring && [1, a.ring.length - 1].includes(Math.abs(a.index - b.index))) continue;
      const contact = contactOf(a.edge, b.edge);
      if (contact) return contact;
    }
  }
  return undefined;
}

/** The canonical ring, where the points make a polygon that neither crosses nor touches itself. */
export function simpleRing(points: Ring): Ring {
  const ring = canonicalRing(points);
  const contact = firstContact([ring]);
  if (contact)
    refuse(`crosses or touches itself at ${pointText(contact)}`, "List the corners in order around the shape.");
  const longest = minBy(ringEdges(ring), (edge) => -distance(...edge));
  if (!longest || signedArea(ring) <= SAME_POINT * distance(...longest))
    refuse("encloses no area", "Give at least three corners that are not in line.");
  return ring;
}

export function ringOfShape({ rect, circle, polygon }: Entry<"openings">, role: "outline" | "opening"): Ring {
  if ([rect, circle, polygon].filter(Boolean).length !== 1)
    refuse("needs exactly one shape", `Give one of: rect, circle, polygon${role === "outline" ? ", dxf" : ""}.`);
  if (circle)
    return simpleRing(ringOfCurves(circleCurves(denoisePoint([circle.x, circle.y]), circle.diameter / 2), role));
  if (!rect) return simpleRing(polygon ?? []);
  const { x, y, width, height } = rect;
  return simpleRing([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);
}
