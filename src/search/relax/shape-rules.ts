// Limits on how members lie to one another, and the user's own.
import { footAlong, isWithin, magnitude } from "../../math/geometry/flat.js";
import { insideRing, ringEdges, type Ring } from "../../math/geometry/region.js";
import { distanceBetweenSegments, type Segment } from "../../math/geometry/segment.js";
import { ALIGNED, skewOf } from "../layout.js";
import { shareBearing } from "../space/anchors.js";
import { addBundleLimit } from "./bundle-rules.js";
import type { Frame } from "./frame.js";
import { tieRoomOf, trimAt, widthAlong } from "./room-rules.js";
import { scaledForce, type Rule, type Terms } from "./terms.js";
import {
  AT_END,
  BREACH_PRICE,
  CROSSED_STRUTS,
  FOULING_STEPS,
  FOULING_WIDTHS,
  GROSS_ANGLE,
  INTO_NODE,
  LENGTH_RESERVE,
  MAY_REVERSE,
  NEAR_ANGLE,
  PASSING_GAP,
  SKEW_BREACH,
  TWIN_ANGLE,
} from "./tuning.js";

function angleBetween({ outX, outY }: Frame, a: number, b: number): number {
  return Math.atan2(Math.abs(outX[a] * outY[b] - outY[a] * outX[b]), outX[a] * outX[b] + outY[a] * outY[b]);
}

/** The greatest force that two members both carry at once; two ties count as at once, since both are always there. */
function together({ forces, tensions }: Frame, first: number, second: number): number {
  let most = Math.min(tensions[first], tensions[second]);
  for (let k = 0; k < forces.length; k++)
    most = Math.max(most, Math.min(Math.abs(forces[k][first]), Math.abs(forces[k][second])));
  return most;
}

/** The greatest force with which two members both push at once. */
function bothPush({ forces }: Frame, first: number, second: number): number {
  let most = -Infinity;
  for (let k = 0; k < forces.length; k++) most = Math.max(most, Math.min(-forces[k][first], -forces[k][second]));
  return most;
}

const twins: Rule = (frame, a, b) =>
  Math.min((TWIN_ANGLE - angleBetween(frame, a, b)) / GROSS_ANGLE, scaledForce(frame, together(frame, a >> 1, b >> 1)));

/** The greatest force with which one of two members pulls while the other pushes. */
function opposed({ forces }: Frame, first: number, second: number): number {
  let most = -Infinity;
  for (const each of forces)
    most = Math.max(most, Math.min(each[first], -each[second]), Math.min(-each[first], each[second]));
  return most;
}

const strutToTie: Rule = (frame, a, b) =>
  Math.min(
    (frame.space.strengths.minAngle - angleBetween(frame, a, b)) / GROSS_ANGLE,
    scaledForce(frame, opposed(frame, a >> 1, b >> 1)),
  );

const tooShort: Rule = (frame, member) =>
  (frame.space.minLength * LENGTH_RESERVE - frame.lengths[member]) / frame.space.step;

/** A node keeps off a member that passes it, and its struts keep off that member's body where it is a strut too. */
const nearMiss: Rule = (frame, node, member) => {
  const { points, ends, outX, outY, space } = frame;
  const arm = 2 * member;
  const a = 2 * ends[arm];
  const b = 2 * ends[arm + 1];
  const x = points[2 * node];
  const y = points[2 * node + 1];
  const t = footAlong(x, y, points[a], points[a + 1], points[b], points[b + 1]);
  const gap = magnitude(
    points[a] + t * (points[b] - points[a]) - x,
    points[a + 1] + t * (points[b + 1] - points[a + 1]) - y,
  );
  let reach = -Infinity;
  let shared = 0;
  for (const own of frame.arms[node]) {
    shared = Math.max(shared, together(frame, member, own >> 1));
    const far = ends[own ^ 1];
    if (far === ends[arm] || far === ends[arm + 1]) continue;
    if (bothPush(frame, member, own >> 1) <= frame.idle) continue;
    reach = Math.max(reach, (frame.widths[own] / 2) * Math.abs(outX[own] * outX[arm] + outY[own] * outY[arm]));
  }
  const length = frame.lengths[member];
  const outsideNodes = Math.min(t * length - trimAt(frame, arm), (1 - t) * length - trimAt(frame, arm + 1));
  const overlap = Math.min(reach + widthAlong(frame, arm, t) / 2 - gap, outsideNodes + INTO_NODE * space.step);
  return (
    Math.max(
      Math.min(
        PASSING_GAP * space.step - gap,
        Math.min(t, 1 - t) * length - AT_END * space.step,
        scaledForce(frame, shared) * space.step,
      ),
      overlap,
    ) / space.step
  );
};

const skewTie: Rule = (frame, member, combination) => scaledForce(frame, frame.forces[combination][member]);

/** The distance from a segment to a zone; negative where it enters it. */
export function gapToZone(segment: Segment, zone: Ring): number {
  const gap = Math.min(...ringEdges(zone).map((edge) => distanceBetweenSegments(segment, edge)));
  return gap === 0 || insideRing(zone, segment[0]) ? -1 : gap;
}

const inAvoidedZone: Rule = (frame, member, zone) => {
  const { points, ends, space } = frame;
  const a = 2 * ends[2 * member];
  const b = 2 * ends[2 * member + 1];
  const gap = gapToZone(
    [
      [points[a], points[a + 1]],
      [points[b], points[b + 1]],
    ],
    space.problem.search.avoid[zone],
  );
  const lacking = gap < 0 ? 1 : (tieRoomOf(frame, member) - space.problem.cover - gap) / space.step;
  return Math.min(lacking, scaledForce(frame, frame.tensions[member]));
};

export function addShapeLimits(frame: Frame, terms: Terms, crossings: readonly number[]): void {
  const { points, ends, outX, outY, space, goal, forces, anchors } = frame;
  const wide = Math.cos(space.strengths.minAngle + terms.near * GROSS_ANGLE * NEAR_ANGLE);
  for (let node = 0; node < frame.nodeCount; node++) {
    const arms = frame.arms[node];
    for (let i = 0; i < arms.length; i++) {
      for (let j = i + 1; j < arms.length; j++) {
        const a = arms[i];
        const b = arms[j];
        const cosine = outX[a] * outX[b] + outY[a] * outY[b];
        if (cosine > 0) addBundleLimit(frame, terms, a, b);
        if (cosine < wide) continue;
        terms.limit(frame, node, strutToTie, a, b);
        if (!shareBearing(anchors, ends[a ^ 1], ends[b ^ 1])) terms.limit(frame, node, twins, a, b);
      }
    }
  }
  for (let member = 0; member < frame.memberCount; member++) {
    const from = ends[2 * member];
    const to = ends[2 * member + 1];
    // The plates fix how far apart their own nodes are, unless the user has asked for a length.
    if (Math.max(from, to) >= anchors.length || space.problem.search.minLength)
      terms.limit(frame, from, tooShort, member, 0);
    if (goal.ties !== "free" && skewOf(outX[2 * member], outY[2 * member], goal.ties) > ALIGNED) {
      for (let k = 0; k < forces.length; k++)
        if (forces[k][member] > -MAY_REVERSE * space.load)
          terms.add(skewTie, member, k, skewTie(frame, member, k), SKEW_BREACH * BREACH_PRICE);
      terms.breachBy(scaledForce(frame, frame.tensions[member]) * SKEW_BREACH, from);
    }
    for (let zone = 0; zone < space.problem.search.avoid.length; zone++)
      terms.limit(frame, from, inAvoidedZone, member, zone);
    const reach = space.step * (FOULING_STEPS + terms.near) + FOULING_WIDTHS * Math.max(0, frame.widths[2 * member]);
    const ax = points[2 * from];
    const ay = points[2 * from + 1];
    const bx = points[2 * to];
    const by = points[2 * to + 1];
    for (let node = 0; node < frame.nodeCount; node++) {
      if (node === from || node === to || !isWithin(reach, points[2 * node], points[2 * node + 1], ax, ay, bx, by))
        continue;
      if (frame.arms[node].length > 0 && !shareBearing(anchors, node, from) && !shareBearing(anchors, node, to))
        terms.limit(frame, node, nearMiss, node, member);
    }
  }
  for (let i = 0; i < crossings.length; i += 2)
    terms.limit(frame, ends[2 * crossings[i]], crossing, crossings[i], crossings[i + 1]);
}

/** Struts cross only at nodes, and a tie crosses a strut no flatter than it may meet one. */
const crossing: Rule = (frame, first, second) => {
  const angle = angleBetween(frame, 2 * first, 2 * second);
  const tooFlat = (frame.space.strengths.minAngle - Math.min(angle, Math.PI - angle)) / GROSS_ANGLE;
  return Math.max(
    Math.min(CROSSED_STRUTS, scaledForce(frame, bothPush(frame, first, second))),
    Math.min(tooFlat, scaledForce(frame, opposed(frame, first, second))),
  );
};
