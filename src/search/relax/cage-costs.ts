// The price of the steel that a truss adds to the cage, and of tie ends that have no room for a hook.
import { tieSupply } from "../../field/tension/supply.js";
import type { TensionZone } from "../../field/tension/zones.js";
import { freeRun, roomAbout } from "../../math/geometry/rays.js";
import { dot, lerp, sub, type Vec } from "../../math/geometry/vector.js";
import { ALIGNED, skewOf } from "../layout.js";
import type { SearchSpace } from "../space/space.js";
import type { Frame } from "./frame.js";
import { tieRoomOf } from "./room-rules.js";
import { scaledForce, type Rule, type Terms } from "./terms.js";
import {
  BEFORE_NODE,
  BEND_LEG,
  BENDABLE,
  CHORD_PRICE,
  INCLINED_PRICE,
  INTO_SUPPORT,
  MAIN_ZONE_PRICE,
  MID_DEPTH_PRICE,
  OTHER_ZONE_PRICE,
  PLATE_PRICE,
  RAISED_PRICE,
  STRAY_PRICE,
} from "./tuning.js";

const added: Rule = (frame, member, k) =>
  (frame.forces[k][member] - frame.credits[member]) * (frame.lengths[member] + frame.space.cage.anchorage / 2);

/** 0 for a tie that lies in zones of elastic tension for half its length, and 1 for one that meets none. */
function strayShare(frame: Frame, member: number): number {
  const { points, ends } = frame;
  const a = 2 * ends[2 * member];
  const b = 2 * ends[2 * member + 1];
  let inZones = 0;
  for (const zone of frame.space.guide.zones)
    inZones += 2 * zone.halfLength * tieSupply(zone, points[a], points[a + 1], points[b], points[b + 1]);
  return Math.max(0, 1 - (2 * inZones) / frame.lengths[member]);
}

/** Sets each tie's credit and prices. Like its class, those change by steps. */
export function creditTies(frame: Frame): void {
  const { space, outX, outY } = frame;
  for (let member = 0; member < frame.memberCount; member++) {
    const tension = frame.tensions[member];
    const square = tension > -frame.idle && skewOf(outX[2 * member], outY[2 * member], "orthogonal") <= ALIGNED;
    const placing = square ? space.cage.placingOf(frame.lineOf(member)) : undefined;
    const chord = !placing?.hanger && tension > frame.idle;
    const price = STRAY_PRICE + MID_DEPTH_PRICE * (placing?.depthInBeam ?? 0);
    frame.hangers[member] = placing?.hanger ? 1 : 0;
    frame.faceChords[member] = chord && placing?.onFaceChord ? 1 : 0;
    frame.strayPrices[member] = 1 + (chord ? price * strayShare(frame, member) : 0);
    frame.credits[member] = placing?.credit ?? 0;
  }
}

/** Lists the term for a member's own bars, by its greatest combination, and returns their work. */
export function addOwnBars(frame: Frame, terms: Terms, member: number, combination: number, skew: boolean): number {
  const value = added(frame, member, combination);
  const price = (skew ? INCLINED_PRICE : 1) * frame.strayPrices[member];
  terms.add(added, member, combination, value, price);
  if (!frame.faceChords[member]) return price * Math.max(0, value);
  const height = raised(frame, member, combination);
  terms.add(raised, member, combination, height, RAISED_PRICE);
  return price * Math.max(0, value) + RAISED_PRICE * Math.max(0, height);
}

/** A tie's work, times the steps by which it lies further from a face than its bars need. */
const raised: Rule = (frame, member, k) => {
  const { space, outX, outY } = frame;
  const room =
    roomAbout(space.cage.book.edges, lerp(...frame.lineOf(member), 0.5), [-outY[2 * member], outX[2 * member]]) / 2;
  return (
    (Math.max(0, frame.forces[k][member]) * frame.lengths[member] * (room - tieRoomOf(frame, member))) / space.step
  );
};

/** The work of the crack-control bars that a zone would get, for each share of its force. */
export const zoneWork = ({ cage }: SearchSpace, zone: TensionZone): number =>
  (cage.chords.includes(zone) ? CHORD_PRICE : zone.main ? MAIN_ZONE_PRICE : OTHER_ZONE_PRICE) *
  zone.force *
  (2 * zone.halfLength + cage.anchorage);

/** A new line of bars has a least size, whatever its force. This is the work beyond what its force has paid for. */
export function leastBarsWork(frame: Frame): number {
  const { cage, tiny } = frame.space;
  let work = 0;
  for (let member = 0; member < frame.memberCount; member++) {
    const beyond = frame.tensions[member] - frame.credits[member];
    if (beyond > 10 * tiny)
      work += Math.max(0, cage.leastBars - beyond) * frame.lengths[member] + (cage.leastBars * cage.anchorage) / 2;
  }
  return work;
}

const hookShortfall: Rule = (frame, arm, needed) => {
  const { space, points, outX, outY } = frame;
  const { problem, code, edges } = space.cage.book;
  const node = frame.ends[arm];
  const at: Vec = [points[2 * node], points[2 * node + 1]];
  const plate = frame.anchors[node]?.whole;
  let before = BEFORE_NODE;
  if (plate) {
    const along = Math.abs(outX[arm] * plate.tangent[0] + outY[arm] * plate.tangent[1]);
    const depth = code.anchorsFromExtendedZone ? dot(sub(at, plate.centre), plate.inward) : 0;
    before = Math.max(before, along * (frame.anchors[node].plate!.width / 2 + depth));
  }
  const past = freeRun(edges, at, [-outX[arm], -outY[arm]]) - problem.cover;
  return Math.min((needed - before - past) / space.step, scaledForce(frame, frame.tensions[arm >> 1]), 1);
};

/** Whether a tie's bars can carry on, straight or bent, into another tie of at least half its force. */
function runsOn({ space, arms, ends, outX, outY, lengths, tensions, hangers }: Frame, arm: number): boolean {
  const tension = tensions[arm >> 1];
  for (const other of arms[ends[arm]]) {
    const cosine = outX[arm] * outX[other] + outY[arm] * outY[other];
    if (tensions[other >> 1] <= tension / 2 || cosine >= BENDABLE) continue;
    const leg = Math.min(lengths[arm >> 1], lengths[other >> 1]);
    if (cosine < -Math.SQRT1_2 || hangers[other >> 1] || leg > BEND_LEG * space.cage.hookRoom(tension)) return true;
  }
  return false;
}

/** Returns the price of the hooks that lack room. */
export function addHookRoom(frame: Frame, terms: Terms): number {
  const { space, ends, outX, outY } = frame;
  let total = 0;
  for (let arm = 0; arm < ends.length; arm++) {
    const node = ends[arm];
    const tension = frame.tensions[arm >> 1];
    if (tension <= frame.idle || frame.cuts[node] >= 0) continue;
    // Once the detailer has found a tie awkward, neither a stirrup's end nor a bend is counted on.
    const factor = frame.margins?.members[arm >> 1] ?? 1;
    if (factor === 1 && (frame.hangers[arm >> 1] || runsOn(frame, arm))) continue;
    const support =
      node < frame.anchors.length && frame.anchors[node].support >= 0
        ? space.problem.supports[frame.anchors[node].support]
        : undefined;
    if (support?.anchored && dot(support.plate.inward, [outX[arm], outY[arm]]) > INTO_SUPPORT) continue;
    const needed = space.cage.hookRoom(tension) * Math.sqrt(factor);
    const value = hookShortfall(frame, arm, needed);
    if (value > -terms.near) terms.add(hookShortfall, arm, needed, value, PLATE_PRICE);
    total += PLATE_PRICE * Math.max(0, value);
  }
  return total;
}
