// Limits at the nodes that plates act on.
import { sum } from "../../math/geometry/scalar.js";
import { allowedTilt } from "../../rules/bearing.js";
import { backFaceHeight, strutFaceWidth } from "../../rules/nodes.js";
import { componentOf } from "../../rules/reactions.js";
import { travelOf } from "../space/anchors.js";
import type { Frame } from "./frame.js";
import { scaledForce, type Rule, type Terms } from "./terms.js";
import { SPRING_RESERVE, STRENGTH_RESERVE, TILT_RESERVE } from "./tuning.js";

const travelAt = ({ anchors, points }: Frame, node: number): number =>
  travelOf(anchors[node], points[2 * node], points[2 * node + 1]);

export const tooShallow: Rule = (frame, node) =>
  (frame.anchors[node].leastTravel - travelAt(frame, node)) / frame.space.step;
const tooDeep: Rule = (frame, node) => (travelAt(frame, node) - frame.anchors[node].mostTravel) / frame.space.step;

/** The force with which an anchor's plate presses on the concrete. */
function pressureAt(frame: Frame, node: number, combination: number): number {
  const { plate, support } = frame.anchors[node];
  if (support >= 0)
    return frame.forces[combination][frame.memberCount + frame.reactions.findIndex((r) => r.node === node)];
  return (
    frame.loads[combination][2 * node] * plate!.inward[0] + frame.loads[combination][2 * node + 1] * plate!.inward[1]
  );
}

const bearing: Rule = (frame, node, combination) => {
  const { width } = frame.anchors[node].plate!;
  const strength = frame.bearingStrengths[combination * frame.nodeCount + node];
  // Moving nodes seldom eases a bearing, so none of the search's reserve is kept here.
  return (STRENGTH_RESERVE * pressureAt(frame, node, combination)) / (width * strength) - 1;
};

const strutFace: Rule = (frame, arm, combination) => {
  const node = frame.ends[arm];
  const { slide, plate, whole } = frame.anchors[node];
  const { inward, tangent, width } = plate!;
  const { outX, outY } = frame;
  const forces = frame.forces[combination];
  const ownSide = outX[arm] * tangent[0] + outY[arm] * tangent[1];
  let normal = 0;
  let tangential = 0;
  for (const other of frame.arms[node]) {
    const push = Math.max(0, -forces[other >> 1]);
    const side = outX[other] * tangent[0] + outY[other] * tangent[1];
    normal += push * Math.abs(outX[other] * inward[0] + outY[other] * inward[1]);
    if (side * ownSide > 0) tangential += push * Math.abs(side);
  }
  const sin = Math.abs(outX[arm] * inward[0] + outY[arm] * inward[1]);
  const backHeight = backFaceHeight(travelAt(frame, node) * (slide[0] * inward[0] + slide[1] * inward[1]));
  // The face of a unit force is the inverse of the stress, which is the same for a light strut as for a heavy one.
  const perForce = strutFaceWidth(1, sin, Math.abs(ownSide), width, normal, Math.max(1, backHeight), tangential);
  const strength =
    frame.armStrengths[combination * frame.ends.length + arm] *
    frame.space.strengths.plate(whole ?? plate!).face(frame.thicknesses[arm >> 1]);
  return Math.min(1 / (perForce * strength) - 1, scaledForce(frame, -forces[arm >> 1]));
};

const pulled: Rule = (frame, reaction, combination) =>
  scaledForce(frame, -frame.forces[combination][frame.memberCount + reaction]);

/** The bars of a support that pulls must reach its node close to the face. */
const deepAnchorage: Rule = (frame, reaction, combination) => {
  const excess = travelAt(frame, frame.reactions[reaction].node) - frame.space.deepestPull;
  return Math.min(excess / frame.space.step, pulled(frame, reaction, combination));
};

/** A pin's shear acts at the node's depth, and so tilts the reaction; it must stay on the plate. */
const tilt: Rule = (frame, reaction, combination) => {
  const { node } = frame.reactions[reaction];
  const { space, memberCount } = frame;
  const [normal, shear] = [reaction - 1, reaction].map((i) => Math.abs(frame.forces[combination][memberCount + i]));
  const moment =
    shear * travelAt(frame, node) -
    TILT_RESERVE * allowedTilt(frame.anchors[node].plate!, space.problem.cover, normal, shear);
  return scaledForce(frame, moment / space.step);
};

const beyondSpring: Rule = (frame, spring, side) => {
  const { space, points, memberCount } = frame;
  const { support, component, combination, least, most } = space.springs[spring];
  const { plate } = space.problem.supports[support];
  const given = sum(frame.reactions, ({ support: own, node, dx, dy }, i) =>
    own === support
      ? frame.forces[combination][memberCount + i] *
        componentOf(plate, component, [points[2 * node], points[2 * node + 1]], [dx, dy])
      : 0,
  );
  return scaledForce(
    frame,
    (side * (given - SPRING_RESERVE * (side > 0 ? most : least))) / (component === "rotation" ? plate.width : 1),
  );
};

export function addPlateLimits(frame: Frame, terms: Terms): void {
  const { anchors, reactions, forces } = frame;
  for (let node = 0; node < anchors.length; node++) {
    if (anchors[node].pinned) continue;
    terms.limit(frame, node, tooShallow, node, 0);
    terms.limit(frame, node, tooDeep, node, 0);
    for (let k = 0; k < forces.length && anchors[node].plate; k++) {
      if (pressureAt(frame, node, k) <= frame.space.tiny) continue;
      terms.limit(frame, node, bearing, node, k);
      for (const arm of frame.arms[node])
        if (forces[k][arm >> 1] < -frame.space.tiny) terms.limit(frame, node, strutFace, arm, k);
    }
  }
  for (let i = 0; i < reactions.length; i++) {
    const { node, pressesOnly } = reactions[i];
    if (node >= anchors.length || !(anchors[node].plate || pressesOnly)) continue;
    const isShear = i > 0 && reactions[i - 1].node === node;
    for (let k = 0; k < forces.length; k++)
      terms.limit(frame, node, isShear ? tilt : pressesOnly ? pulled : deepAnchorage, i, k);
  }
  frame.space.springs.forEach(({ support }, spring) => {
    const node = reactions.find((reaction) => reaction.support === support)?.node;
    if (node !== undefined) for (const side of [1, -1]) terms.limit(frame, node, beyondSpring, spring, side);
  });
}
