import { isWithin, segmentsCross } from "../../math/geometry/flat.js";
import { leastThicknessAlong, thicknessAt } from "../../problem/thickness.js";
import type { Plate } from "../../problem/types.js";
import { liesBehind, passesBehind, SAME_DIRECTION, zoneRadius } from "../../rules/nodes.js";
import { thicknessOfStrut } from "../../rules/parts.js";
import { runsBesideFace, widthOnPlate, type StrutLine } from "../../rules/struts.js";
import { NO_TIE } from "../space/strengths.js";
import type { Frame } from "./frame.js";

const DEGREES = 180 / Math.PI;
/** In place of a sine, where there is no tie. */
const NO_SINE = 2;

/** A strut within this sine of square to a cut is a column's. */
const SQUARE_TO_CUT = 0.1;
/** The search takes a node's zone this much larger, and ties this much less in line, than the checker does. */
const MARGIN = 1.05;

/** Boxes this near to each other may hold members that cross, mm. */
const TOUCHING = 1e-3;

let boxes = new Float64Array(0);

/** Pairs of members that cross, one after the other. */
export function crossingsOf(points: Float64Array, ends: Int32Array): number[] {
  if (boxes.length < 2 * ends.length) boxes = new Float64Array(4 * ends.length);
  const box = boxes;
  for (let arm = 0; arm < ends.length; arm += 2) {
    for (let axis = 0; axis < 2; axis++) {
      const from = points[2 * ends[arm] + axis];
      const to = points[2 * ends[arm + 1] + axis];
      box[2 * arm + axis] = (from < to ? from : to) - TOUCHING;
      box[2 * arm + 2 + axis] = (from < to ? to : from) + TOUCHING;
    }
  }
  const pairs: number[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const a = 2 * ends[i];
    const b = 2 * ends[i + 1];
    const left = box[2 * i];
    const bottom = box[2 * i + 1];
    const right = box[2 * i + 2];
    const top = box[2 * i + 3];
    for (let j = i + 2; j < ends.length; j += 2) {
      if (box[2 * j] > right || box[2 * j + 2] < left || box[2 * j + 1] > top || box[2 * j + 3] < bottom) continue;
      const c = 2 * ends[j];
      const d = 2 * ends[j + 1];
      if (a === c || a === d || b === c || b === d) continue;
      if (
        segmentsCross(
          points[a],
          points[a + 1],
          points[b],
          points[b + 1],
          points[c],
          points[c + 1],
          points[d],
          points[d + 1],
        )
      )
        pairs.push(i >> 1, j >> 1);
    }
  }
  return pairs;
}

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
    const unloaded = strengths.strut(false, inclination, NO_TIE);
    let beside: boolean | undefined;
    const besideFace = (): boolean => (beside ??= runsBesideFace(space.exact, lineOf(frame, arm)));
    for (let k = 0; k < frame.forces.length; k++) {
      const forces = frame.forces[k];
      let strength = unloaded;
      if (forces[member] < -idle) {
        let crossing = NO_SINE;
        for (let i = 0; i < crossings.length; i++) {
          if (crossings[i] === member && forces[crossings[i ^ 1]] > idle)
            crossing = Math.min(crossing, sineBetween(frame, arm, 2 * crossings[i ^ 1]));
        }
        const tieAngle = degreesOf(Math.min(crossing, sineToTies(frame, k, arm), sineToTies(frame, k, arm + 1)));
        strength = strengths.strut(false, inclination, tieAngle);
        const onBoundary = strengths.strut(true, inclination, tieAngle);
        // The class is dear to find, and many codes make nothing of it. A tie that crosses too flatly is a breach of its own.
        if (
          onBoundary !== strength &&
          strengths.classOf(crossing === NO_SINE ? undefined : degreesOf(crossing), besideFace) === "boundary"
        )
          strength = onBoundary;
      }
      if (frame.caution) strength /= frame.caution.members[member];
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

function lineOf(frame: Frame, arm: number): StrutLine {
  const { points, ends, outX, outY, anchors } = frame;
  const widthAt = (node: number): number => {
    const plate = anchors[node]?.whole;
    if (!plate) return Infinity;
    const depth =
      (points[2 * node] - plate.centre[0]) * plate.inward[0] +
      (points[2 * node + 1] - plate.centre[1]) * plate.inward[1];
    return widthOnPlate(plate, depth, outX[arm], outY[arm]);
  };
  return {
    x: points[2 * ends[arm]],
    y: points[2 * ends[arm] + 1],
    ux: outX[arm],
    uy: outY[arm],
    length: frame.lengths[arm >> 1],
    thickness: leastThicknessAlong(frame.space.problem, frame.lineOf(arm >> 1)),
    startWidth: widthAt(ends[arm]),
    endWidth: widthAt(ends[arm + 1]),
  };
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
  return bearing[3 * Math.floor(degreesOf(sine)) + ties] / (frame.caution ? frame.caution.nodes[node] : 1);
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
  const radius = MARGIN * zoneRadius(heaviest, space.strengths.node.strut[0]) * thinner;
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
    else if (MARGIN * sineBetween(frame, first, arm) > SAME_DIRECTION) return 2;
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
  const inLine = -Math.cos(frame.space.strengths.minAngle - 0.01);
  let least = NO_SINE;
  for (const other of frame.arms[frame.ends[arm]]) {
    if (frame.forces[combination][other >> 1] <= frame.idle) continue;
    const sine = sineBetween(frame, arm, other);
    if (outX[arm] * outX[other] + outY[arm] * outY[other] > inLine) least = Math.min(least, sine);
  }
  return least;
}
