// Two struts that leave a node and are not clear of each other by the far end of the shorter act as one, which must fit.
import { resultantOf } from "../../design/check/overlaps.js";
import { roomFactor } from "../../design/check/strut-fit.js";
import type { Body } from "../../design/check/struts.js";
import type { Frame } from "./frame.js";
import { trimIn } from "./room-rules.js";
import type { Rule, Terms } from "./terms.js";
import { AMPLE_ROOM, NEAR_BUNDLE } from "./tuning.js";

/** By how much two struts overlap at the far end of the shorter, mm. */
function overlapIn(frame: Frame, combination: number, a: number, b: number): number {
  const { outX, outY, lengths, idle } = frame;
  const forces = frame.forces[combination];
  if (forces[a >> 1] >= -idle || forces[b >> 1] >= -idle) return -Infinity;
  const short = lengths[a >> 1] <= lengths[b >> 1] ? a : b;
  const long = a + b - short;
  const cos = outX[a] * outX[b] + outY[a] * outY[b];
  const t = (lengths[short >> 1] * cos) / lengths[long >> 1];
  const beside = frame.widthIn(combination, long) * (1 - t) + frame.widthIn(combination, long ^ 1) * t;
  const gap = lengths[short >> 1] * Math.abs(outX[a] * outY[b] - outY[a] * outX[b]);
  return (frame.widthIn(combination, short ^ 1) * cos + beside) / 2 - gap;
}

function bodyOf(frame: Frame, combination: number, arm: number): Body {
  const [from, to] = frame.lineOf(arm >> 1);
  return {
    segment: arm & 1 ? [to, from] : [from, to],
    axis: [frame.outX[arm], frame.outY[arm]],
    length: frame.lengths[arm >> 1],
    widths: [frame.widthIn(combination, arm), frame.widthIn(combination, arm ^ 1)],
    inside: [trimIn(frame, combination, arm), trimIn(frame, combination, arm ^ 1)],
    thickness: frame.thicknesses[arm >> 1],
  };
}

/** The combination in which two struts overlap most. */
function worstFor(frame: Frame, a: number, b: number): number {
  let worst = 0;
  for (let k = 1; k < frame.forces.length; k++)
    if (overlapIn(frame, k, a, b) > overlapIn(frame, worst, a, b)) worst = k;
  return worst;
}

const bundle: Rule = (frame, a, b) => {
  const k = worstFor(frame, a, b);
  const resultant = resultantOf([bodyOf(frame, k, a), bodyOf(frame, k, b)]);
  const room = Math.min(AMPLE_ROOM, roomFactor(frame.space.cage.book, resultant));
  const lacking = ((1 - room) * Math.max(...resultant.widths)) / 2;
  return Math.min(overlapIn(frame, k, a, b), lacking) / frame.space.step;
};

/** For two arms of one node, less than a right angle apart. */
export function addBundleLimit(frame: Frame, terms: Terms, a: number, b: number): void {
  if (overlapIn(frame, worstFor(frame, a, b), a, b) > -NEAR_BUNDLE * terms.near * frame.space.step)
    terms.limit(frame, frame.ends[a], bundle, a, b);
}
