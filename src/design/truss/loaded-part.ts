import { norm } from "../../math/geometry/vector.js";
import type { Truss } from "./types.js";

/** The members that carry more than a `negligible` force in one combination, and the nodes that they or any action load. */
export function loadedPart<T extends Truss>(
  { nodes, members, actions }: T,
  combination: string,
  negligible: number,
): { nodes: T["nodes"]; members: T["members"] } {
  const loaded = members.filter(({ forces }) => Math.abs(forces[combination]) > negligible);
  const used = new Set([
    ...loaded.flatMap(({ from, to }) => [from, to]),
    ...actions.filter(({ forces }) => norm(forces[combination] ?? [0, 0]) > negligible).map(({ node }) => node),
  ]);
  return { nodes: nodes.filter(({ id }) => used.has(id)), members: loaded };
}
