import { isWithin, magnitude } from "../../math/geometry/flat.js";
import { leastThicknessAlong, thicknessAt } from "../../problem/thickness.js";
import type { Plate } from "../../problem/types.js";
import { liesBehind, passesBehind, SAME_DIRECTION, zoneRadius } from "../../rules/nodes.js";
import { thicknessOfStrut } from "../../rules/parts.js";
import { runsBesideFace, widthOnPlate, type StrutLine } from "../../rules/struts.js";
import { NO_TIE } from "../space/strengths.js";
import type { Frame } from "./frame.js";
import { IN_LINE_RESERVE, NEARLY_SAME, NEARLY_STRAIGHT, SQUARE_TO_CUT, ZONE_RESERVE } from "./tuning.js";

const DEGREES = 180 / Math.PI;
/** In place of a sine, where there is no tie. */
const NO_SINE = 2;

/** Sets the class of every node and the strength of every strut. These change by steps, so a slope leaves them be. */
export function classify(frame: Frame, crossings: readonly number[]): void {
  const { space, ends, outY, idle, nodeCount } = frame;
  const { strengths } = space;
  for (let k = 0; k < frame.forces.length; k++) {
    const ties: number[] = [];
    for (let arm = 0; arm < ends.length; arm += 2) if (frame.forces[k][arm >> 1] > idle) ties.push(arm);
    for (let node = 0; node < nodeCount; node++)
      frame.nodeClasses[k * nodeCount + node] = ties.length > 0 ? tieDirections(frame, k, node, ties) : 0;
    for (let node = 0; node < frame.anchors.length; node++)
      frame.bearingStrengths[k * nodeCount + node] = bearingAt(frame, k, node);
  }
  frame.nodeBars.fill(0);
  for (let member = 0; member < frame.memberCount; member++) {
    const arm = 2 * member;
    const inclination = Math.asin(Math.min(1, Math.abs(outY[arm]))) * DEGREES;
    const bars = columnBarsOf(frame, arm);
    for (let k = 0; k < frame.forces.length; k++) {
      let strength =
        frame.forces[k][member] < -idle
          ? strutStrength(frame, k, arm, inclination, crossings)
          : strengths.strut(false, inclination, NO_TIE);
      if (frame.margins) strength /= frame.margins.members[member];
      for (let own = arm; own < arm + 2; own++) {
        frame.armStrengths[k * ends.length + own] =
          bars + Math.min(strength, frame.nodeStrength(strengths.node.strut, k, ends[own]));
        frame.nodeBars[ends[own]] = Math.max(frame.nodeBars[ends[own]], bars);
      }
    }
  }
  frame.envelop();
  if (!space.problem.steps) return;
  for (let member = 0; member < frame.memberCount; member++) setThickness(frame, member);
  frame.envelop();
}

/** Struts that run straight on through a node are checked as one too, so such a strut is no stronger than its whole run. */
function strutStrength(
  frame: Frame,
  combination: number,
  arm: number,
  inclination: number,
  crossings: readonly number[],
): number {
  const { strengths, exact } = frame.space;
  let crossing = sineToCrossing(frame, combination, arm >> 1, crossings);
  let start = arm;
  let end = arm + 1;
  for (let side = 0; side < 2; side++) {
    let last = arm + side;
    for (let next; (next = continuationOf(frame, combination, last)) >= 0; last = next ^ 1)
      crossing = Math.min(
        crossing,
        sineToTies(frame, combination, last),
        sineToCrossing(frame, combination, next >> 1, crossings),
      );
    if (side === 0) start = last;
    else end = last;
  }
  const tieAngle = degreesOf(
    Math.min(crossing, sineToTies(frame, combination, start), sineToTies(frame, combination, end)),
  );
  const interior = strengths.strut(false, inclination, tieAngle);
  const boundary = strengths.strut(true, inclination, tieAngle);
  // The class is dear to find, and many codes make nothing of it.
  if (boundary === interior) return interior;
  const besideFace = (): boolean =>
    runsBesideFace(exact, lineBetween(frame, arm, arm + 1)) &&
    ((start === arm && end === arm + 1) || runsBesideFace(exact, lineBetween(frame, start, end)));
  // A tie that crosses too flatly is a breach of its own, for the steps to mend.
  const kind = strengths.classOf(crossing === NO_SINE ? undefined : degreesOf(crossing), besideFace);
  return kind === "boundary" ? boundary : interior;
}

/** The arm that carries a strut straight on, through a node with no other strut and no load; otherwise -1. */
function continuationOf(frame: Frame, combination: number, arm: number): number {
  const { outX, outY } = frame;
  const node = frame.ends[arm];
  const forces = frame.forces[combination];
  let next = -1;
  for (const other of frame.arms[node]) {
    if (other === arm || forces[other >> 1] >= -frame.idle) continue;
    if (next >= 0 || outX[arm] * outX[other] + outY[arm] * outY[other] > -NEARLY_STRAIGHT) return -1;
    next = other;
  }
  const loads = frame.loads[combination];
  if (next < 0 || loads[2 * node] !== 0 || loads[2 * node + 1] !== 0) return -1;
  return Math.abs(forces[next >> 1] - forces[arm >> 1]) < frame.idle - NEARLY_SAME * forces[arm >> 1] ? next : -1;
}

/** The least sine between a strut and the ties that cross it. */
function sineToCrossing(frame: Frame, combination: number, member: number, crossings: readonly number[]): number {
  let least = NO_SINE;
  for (let i = 0; i < crossings.length; i++) {
    if (crossings[i] === member && frame.forces[combination][crossings[i ^ 1]] > frame.idle)
      least = Math.min(least, sineBetween(frame, 2 * member, 2 * crossings[i ^ 1]));
  }
  return least;
}

/** The tabulated strengths are for the member's own thickness. */
function setThickness(frame: Frame, member: number): void {
  const {
    space: { problem },
    ends,
    armStrengths,
  } = frame;
  const width = Math.max(0, frame.widths[2 * member], frame.widths[2 * member + 1]);
  const thickness = (frame.thicknesses[member] = thicknessOfStrut(
    problem,
    frame.lineOf(member),
    width * problem.thickness,
  ));
  for (let k = 0; k < frame.forces.length; k++)
    for (const arm of [2 * member, 2 * member + 1])
      armStrengths[k * ends.length + arm] *= thickness / problem.thickness;
}

const degreesOf = (sine: number): number => (sine === NO_SINE ? NO_TIE : Math.asin(Math.min(1, sine)) * DEGREES);

const sineBetween = ({ outX, outY }: Frame, a: number, b: number): number =>
  Math.abs(outX[a] * outY[b] - outY[a] * outX[b]);

/** From the node of one arm to that of another. */
function lineBetween(frame: Frame, start: number, end: number): StrutLine {
  const { points, ends, space } = frame;
  const x = points[2 * ends[start]];
  const y = points[2 * ends[start] + 1];
  const dx = points[2 * ends[end]] - x;
  const dy = points[2 * ends[end] + 1] - y;
  const length = magnitude(dx, dy);
  return {
    x,
    y,
    ux: dx / length,
    uy: dy / length,
    length,
    thickness: space.problem.steps
      ? leastThicknessAlong(space.problem, [
          [x, y],
          [x + dx, y + dy],
        ])
      : space.problem.thickness,
    startWidth: plateWidthAt(frame, start),
    endWidth: plateWidthAt(frame, end),
  };
}

function plateWidthAt({ points, ends, outX, outY, anchors }: Frame, arm: number): number {
  const node = ends[arm];
  const plate = node < anchors.length ? anchors[node].whole : undefined;
  if (!plate) return Infinity;
  const { centre, inward } = plate;
  const depth = (points[2 * node] - centre[0]) * inward[0] + (points[2 * node + 1] - centre[1]) * inward[1];
  return widthOnPlate(plate, depth, outX[arm], outY[arm]);
}

function columnBarsOf({ space, cuts, ends, outX, outY }: Frame, arm: number): number {
  const cut = Math.max(cuts[ends[arm]], cuts[ends[arm + 1]]);
  if (cut < 0 || space.strengths.columnBars === 0) return 0;
  const { tangent } = space.cuts[cut].plate;
  return Math.abs(outX[arm] * tangent[0] + outY[arm] * tangent[1]) < SQUARE_TO_CUT ? space.strengths.columnBars : 0;
}

function bearingAt(frame: Frame, combination: number, node: number): number {
  const { plate, whole } = frame.anchors[node];
  if (!plate) return 0;
  let sine = 1;
  for (const arm of frame.arms[node])
    if (frame.forces[combination][arm >> 1] < -frame.idle) sine = Math.min(sine, sineToTies(frame, combination, arm));
  const ties = frame.nodeClasses[combination * frame.nodeCount + node];
  const { bearing } = frame.space.strengths.plate(whole ?? plate);
  return bearing[3 * Math.floor(degreesOf(sine)) + ties] / (frame.margins ? frame.margins.nodes[node] : 1);
}

/** Of those of the `ties`, each given by its first arm, that are in the node's zone. */
function tieDirections(frame: Frame, combination: number, node: number, ties: readonly number[]): number {
  const { space, points, ends } = frame;
  const x = points[2 * node];
  const y = points[2 * node + 1];
  const forces = frame.forces[combination];
  let heaviest = 0;
  for (const arm of frame.arms[node]) heaviest = Math.max(heaviest, -forces[arm >> 1]);
  const thinner = space.problem.steps ? space.problem.thickness / thicknessAt(space.problem, [x, y]) : 1;
  const radius = ZONE_RESERVE * zoneRadius(heaviest, space.strengths.node.strut[0]) * thinner;
  const plate = frame.anchors[node]?.whole;
  const depth = plate ? space.strengths.plate(plate).zoneDepth : 0;
  let first = -1;
  for (const arm of ties) {
    const ax = points[2 * ends[arm]];
    const ay = points[2 * ends[arm] + 1];
    const bx = points[2 * ends[arm + 1]];
    const by = points[2 * ends[arm + 1] + 1];
    const inZone =
      isWithin(radius + 1e-6, x, y, ax, ay, bx, by) ||
      (plate !== undefined &&
        (passesBehind(plate, depth, ax, ay, bx, by) || isLinked(frame, combination, node, plate, arm)));
    if (!inZone) continue;
    if (first < 0) first = arm;
    else if (ZONE_RESERVE * sineBetween(frame, first, arm) > SAME_DIRECTION) return 2;
  }
  return first < 0 ? 0 : 1;
}

/** Whether a strut joins a plate's node to an end of a tie that lies just behind the plate. */
function isLinked(
  { arms, ends, points, forces, idle }: Frame,
  combination: number,
  node: number,
  plate: Plate,
  tie: number,
): boolean {
  for (const arm of arms[node]) {
    const far = ends[arm ^ 1];
    if (far !== ends[tie] && far !== ends[tie + 1]) continue;
    if (forces[combination][arm >> 1] < -idle && liesBehind(plate, points[2 * far], points[2 * far + 1])) return true;
  }
  return false;
}

/** The least sine between a strut's arm and the ties at its node that do not just carry on from it. */
function sineToTies(frame: Frame, combination: number, arm: number): number {
  const { outX, outY } = frame;
  const inLine = -Math.cos(frame.space.strengths.minAngle - IN_LINE_RESERVE);
  let least = NO_SINE;
  for (const other of frame.arms[frame.ends[arm]]) {
    if (frame.forces[combination][other >> 1] <= frame.idle) continue;
    const sine = sineBetween(frame, arm, other);
    if (outX[arm] * outX[other] + outY[arm] * outY[other] > inLine) least = Math.min(least, sine);
  }
  return least;
}
