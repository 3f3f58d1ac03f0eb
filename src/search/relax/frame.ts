import { magnitude } from "../../math/geometry/flat.js";
import type { Segment } from "../../math/geometry/segment.js";
import { armsOf, lumpingFor, reactionsOf, type Goal, type Layout, type Reaction } from "../layout.js";
import { addShares, type Anchor, type LumpedLoad } from "../space/anchors.js";
import type { SearchSpace } from "../space/space.js";
import { IDLE } from "./tuning.js";

/** Factors above 1 by which the limits are tightened at members and nodes that the checker has faulted. */
export interface Margins {
  readonly members: Float64Array;
  readonly nodes: Float64Array;
}

/** A pin-jointed frame: a layout whose members are fixed while its nodes move, with the work arrays that the rules read. */
export class Frame {
  readonly nodeCount: number;
  readonly memberCount: number;
  readonly ends: Int32Array;
  readonly cuts: readonly number[];
  readonly arms: readonly (readonly number[])[];
  readonly anchors: readonly Anchor[];
  readonly reactions: readonly Reaction[];
  /** Points, then each combination's forces and imbalance, in one array so that all is saved and restored at once. */
  readonly state: Float64Array;
  readonly points: Float64Array;
  /** For each combination: the members, then the reactions. */
  readonly forces: Float64Array[] = [];
  /** For each combination: the force that each node lacks, x and y. */
  readonly imbalance: Float64Array[] = [];
  readonly loads: Float64Array[] = [];
  readonly lengths: Float64Array;
  /** The direction in which each arm leaves its node. */
  readonly outX: Float64Array;
  readonly outY: Float64Array;
  /** Tie directions, by combination·nodeCount + node. Set by `classify`, as is the next. */
  readonly nodeClasses: Uint8Array;
  /** The lesser of the strut's and the node's strength, by combination·arms + arm, kN/mm. */
  readonly armStrengths: Float64Array;
  /** The strength of each anchor's bearing, by combination·nodeCount + node, kN/mm. */
  readonly bearingStrengths: Float64Array;
  /** Of each member as a strut, mm. */
  readonly thicknesses: Float64Array;
  /** What compression bars add to each node's back face, kN/mm. */
  readonly nodeBars: Float64Array;
  /** For each member: the tension that the cage carries along it, kN; and whether it would be given stirrups. */
  readonly credits: Float64Array;
  readonly hangers: Uint8Array;
  /** Whether each member is a main chord whose zone of tension lies at a face. */
  readonly faceChords: Uint8Array;
  /** The factor on the price of each tie's own bars, for lying away from the elastic tension. */
  readonly strayPrices: Float64Array;
  /** Over all combinations: each member's greatest tension, kN. Set by `envelop`, as is the next. */
  readonly tensions: Float64Array;
  /** The width that a strut needs at each arm, mm; negative for a member that is always a tie. */
  readonly widths: Float64Array;
  /** A force below this does not make a strut or tie. */
  readonly idle: number;
  margins?: Margins;
  readonly lumped: readonly LumpedLoad[];
  private readonly split: boolean;

  constructor(
    readonly space: SearchSpace,
    readonly goal: Goal,
    layout: Layout,
    /** In the last passes, balance comes before all else, and the least force counts. */
    readonly exact = false,
  ) {
    const nodes = (this.nodeCount = layout.cuts.length);
    const members = (this.memberCount = layout.ends.length / 2);
    const count = space.combinationCount;
    this.ends = layout.ends;
    this.cuts = layout.cuts;
    this.split = layout.split;
    this.arms = armsOf(nodes, layout.ends);
    this.anchors = lumpingFor(space, layout).anchors;
    this.lumped = lumpingFor(space, layout).loads;
    this.reactions = reactionsOf(space, layout);
    this.idle = exact ? space.tiny : IDLE * space.load;
    const columns = members + this.reactions.length;
    // Thousands of frames are made a second, and a buffer costs far more than a view of one.
    const stateLength = 2 * nodes + count * (columns + 2 * nodes);
    const reals = stateLength + count * (3 * nodes + 2 * members) + 11 * members + nodes;
    const buffer = new ArrayBuffer(8 * reals + count * nodes + 2 * members);
    let used = 0;
    const take = (length: number): Float64Array => new Float64Array(buffer, (used += 8 * length) - 8 * length, length);
    const takeBytes = (length: number): Uint8Array => new Uint8Array(buffer, (used += length) - length, length);
    this.state = new Float64Array(buffer, 0, stateLength);
    this.points = take(2 * nodes);
    this.points.set(layout.points);
    for (let k = 0; k < count; k++) {
      this.forces.push(take(columns));
      this.forces[k].set(layout.forces[k]);
      this.imbalance.push(take(2 * nodes));
    }
    for (let k = 0; k < count; k++) this.loads.push(take(2 * nodes));
    this.lengths = take(members);
    this.outX = take(2 * members);
    this.outY = take(2 * members);
    this.armStrengths = take(count * 2 * members);
    this.bearingStrengths = take(count * nodes);
    this.tensions = take(members);
    this.widths = take(2 * members);
    this.credits = take(members);
    this.strayPrices = take(members);
    this.thicknesses = take(members).fill(space.problem.thickness);
    this.nodeBars = take(nodes);
    this.nodeClasses = takeBytes(count * nodes);
    this.hangers = takeBytes(members);
    this.faceChords = takeBytes(members);
    this.measure();
  }

  /** Brings lengths, directions and loads up to date with the points. */
  measure(): void {
    const { points, ends, outX, outY } = this;
    for (let member = 0; member < this.memberCount; member++) {
      const from = 2 * ends[2 * member];
      const to = 2 * ends[2 * member + 1];
      const dx = points[to] - points[from];
      const dy = points[to + 1] - points[from + 1];
      const length = (this.lengths[member] = magnitude(dx, dy) || 1e-9);
      outX[2 * member + 1] = -(outX[2 * member] = dx / length);
      outY[2 * member + 1] = -(outY[2 * member] = dy / length);
    }
    for (let k = 0; k < this.loads.length; k++) {
      const loads = this.loads[k];
      for (let i = 0; i < 2 * this.anchors.length; i++) loads[i] = 0;
      for (const load of this.lumped) addShares(load, k, points, loads);
    }
  }

  /** Brings tensions and widths up to date with the forces. */
  envelop(): void {
    const { tensions, widths, armStrengths } = this;
    for (let k = 0; k < this.forces.length; k++) {
      const forces = this.forces[k];
      for (let arm = 0; arm < widths.length; arm++) {
        const force = forces[arm >> 1];
        const width = -force / armStrengths[k * widths.length + arm];
        if (k === 0 || width > widths[arm]) widths[arm] = width;
        if (k === 0 || force > tensions[arm >> 1]) tensions[arm >> 1] = force;
      }
    }
  }

  /** The width that a strut needs at one end in one combination; negative for a tie. */
  widthIn(combination: number, arm: number): number {
    return -this.forces[combination][arm >> 1] / this.armStrengths[combination * this.ends.length + arm];
  }

  /** One face's strength at a node, kN/mm. */
  nodeStrength(byClass: readonly number[], combination: number, node: number): number {
    return (
      byClass[this.nodeClasses[combination * this.nodeCount + node]] / (this.margins ? this.margins.nodes[node] : 1)
    );
  }

  lineOf(member: number): Segment {
    const [a, b] = [2 * this.ends[2 * member], 2 * this.ends[2 * member + 1]];
    return [
      [this.points[a], this.points[a + 1]],
      [this.points[b], this.points[b + 1]],
    ];
  }

  onPlate(node: number): boolean {
    return this.anchors[node]?.plate !== undefined || this.cuts[node] >= 0;
  }

  toLayout(): Layout {
    const forces = this.forces.map((all) => all.slice(0, this.memberCount));
    return { split: this.split, points: this.points.slice(), cuts: this.cuts, ends: this.ends, forces };
  }
}
