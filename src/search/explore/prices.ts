// What the layout programme pays for each potential member, as a length of tie.
import { compressionAlignment } from "../../field/tension/stress-raster.js";
import { tieSupply } from "../../field/tension/supply.js";
import type { TensionZone } from "../../field/tension/zones.js";
import type { Segment } from "../../math/geometry/segment.js";
import { lerp } from "../../math/geometry/vector.js";
import { ALIGNED, followsLine, skewOf, SNAP, wantedIn, type Goal } from "../layout.js";
import { INCLINED_PRICE, SKEW_PRICE, STRUT_PRICE } from "../relax/tuning.js";
import type { SearchSpace } from "../space/space.js";
import type { NodeSet } from "./node-set.js";
import type { Pair } from "./pairs.js";

/** A strut across the elastic compression costs this many times one along it. */
const ACROSS_FIELD = 3;
/** A strut as well aligned as this (cos²) in one combination is not measured in the rest, to save time. */
const WELL_ALIGNED = 0.9;
/** A tie serves a zone where this share of it, or of the zone, lies along the other. */
const IN_ZONE = 0.45;

// Of a first truss

/** On the price of a member along one of the source's lines. */
const DISCOUNT = 0.75;
/** In steps: the least joint length that is added to a member, so that few long ones beat many short ones (Parkes 1975). */
const JOINT_LENGTH = { tie: 0.2, strut: 0.1 };
/** Of a strut against a tie, at the full joint cost. Free struts would be woven into nets of arches. */
const STRUT_AT_FULL_COST = 0.4;
/** On the tension that a main zone wants. Simplifying the truss will lose some. */
const ZONE_MARGIN = 1.2;
/** A member's fixed cost, in steps × design loads, is spread over its force and this share of the design load. */
const [FIXED_COST, SMOOTHING] = [0.04, 0.08];

/** Prices struts by how far they turn from the elastic compression, and ties by their skew. */
export function priceByField(space: SearchSpace, goal: Goal, nodeSet: NodeSet, pairs: readonly Pair[]): void {
  for (const pair of pairs) {
    const a = nodeSet.nodes[pair.from].at;
    const b = nodeSet.nodes[pair.to].at;
    let alignment = goal.aim === "bare" ? 1 : 0;
    for (let k = 0; alignment < WELL_ALIGNED && k < space.combinationCount; k++) {
      alignment = Math.max(alignment, compressionAlignment(space.guide.raster, k, a[0], a[1], b[0], b[1]));
    }
    pair.strutPrice = STRUT_PRICE * pair.length * (ACROSS_FIELD - (ACROSS_FIELD - 1) * alignment);
    const skew = skewOf(pair.ux, pair.uy, "orthogonal");
    if (skew > ALIGNED) pair.tiePrice *= goal.aim === "cage" && skew > SNAP ? INCLINED_PRICE : SKEW_PRICE;
    else if (goal.aim === "cage" && pair.mayPull) pair.cheapTension = space.cage.placingOf([a, b]).credit;
  }
}

/** `share` is of the force that the goal wants in each. */
export function favourMainZones(
  space: SearchSpace,
  goal: Goal,
  nodeSet: NodeSet,
  pairs: readonly Pair[],
  share: number,
): void {
  space.guide.zones.forEach((zone, index) => {
    const wanted = wantedIn(space, goal, index);
    if (zone.main && wanted > 0) favourZone(zone, nodeSet, pairs, share * wanted);
  });
}

/** Makes a tie that runs through a zone cheap, up to a share of the zone's force. */
export function favourZone(zone: TensionZone, nodeSet: NodeSet, pairs: readonly Pair[], share: number): void {
  for (const pair of pairs) {
    if (!pair.mayPull) continue;
    const a = nodeSet.nodes[pair.from].at;
    const b = nodeSet.nodes[pair.to].at;
    const inside =
      (tieSupply(zone, a[0], a[1], b[0], b[1]) * 2 * zone.halfLength) / Math.min(pair.length, 2 * zone.halfLength);
    if (inside > IN_ZONE) pair.cheapTension = Math.max(pair.cheapTension, share * zone.force);
  }
}

/** `lines` are those of the source. `jointCost`, from 0 to 1, makes every joint and strut dearer. */
export function priceFirstPairs(
  space: SearchSpace,
  goal: Goal,
  lines: readonly Segment[],
  nodeSet: NodeSet,
  pairs: readonly Pair[],
  jointCost: number,
): void {
  priceByField(space, goal, nodeSet, pairs);
  for (const pair of pairs) {
    const middle = lerp(nodeSet.nodes[pair.from].at, nodeSet.nodes[pair.to].at, 0.5);
    const follows = followsLine(lines, space.step, middle, [pair.ux, pair.uy]);
    const discount = follows ? DISCOUNT : 1;
    if (goal.aim === "follow" && !follows)
      [pair.tiePrice, pair.strutPrice] = [pair.tiePrice + pair.length, pair.strutPrice + pair.length];
    pair.tiePrice = discount * pair.tiePrice + (JOINT_LENGTH.tie + jointCost) * space.step;
    pair.strutPrice =
      discount * pair.strutPrice +
      (JOINT_LENGTH.strut + jointCost) * space.step +
      jointCost * STRUT_AT_FULL_COST * pair.length;
  }
  favourMainZones(space, goal, nodeSet, pairs, ZONE_MARGIN);
}

/** A member costs something whatever its force, which weighs most on the light ones. */
export function priceOutLightMembers({ load, step }: SearchSpace, pairs: readonly Pair[]): void {
  for (const pair of pairs) {
    const price = (FIXED_COST * step * load) / (SMOOTHING * load + Math.max(...pair.forces.map(Math.abs)));
    pair.tiePrice += price;
    pair.strutPrice += price;
  }
}
