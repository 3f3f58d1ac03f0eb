import { sum } from "../../math/geometry/scalar.js";
import { cross, sub, type Vec } from "../../math/geometry/vector.js";
import type { Problem } from "../../problem/types.js";
import type { QuadraticMesh } from "../mesh/types.js";
import { stiffnessOf } from "./element.js";
import type { Response } from "./restraint.js";
import { applyForce, type Spread } from "./spread.js";
import type { ElasticState } from "./types.js";

export function reactionsOf(
  { supports }: Problem,
  mesh: QuadraticMesh,
  spreads: readonly Spread[],
  loads: Float64Array,
  { displacements, forceOf }: Response,
): ElasticState["reactions"] {
  // A node where two cuts meet counts toward one of them.
  const cutOf = new Map(
    spreads.flatMap((s, i) => (supports[i].type === "fixed" ? [...s.keys()] : []).map((n) => [n, i])),
  );
  const applied = spreads.reduce(
    (all, spread, i) => applyForce(all, spread, forceOf(i)),
    loads.slice() as Float64Array,
  );
  const internal = internalForces(mesh, displacements, cutOf);
  const pairAt = (values: Float64Array, node: number): Vec => [values[2 * node], values[2 * node + 1]];
  const forceAt = (node: number): Vec => sub(pairAt(internal, node), pairAt(applied, node));
  return supports.map(({ name, type, plate }, i) => {
    if (type !== "fixed") return { support: name, force: forceOf(i), moment: 0 };
    const nodes = [...cutOf.keys()].filter((node) => cutOf.get(node) === i);
    return {
      support: name,
      force: [sum(nodes, (node) => forceAt(node)[0]), sum(nodes, (node) => forceAt(node)[1])],
      moment: sum(nodes, (node) => cross(sub(pairAt(mesh.points, node), plate.centre), forceAt(node))),
    };
  });
}

/** K·u at the wanted nodes. */
function internalForces(mesh: QuadraticMesh, displacements: Float64Array, wanted: Map<number, number>): Float64Array {
  const forces = new Float64Array(displacements.length);
  for (let slot = 0; wanted.size > 0 && slot < mesh.elements.length; slot++) {
    const node = mesh.elements[slot];
    if (!wanted.has(node)) continue;
    const own = slot % 6;
    const matrix = stiffnessOf(mesh, (slot - own) / 6);
    for (let column = 0; column < 12; column++) {
      const moved = displacements[2 * mesh.elements[slot - own + (column >> 1)] + (column % 2)];
      forces[2 * node] += matrix[24 * own + column] * moved;
      forces[2 * node + 1] += matrix[24 * own + 12 + column] * moved;
    }
  }
  return forces;
}
