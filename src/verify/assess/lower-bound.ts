// The greatest load that a strut-and-tie model carries with the given steel, by a linear programme over all the
// struts and ties that could join a set of nodes.
import { sizeOf } from "../../math/geometry/region.js";
import { distance, dot, scale, sub, unit } from "../../math/geometry/vector.js";
import { solverFailure, type LpSolver } from "../../math/linalg/linear-program.js";
import { totalLoad } from "../../problem/loading.js";
import type { Combination } from "../../problem/types.js";
import type { ReactionLimit } from "../../rules/reactions.js";
import { bearingActions, limitReaction, weightActions, type Frame } from "./actions.js";
import { bearingsOf } from "./bearings.js";
import { gridOf } from "./grid.js";
import { nodeRows } from "./nodes.js";
import { optimise } from "./optimise.js";
import { Program, type Entry } from "./program.js";
import type { Site } from "./site.js";
import { strutsOf } from "./struts.js";
import { barTies, meshTies } from "./ties.js";
import { trussOf } from "./truss.js";
import type { LowerBound } from "./types.js";
import { zonesOf } from "./zones.js";

const GRID_CELLS = 30;
/** A price on force × length, small beside the load's worth, picks the plainest of the equally strong trusses. */
const PRICE = 5e-3;

export function lowerBoundOf(
  site: Site,
  combination: Combination,
  limits: readonly ReactionLimit[],
  lp: LpSolver,
): { bound: LowerBound; flattest?: number; unfinished: boolean } {
  const { problem } = site;
  const grid = gridOf(problem, GRID_CELLS);
  const bearings = bearingsOf(problem, combination, grid);
  const zones = zonesOf(site, grid, bearings);
  const program = new Program();
  const loading: Entry[] = [];
  program.variable({ cost: -totalLoad(problem, combination), entries: loading });
  const nodes = nodeRows(site, zones, program);
  const frame: Frame = { site, zones, program, nodes, loading, through: new Map() };
  const actions = [
    ...bearings.flatMap((bearing) => bearingActions(frame, bearing)),
    ...weightActions(frame, grid, combination),
  ];
  for (const limit of limits) limitReaction(frame, actions, limit);
  const price = PRICE / sizeOf(problem.region);
  const ties = [
    ...site.reinforcement.bars.flatMap((bar) => barTies(site, zones, bar, frame.through)),
    ...meshTies(site, zones, grid),
  ].map((tie) => {
    const [from, to] = [zones[tie.from].at, zones[tie.to].at];
    const direction = unit(sub(to, from));
    const [first, second] = [tie.from, tie.to].map((node) => frame.through.get(node) ?? []);
    // A tie that lies along a cut does not run through it.
    const lying = first.some(({ row }) => second.some((other) => other.row === row));
    const through = [first, second]
      .filter((_, end) => !lying && !tie.stops?.includes([tie.from, tie.to][end]))
      .flatMap((rows) => rows.map(({ row, direction: way }): Entry => [row, -Math.abs(dot(direction, way))]));
    const entries = [...nodes.pull(tie.from, direction), ...nodes.pull(tie.to, scale(direction, -1)), ...through];
    return { ...tie, column: program.variable({ cost: price * distance(from, to), upper: tie.resistance, entries }) };
  });
  const options = strutsOf(site, zones).map((strut) => {
    const { from, to, direction, length, resistance } = strut;
    const entries = [...nodes.push(from, scale(direction, -1)), ...nodes.push(to, direction)];
    return { strut, variable: { cost: price * length, upper: resistance, entries } };
  });
  const { optimum, unsolved } = optimise(lp, program, options);
  // A bound of nothing would be read as "no truss carries the loads", which rounds that were cut short do not show.
  if (!optimum || (unsolved && optimum.values[0] <= 0))
    throw solverFailure(`the lower bound of combination ${combination.name}`, unsolved!);
  const flat = optimum.loaded.flatMap(({ strut, force }) =>
    force > 0.05 * strut.resistance ? (strut.flat ?? []) : [],
  );
  return {
    bound: trussOf(combination.name, { zones, program, ties, actions }, optimum),
    flattest: flat.length > 0 ? Math.min(...flat) : undefined,
    unfinished: unsolved !== undefined,
  };
}
