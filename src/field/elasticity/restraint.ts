// Supports that do not clamp. A plate applies a uniform traction and holds only its mean displacement, so its force
// is an unknown of the flexibility method, and one factorisation serves every load and every state of lift-off.
import { maxBy } from "../../math/geometry/scalar.js";
import { add, distance, scale, sub, type Vec } from "../../math/geometry/vector.js";
import { InputError } from "../../problem/errors.js";
import type { Support } from "../../problem/types.js";
import { findContact, type Contact, type Link } from "./contact.js";
import { applyForce, meanAlong, type Spread } from "./spread.js";

interface PlateLink extends Link {
  readonly spread: Spread;
  readonly direction: Vec;
}

export interface Restraint {
  /** The degrees of freedom to leave out of the stiffness matrix. */
  readonly fixed: Uint8Array;
  readonly links: readonly PlateLink[];
  /** The rigid-body movements, where `fixed` only stands in for them and takes no force. */
  readonly modes: readonly Float64Array[];
}

export interface Response extends Omit<Contact, "unknowns"> {
  readonly displacements: Float64Array;
  /** The force of a pin or a roller, by its place among the supports. */
  readonly forceOf: (support: number) => Vec;
}

/** `spreads` has one for each support. A fixed support holds every node of its spread. */
export function restraintOf(points: Float64Array, supports: readonly Support[], spreads: readonly Spread[]): Restraint {
  const fixed = new Uint8Array(points.length);
  const links = supports.flatMap(({ type, anchored, plate }, support): PlateLink[] => {
    const spread = spreads[support];
    const normal = { support, spread, direction: plate.inward, pressesOnly: !anchored };
    if (type === "roller") return [normal];
    if (type === "pin") return [normal, { support, spread, direction: plate.tangent, pressesOnly: false }];
    for (const node of spread.keys()) fixed.fill(1, 2 * node, 2 * node + 2);
    return [];
  });
  if (fixed.includes(1)) return { fixed, links, modes: [] };
  // Two nodes under the supports, where a density field is sure to have material.
  const nodes = spreads.flatMap((spread) => [...spread.keys()]);
  const at = (node: number): Vec => [points[2 * node], points[2 * node + 1]];
  const pivot = nodes[0];
  const far = maxBy(nodes, (node) => distance(at(node), at(pivot)))!;
  const arm = sub(at(far), at(pivot));
  fixed.fill(1, 2 * pivot, 2 * pivot + 2);
  fixed[2 * far + (Math.abs(arm[0]) > Math.abs(arm[1]) ? 1 : 0)] = 1;
  return { fixed, links, modes: rigidModes(points, at(pivot), distance(at(far), at(pivot))) };
}

function rigidModes(points: Float64Array, [x, y]: Vec, arm: number): Float64Array[] {
  return [
    points.map((_, dof) => 1 - (dof % 2)),
    points.map((_, dof) => dof % 2),
    points.map((_, dof) => (dof % 2 ? points[dof - 1] - x : y - points[dof + 1]) / arm),
  ];
}

/** Gives the response to any loads, from a factored stiffness matrix. */
export function responder(
  { fixed, links, modes }: Restraint,
  solver: { solve(loads: Float64Array): Float64Array },
): (loads: Float64Array) => Response {
  const gapsOf = (shape: Float64Array): number[] => links.map((link) => meanAlong(shape, link.spread, link.direction));
  const units = links.map((link) =>
    solver.solve(applyForce(new Float64Array(fixed.length), link.spread, link.direction)),
  );
  const flexibility = units.map(gapsOf);
  const statics = modes.map(gapsOf);
  // Gaps are measured in the largest flexibility, which keeps the two kinds of equation alike in size.
  const softest = Math.max(...flexibility.map((row, i) => row[i])) || 1;
  const matrix = [
    ...flexibility.map((row, i) => [...row.map((value) => value / softest), ...statics.map((mode) => mode[i])]),
    ...statics.map((row) => [...row, ...modes.map(() => 0)]),
  ];
  return (loads) => {
    const displacements = solver.solve(loads);
    const rightSide = [...gapsOf(displacements).map((gap) => -gap / softest), ...modes.map((m) => -work(m, loads))];
    const contact = findContact({ links, matrix, rightSide, noise: 1e-6 * totalSize(loads) });
    if (!contact) throw cannotStand();
    const { unknowns, lifted, pulling } = contact;
    units.forEach((shape, i) => addScaled(displacements, shape, unknowns[i]));
    modes.forEach((shape, i) => addScaled(displacements, shape, softest * unknowns[links.length + i]));
    const forceOf = (support: number): Vec =>
      links.reduce<Vec>(
        (force, link, i) => add(force, scale(link.direction, link.support === support ? unknowns[i] : 0)),
        [0, 0],
      );
    return { displacements, lifted, pulling, forceOf };
  };
}

function work(displacements: Float64Array, loads: Float64Array): number {
  let total = 0;
  for (let dof = 0; dof < loads.length; dof++) total += displacements[dof] * loads[dof];
  return total;
}

function totalSize(loads: Float64Array): number {
  let total = 0;
  for (let dof = 0; dof < loads.length; dof++) total += Math.abs(loads[dof]);
  return total;
}

function addScaled(target: Float64Array, shape: Float64Array, factor: number): void {
  for (let dof = 0; dof < target.length; dof++) target[dof] += factor * shape[dof];
}

const cannotStand = (): InputError =>
  new InputError([
    {
      field: "supports",
      message: "the supports cannot balance the loads: the member would slide or turn",
      remedy: "Add a support, or make a roller a pin.",
    },
  ]);
