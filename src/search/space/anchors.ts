// Anchors are the nodes that loads and supports act on. Each slides along one line.
import { distance, type Vec } from "../../math/geometry/vector.js";
import type { Plate } from "../../problem/types.js";
import { chordForcesOf } from "../../rules/chords.js";

/** Shares whose lever arms have less variance than this lie on one line, and can give no couple, mm². */
const LEAST_SPREAD = 1;

export interface Anchor {
  /** The node is at base + slide·travel. */
  readonly base: Vec;
  readonly slide: Vec;
  readonly leastTravel: number;
  readonly mostTravel: number;
  /** The part of a plate that bears on it; none on a cut, inside the face, or where it only carries self-weight. */
  readonly plate?: Plate;
  /** The whole of that plate, where it is a point load's or a support's. */
  readonly whole?: Plate;
  /** Index of its support, or -1. */
  readonly support: number;
  /** The anchor that shares its plate and its depth, or -1. */
  readonly twin: number;
  /** The cut that it lies on. */
  readonly cut?: number;
  /** It stays at its base. */
  readonly pinned?: boolean;
}

export const pinnedAt = (base: Vec, slide: Vec): Anchor => ({
  base,
  slide,
  leastTravel: 0,
  mostTravel: 0,
  support: -1,
  twin: -1,
  pinned: true,
});

export interface Share {
  readonly node: number;
  readonly fraction: number;
  /** Its part in the couple, where that is not its fraction. */
  readonly inCouple?: number;
}

/** One load, or the self-weight, lumped on anchors. */
export interface LumpedLoad {
  readonly source: string;
  /** A point on the resultant's line of action. */
  readonly centre: Vec;
  /** The direction of the small forces that put back the moment lost by moving the shares off the face. */
  readonly couple: Vec;
  /** The factored resultant in each combination. */
  readonly totals: readonly Vec[];
  readonly shares: readonly Share[];
  /** Of section forces: their cut; and in each combination their moment, and the shear of all the load cases there. */
  readonly section?: { readonly plate: Plate; readonly moments: readonly number[]; readonly shears: readonly number[] };
}

/** Adds each share's force in one combination to `into`, at twice the share's node. */
export function addShares(load: LumpedLoad, combination: number, points: Float64Array, into: Float64Array): void {
  const { shares, centre, couple, section } = load;
  if (section) {
    const nodes = shares.map(({ node }): Vec => [points[2 * node], points[2 * node + 1]]);
    const factored = { force: load.totals[combination], moment: section.moments[combination] };
    chordForcesOf(section.plate, nodes, factored, section.shears[combination]).forEach((force, i) => {
      for (const k of [0, 1]) into[2 * shares[i].node + k] += force[k];
    });
    return;
  }
  const fx = load.totals[combination][0];
  const fy = load.totals[combination][1];
  if (fx === 0 && fy === 0) return;
  let moment = 0;
  let meanArm = 0;
  let meanSquare = 0;
  for (const { node, fraction, inCouple = fraction } of shares) {
    const dx = points[2 * node] - centre[0];
    const dy = points[2 * node + 1] - centre[1];
    const arm = dx * couple[1] - dy * couple[0];
    moment += fraction * (dx * fy - dy * fx);
    meanArm += inCouple * arm;
    meanSquare += inCouple * arm * arm;
  }
  const variance = meanSquare - meanArm * meanArm;
  const rate = variance > LEAST_SPREAD ? -moment / variance : 0;
  for (const { node, fraction, inCouple = fraction } of shares) {
    const arm = (points[2 * node] - centre[0]) * couple[1] - (points[2 * node + 1] - centre[1]) * couple[0];
    const extra = inCouple * rate * (arm - meanArm);
    into[2 * node] += fraction * fx + extra * couple[0];
    into[2 * node + 1] += fraction * fy + extra * couple[1];
  }
}

export const travelOf = ({ base, slide }: Anchor, x: number, y: number): number =>
  (x - base[0]) * slide[0] + (y - base[1]) * slide[1];

/** Whether two nodes are a bearing's own and that of a force along it. Their struts to a third node are one fan. */
export function shareBearing(anchors: readonly Anchor[], first: number, second: number): boolean {
  const [a, b] = [anchors[first], anchors[second]];
  return (
    a?.whole !== undefined &&
    b?.whole !== undefined &&
    a.support >= 0 !== b.support >= 0 &&
    distance(a.whole.centre, b.whole.centre) < 1
  );
}
