import { sum } from "../../math/geometry/scalar.js";
import { imbalanceOf, type Drawing, type Forces, type Frame } from "./frame.js";

/** A factor this near to 1 is rounding. */
const UNCHANGED = 1e-6;

/** Undefined unless the model gives every force. Those of a truss that was made for other loads grow and shrink with them. */
export function givenForces({ problem, model }: Drawing, frame: Frame): Forces | undefined {
  const forces = problem.combinations.map(({ name }) =>
    model.members.flatMap((member) => member.forces?.find(({ combination }) => combination === name)?.force ?? []),
  );
  if (forces.some((values) => values.length < model.members.length)) return undefined;
  return model.adapt || model.borrowedFrom ? forces.map((values, k) => scaled(frame, values, k)) : forces;
}

/** By the factor at which the members, at the nodes that have no support, push back as hard as the loads push. */
function scaled(frame: Frame, values: readonly number[], combination: number): readonly number[] {
  const supported = frame.unknowns.slice(values.length).flatMap(({ effects }) => effects.map(([node]) => node));
  const loads = imbalanceOf(frame, [], combination).map((load, row) => (supported.includes(row >> 1) ? 0 : load));
  const rest = imbalanceOf(frame, values, combination);
  const factor = sum(loads, (load) => load ** 2) / sum(loads, (load, row) => load * (load - rest[row]));
  return Number.isFinite(factor) && Math.abs(factor - 1) > UNCHANGED ? values.map((value) => factor * value) : values;
}
