// Writes the programme's solution up as a truss.
import type { Action } from "../../design/truss/types.js";
import { sum } from "../../math/geometry/scalar.js";
import { along, lerp, norm, type Vec } from "../../math/geometry/vector.js";
import type { ActionVariable } from "./actions.js";
import { gainOf, NO_FORCE, type Optimum } from "./optimise.js";
import type { Limit, Program } from "./program.js";
import type { Zone } from "./site.js";
import { MESH, type Tie } from "./ties.js";
import type { AssessedMember, LowerBound } from "./types.js";

interface GroundStructure {
  readonly zones: readonly Zone[];
  readonly program: Program;
  readonly ties: readonly (Tie & { readonly column: number })[];
  readonly actions: readonly ActionVariable[];
}

export const STRUT = "strut";
/** A limit is named where easing it by 1% would add more than this share of 1% to the load. */
const TELLING = 0.05;

export function trussOf(combination: string, ground: GroundStructure, optimum: Optimum): LowerBound {
  const { values, loaded } = optimum;
  const least = NO_FORCE * Math.max(0, ...ground.actions.map(({ column }) => values[column]));
  const ids = new Map<number, string>();
  const idOf = (node: number): string => ids.get(node) ?? ids.set(node, `N${ids.size + 1}`).get(node)!;
  const member = (
    ends: { from: number; to: number; resistance: number },
    id: string,
    force: number,
  ): Omit<AssessedMember, "carrier" | "width"> => ({
    id,
    from: idOf(ends.from),
    to: idOf(ends.to),
    forces: Object.fromEntries([[combination, force]]),
    usage: Math.abs(force) / ends.resistance,
  });
  const busy = new Set([
    ...loaded.flatMap(({ strut }) => [strut.from, strut.to]),
    ...ground.actions.filter(({ column }) => values[column] > least).map(({ node }) => node),
  ]);
  const ties = joined(
    ground.ties.filter(({ column }) => values[column] > least),
    busy,
  );
  const members = [
    ...loaded.map(({ strut, force }, i) => ({
      ...member(strut, `S${i + 1}`, -force),
      carrier: STRUT,
      width: force / strut.perWidth,
    })),
    ...ties.map((tie, i) => ({ ...member(tie, `T${i + 1}`, values[tie.column]), carrier: tie.carrier, width: 0 })),
  ];
  const shares = new Map<string, { source: string; node: number; force: Vec }>();
  for (const { source, node, direction, column } of ground.actions) {
    const key = `${node} ${source}`;
    shares.set(key, { source, node, force: along(shares.get(key)?.force ?? [0, 0], direction, values[column]) });
  }
  const actions = [...shares.values()]
    .filter(({ force }) => norm(force) > least)
    .map(({ source, node, force }): Action => ({
      source,
      node: idOf(node),
      forces: Object.fromEntries([[combination, force]]),
    }));
  const nodes = [...ids].map(([node, id]) => ({ id, x: ground.zones[node].at[0], y: ground.zones[node].at[1] }));
  return {
    combination,
    loadFactor: Math.max(0, values[0]),
    nodes,
    members,
    actions,
    limits: limitsOf(ground, optimum),
  };
}

/** Makes one tie of those that follow each other through a node where nothing else acts. */
function joined(ties: GroundStructure["ties"], busy: ReadonlySet<number>): GroundStructure["ties"] {
  const meeting = (node: number): number => ties.filter(({ from, to }) => from === node || to === node).length;
  const result: GroundStructure["ties"][number][] = [];
  for (const tie of ties) {
    const last = result.at(-1);
    if (last?.to !== tie.from || last.carrier !== tie.carrier || busy.has(tie.from) || meeting(tie.from) > 2)
      result.push(tie);
    else result[result.length - 1] = { ...last, to: tie.to, resistance: Math.min(last.resistance, tie.resistance) };
  }
  return result;
}

/** By duality, the load's worth is shared out among the limits that hold it back. */
function limitsOf({ zones, program, ties }: GroundStructure, { values, duals, loaded }: Optimum): Limit[] {
  const worth = -program.columns[0].cost * values[0];
  const held = [
    ...program.rows.flatMap(({ limit, upper }, row) =>
      limit ? [{ ...limit, share: -(duals[row] ?? 0) * upper }] : [],
    ),
    ...ties.map(({ from, to, carrier, slips, column, resistance }) => ({
      what: carrier === MESH ? "the mesh" : `${slips ? "the anchorage of " : ""}bar ${carrier}`,
      at: lerp(zones[from].at, zones[to].at, 0.5),
      share: resistance * Math.max(0, gainOf(program.columns[column], duals)),
    })),
    ...loaded.map(({ strut, variable }) => ({
      what: "a strut",
      at: along(strut.start, strut.direction, strut.length / 2),
      share: Math.max(0, gainOf(variable, duals)) * strut.resistance,
    })),
  ].sort((a, b) => b.share - a.share);
  return [...new Set(held.map(({ what }) => what))]
    .map((what) => ({
      first: held.find((each) => each.what === what)!,
      share: sum(held, (each) => (each.what === what ? each.share : 0)),
    }))
    .filter(({ share }) => worth > 0 && share > TELLING * worth)
    .sort((a, b) => b.share - a.share)
    .map(({ first: { what, at } }) => ({ what, at: [Math.round(at[0]), Math.round(at[1])] }));
}
