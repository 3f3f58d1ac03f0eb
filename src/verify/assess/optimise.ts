// Solves the programme with few of its struts and few of its crowding limits, adding those that turn out to matter.
import { sum } from "../../math/geometry/scalar.js";
import { distance, dot } from "../../math/geometry/vector.js";
import type { LpOutcome, LpSolver } from "../../math/linalg/linear-program.js";
import { crowdingOf, usageAt, type Crowding } from "./crowding.js";
import type { Program, Variable } from "./program.js";
import type { Strut } from "./struts.js";

/** A strut with its column of the programme. */
interface Option {
  readonly strut: Strut;
  readonly variable: Variable;
}

/** A solution, scaled down until it is within every limit. */
export interface Optimum {
  /** Of the programme's own variables, the load factor first. */
  readonly values: Float64Array;
  readonly duals: Float64Array;
  readonly loaded: readonly (Option & { readonly force: number })[];
  readonly crowding: readonly Crowding[];
  /** What it was scaled down by. */
  readonly excess: number;
}

/** Struts may enter for this many rounds, or until the load has settled; the rest only clear the crowding. */
const OPEN_ROUNDS = 20;
const MOST_ROUNDS = 30;
const SETTLED = 0.01;
const ENTERING_A_NODE = 6;
const SECTORS = 16;
/** Crowding under this is left to the scaling. */
const TOLERATED = 1.015;
/** Struts under these shares of the greatest force are dropped, if that keeps this share of the load. */
const MINOR_FORCES = [0.2, 0.08, 0.03, 0.01];
const KEPT_LOAD = 0.985;
/** A smaller share of the greatest force is rounding. */
export const NO_FORCE = 1e-7;

/** What one more unit of a variable would be worth. */
export const gainOf = ({ cost, entries }: Variable, duals: Float64Array): number =>
  sum(entries, ([row, value]) => (row < duals.length ? duals[row] * value : 0)) - cost;

type Unsolved = Exclude<LpOutcome["status"], "optimal">;

/** The best of the rounds that were solved, and what the solver said of one that was not. */
export function optimise(
  lp: LpSolver,
  program: Program,
  options: readonly Option[],
): { optimum?: Optimum; unsolved?: Unsolved } {
  let pool = firstPool(options);
  const spare = pool.length / 2;
  const history: number[] = [];
  let best: Optimum | undefined;
  let open = true;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = solveWith(lp, program, pool);
    if (typeof found === "string") return { optimum: best && simplified(lp, program, best), unsolved: found };
    const { values, duals, loaded, excess } = found;
    if (!best || values[0] > best.values[0]) best = found;
    const gains = new Map(options.map((option) => [option, gainOf(option.variable, duals) * option.strut.resistance]));
    const byGain = (some: Option[]): Option[] => some.sort((a, b) => gains.get(b)! - gains.get(a)!);
    const [pooled, busy] = [new Set(pool), new Set(loaded.map(({ strut }) => strut))];
    const worthwhile = 1e-9 - 1e-3 * program.columns[0].cost * values[0];
    const wanted = byGain(options.filter((option) => !pooled.has(option) && gains.get(option)! > worthwhile));
    history.push(values[0] * excess);
    open &&= round < OPEN_ROUNDS && !hasSettled(history);
    const entering = open ? spreadOut(wanted) : [];
    if (entering.length === 0 && excess < TOLERATED) break;
    // Idle struts that are far from paying their way only slow the next solution.
    const idle = byGain(pool.filter(({ strut }) => !busy.has(strut))).slice(0, values[0] > 0 ? spare : Infinity);
    pool = [...pool.filter(({ strut }) => busy.has(strut)), ...idle, ...entering];
    limitCrowding(program, options, found.crowding);
  }
  return { optimum: best && simplified(lp, program, best) };
}

function hasSettled(loadFactors: readonly number[]): boolean {
  const last = loadFactors.slice(-3);
  return loadFactors.length > 3 && Math.max(...last) < (1 + SETTLED) * Math.min(...last);
}

/** The first few at each node. Idle nodes have arbitrary duals, and would otherwise take every place. */
function spreadOut(options: readonly Option[]): Option[] {
  const counts = new Map<number, number>();
  return options.filter(({ strut: { from, to } }) => {
    if ([from, to].some((node) => (counts.get(node) ?? 0) >= ENTERING_A_NODE)) return false;
    for (const node of [from, to]) counts.set(node, (counts.get(node) ?? 0) + 1);
    return true;
  });
}

function solveWith(lp: LpSolver, program: Program, pool: readonly Option[]): Optimum | Unsolved {
  const solution = lp({ rows: program.rows, columns: [...program.columns, ...pool.map(({ variable }) => variable)] });
  if (solution.status !== "optimal") return solution.status;
  const forces = solution.values.slice(program.columns.length);
  const least = NO_FORCE * forces.reduce((most, force) => Math.max(most, force), 0);
  const loaded = pool.map((option, k) => ({ ...option, force: forces[k] })).filter(({ force }) => force > least);
  const crowding = crowdingOf(loaded);
  const excess = Math.max(1, ...crowding.map(({ usage }) => usage));
  return {
    values: solution.values.slice(0, program.columns.length).map((value) => value / excess),
    duals: solution.duals,
    loaded: loaded.map((each) => ({ ...each, force: each.force / excess })),
    crowding,
    excess,
  };
}

/** The limits are still read from the full solution: a truss of few struts has duals of no meaning. */
function simplified(lp: LpSolver, program: Program, full: Optimum): Optimum {
  const greatest = Math.max(0, ...full.loaded.map(({ force }) => force));
  for (const share of MINOR_FORCES) {
    const plain = solveWith(
      lp,
      program,
      full.loaded.filter(({ force }) => force > share * greatest),
    );
    if (typeof plain !== "string" && plain.values[0] >= KEPT_LOAD * full.values[0])
      return { ...plain, duals: full.duals };
  }
  return full;
}

/** From each node, the stockiest strut in each direction, so that it starts joined to its neighbours. */
function firstPool(options: readonly Option[]): Option[] {
  const merit = ({ strut }: Option): number => strut.resistance / Math.sqrt(strut.length);
  const chosen = new Map<number, Option>();
  for (const option of options) {
    const { from, to, direction } = option.strut;
    const sector = Math.round((SECTORS * Math.atan2(direction[1], direction[0])) / (2 * Math.PI)) + SECTORS;
    for (const key of [from * SECTORS + (sector % SECTORS), to * SECTORS + ((sector + SECTORS / 2) % SECTORS)]) {
      if (!chosen.has(key) || merit(option) > merit(chosen.get(key)!)) chosen.set(key, option);
    }
  }
  return [...new Set(chosen.values())];
}

function limitCrowding(program: Program, options: readonly Option[], crowding: readonly Crowding[]): void {
  const added: Crowding[] = [];
  for (const spot of crowding.filter(({ usage }) => usage > TOLERATED).sort((a, b) => b.usage - a.usage)) {
    if (added.some(({ at }) => distance(at, spot.at) < spot.width / 4)) continue;
    added.push(spot);
    const row = program.ceiling(1, { what: "a strut", at: spot.at });
    for (const { strut, variable } of options) {
      const usage = usageAt(strut, spot.at);
      if (usage > 0) variable.entries.push([row, usage * dot(strut.direction, spot.direction) ** 2]);
    }
  }
}
