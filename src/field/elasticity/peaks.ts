import { maxBy } from "../../math/geometry/scalar.js";
import type { Vec } from "../../math/geometry/vector.js";
import { principalOf } from "./principal.js";
import type { ElasticField, ElasticState } from "./types.js";

export interface Peak {
  /** MPa, tension positive. */
  readonly stress: number;
  readonly at: Vec;
}

/** The greatest and the least principal stress at any node. */
export function peaksOf({ mesh }: ElasticField, { stresses }: ElasticState): { tension: Peak; compression: Peak } {
  const principals = Array.from({ length: stresses.length / 3 }, (_, node) =>
    principalOf({ sx: stresses[3 * node], sy: stresses[3 * node + 1], txy: stresses[3 * node + 2] }),
  );
  function peak(which: "major" | "minor", sign: number): Peak {
    const node = maxBy(principals.keys(), (i) => sign * principals[i][which])!;
    return { stress: principals[node][which], at: [mesh.points[2 * node], mesh.points[2 * node + 1]] };
  }
  return { tension: peak("major", 1), compression: peak("minor", -1) };
}
