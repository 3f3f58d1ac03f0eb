import { runsAlongFace, SAME_DIRECTION } from "../../design/truss/nodal-geometry.js";
import { segmentsCross } from "../../math/geometry/flat.js";
import { gapToFreeFaces } from "../space/boundary.js";
import { NO_TIE } from "../space/strengths.js";
import type { Frame } from "./frame.js";

const DEGREES = 180 / Math.PI;

/** Pairs of members that cross, one after the other. */
export function crossingsOf(points: Float64Array, ends: Int32Array): number[] {
  const pairs: number[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const a = 2 * ends[i];
    const b = 2 * ends[i + 1];
    for (let j = i + 2; j < ends.length; j += 2) {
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
      ) {
        pairs.push(i >> 1, j >> 1);
      }
    }
  }
  return pairs;
}

/** Sets the class of every node and the strength of every strut. These change by steps, so a slope leaves them be. */
export function classify(frame: Frame, crossings: readonly number[], nodeGaps: Float64Array): void {
  const { space, ends, points, outX, outY, idle } = frame;
  const { strengths } = space;
  for (let k = 0; k < frame.forces.length; k++) {
    for (let node = 0; node < frame.nodeCount; node++)
      frame.nodeClasses[k * frame.nodeCount + node] = tieDirections(frame, k, node);
  }
  for (let member = 0; member < frame.memberCount; member++) {
    const arm = 2 * member;
    const inclination = Math.asin(Math.min(1, Math.abs(outY[arm]))) * DEGREES;
    const from = ends[arm];
    const to = ends[arm + 1];
    for (let k = 0; k < frame.forces.length; k++) {
      const forces = frame.forces[k];
      let strength = strengths.strut(false, inclination, NO_TIE);
      if (forces[member] < -idle) {
        let leastSine = Math.min(sineToTies(frame, k, arm), sineToTies(frame, k, arm + 1));
        let crossed = false;
        for (let i = 0; i < crossings.length; i++) {
          if (crossings[i] !== member || forces[crossings[i ^ 1]] <= idle) continue;
          crossed = true;
          leastSine = Math.min(leastSine, sineBetween(frame, arm, 2 * crossings[i ^ 1]));
        }
        const tieAngle = leastSine > 1.5 ? NO_TIE : Math.asin(Math.min(1, leastSine)) * DEGREES;
        strength = strengths.strut(false, inclination, tieAngle);
        const width = (-0.97 * forces[member]) / strength;
        if (!crossed && runsAlongFace(Math.max(nodeGaps[from], nodeGaps[to]), width)) {
          const gapAt = (t: number): number =>
            gapToFreeFaces(
              space.boundary,
              points[2 * from] + t * frame.lengths[member] * outX[arm],
              points[2 * from + 1] + t * frame.lengths[member] * outY[arm],
            );
          if (runsAlongFace(Math.max(gapAt(0.25), gapAt(0.5), gapAt(0.75)), width))
            strength = strengths.strut(true, inclination, tieAngle);
        }
      }
      if (frame.caution) strength /= frame.caution.members[member];
      frame.armStrengths[k * ends.length + arm] = Math.min(strength, frame.nodeStrength(strengths.node.strut, k, from));
      frame.armStrengths[k * ends.length + arm + 1] = Math.min(
        strength,
        frame.nodeStrength(strengths.node.strut, k, to),
      );
    }
  }
}

const sineBetween = ({ outX, outY }: Frame, a: number, b: number): number =>
  Math.abs(outX[a] * outY[b] - outY[a] * outX[b]);

function tieDirections(frame: Frame, combination: number, node: number): number {
  let first = -1;
  for (const arm of frame.arms[node]) {
    if (frame.forces[combination][arm >> 1] <= frame.idle) continue;
    if (first < 0) first = arm;
    else if (sineBetween(frame, first, arm) > 0.9 * SAME_DIRECTION) return 2;
  }
  return first < 0 ? 0 : 1;
}

/** The least sine between a strut's arm and the ties at its node that do not just carry on from it; 2 for none. */
function sineToTies(frame: Frame, combination: number, arm: number): number {
  const { outX, outY } = frame;
  const inLine = -Math.cos(frame.space.strengths.minAngle - 0.01);
  let least = 2;
  for (const other of frame.arms[frame.ends[arm]]) {
    if (frame.forces[combination][other >> 1] <= frame.idle) continue;
    const sine = sineBetween(frame, arm, other);
    if (outX[arm] * outX[other] + outY[arm] * outY[other] > inLine) least = Math.min(least, sine);
  }
  return least;
}
