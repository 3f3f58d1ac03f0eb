import type { Vec } from "../../math/geometry/vector.js";
import type { BarEnd } from "../../problem/types.js";
import type { CheckRecord } from "../truss/check-record.js";

/** `count` bars side by side across the thickness, on one centre line. A closed stirrup counts as its legs. */
export interface Bar {
  readonly mark: string;
  readonly role: "tie" | "mesh" | "trim";
  /** "Ø16" or "#5". */
  readonly size: string;
  readonly diameter: number;
  /** Of one bar, mm². */
  readonly area: number;
  readonly count: number;
  readonly path: readonly Vec[];
  readonly ends: readonly [BarEnd, BarEnd];
  /** Cut length of one bar, hooks included, mm. */
  readonly length: number;
  /** The members that it serves. */
  readonly members: readonly string[];
  /** Where it is not the problem's `steel.fy`. */
  readonly fy?: number;
  /** At each end, from the end of the path to the tip of a hook that lies in the plane; [0, 0] where there is none. */
  readonly tails?: readonly [Vec, Vec];
  /** Inside diameter of the bend of its hooks, where that is wider than the code's standard, mm. */
  readonly hookMandrel?: number;
  /** Inside diameter of the bend at each corner of the path, mm. */
  readonly mandrels?: readonly number[];
}

export interface TieSteel {
  readonly member: string;
  /** The band, centred on the axis, that holds its bars, mm. */
  readonly width: number;
  /** Anchored steel along the tie, counted mesh included, mm². */
  readonly area: number;
  readonly meshArea: number;
  readonly diameter: number;
  /** Such as "2 × 3Ø25". */
  readonly description: string;
}

export interface MeshLayout {
  /** [horizontal, vertical], over all layers. */
  readonly ratio: Vec;
  /** The larger of the two directions', mm. */
  readonly spacing: number;
  readonly layers: number;
  readonly description: string;
}

export interface Detailing {
  readonly bars: readonly Bar[];
  readonly ties: readonly TieSteel[];
  readonly mesh: MeshLayout;
  /** Anchorage, bends, cover, spacing and the minimum mesh. */
  readonly checks: readonly CheckRecord[];
  readonly warnings: readonly string[];
}
