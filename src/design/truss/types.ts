import type { Vec } from "../../math/geometry/vector.js";
import type { FixedBars, Tendon } from "../../problem/types.js";

/** Keyed by the name of a strength combination. Names are users' text: build these with Object.fromEntries. */
export type PerCombination<T> = Readonly<Record<string, T>>;

export interface TrussNode {
  readonly id: string;
  readonly x: number;
  readonly y: number;
}

export interface TrussMember {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** kN, tension positive. */
  readonly forces: PerCombination<number>;
  readonly tendon?: Tendon;
  /** Where the user has fixed them. */
  readonly bars?: FixedBars;
}

/** The share of a load or support (by name, or `selfWeight`) that acts on a node, kN. */
export interface Action {
  readonly source: string;
  readonly node: string;
  readonly forces: PerCombination<Vec>;
}

export interface Truss {
  readonly nodes: readonly TrussNode[];
  readonly members: readonly TrussMember[];
  readonly actions: readonly Action[];
}
