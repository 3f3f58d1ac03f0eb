// In: a problem, its elastic field and a start. Out: the best trusses that one run meets.
// Members come from a ground structure by linear programming (Dorn, Gomory and Greenberg 1964), nodes move by sequential
// linear programming, and the set of nodes changes by simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983).
import type { FieldGuide } from "../../field/tension/guide.js";
import { seededRandom } from "../../math/geometry/scalar.js";
import type { Vec } from "../../math/geometry/vector.js";
import type { Problem } from "../../problem/types.js";
import type { Goal } from "../layout.js";
import { firstCombinations, withCombinations } from "../space/some-combinations.js";
import { spaceOf } from "../space/space.js";
import type { Run } from "./anneal.js";
import type { Appraisal } from "./appraise.js";
import { improved } from "./by-windows.js";
import { firstTruss } from "./first-truss.js";
import { extendedTo, type Searched } from "./governing.js";
import { cornerPoints, zonePoints } from "./proposals.js";
import type { Source } from "./start.js";

/** A layout that a run has found. */
export interface Find extends Appraisal, Searched {
  readonly origin: string;
  /** Of the run that found it. Costs compare only within one aim, but for those of `bare` and `fit`. */
  readonly goal: Goal;
  /** The same for all that descend from one fresh start. */
  readonly lineage: number;
}

export interface Exploration {
  readonly problem: Problem;
  readonly guide: FieldGuide;
  readonly goal: Goal;
  readonly seed: number;
  /** In trials of a small layout. */
  readonly budget: number;
  readonly proposals: readonly Vec[];
  readonly start: Find | Source;
  /** Counts the fresh runs of one goal. */
  readonly turn?: number;
  /** Those to search in, with all of the start's among them. Default: a first few. */
  readonly combinations?: readonly number[];
}

/** One run of the search. Returns its best layout of each kind and size. */
export function explore({
  problem,
  guide,
  goal,
  seed,
  budget,
  proposals,
  start,
  turn = 0,
  ...given
}: Exploration): Find[] {
  const whole = spaceOf(problem, guide, "lines" in start ? start.lines : []);
  const { combinations = firstCombinations(whole) } = given;
  const space = withCombinations(whole, combinations);
  const lineage = "layout" in start ? start.lineage : seed;
  const kept = new Map<string, Find>();
  const offer = (appraisal: Appraisal): void => {
    const { sound, ties, shortfall, members, cost, merit } = appraisal;
    const kind = sound ? `${ties} ${shortfall === 0} ${members}` : "unsound";
    const earlier = kept.get(kind);
    if (!earlier || (sound ? cost < earlier.cost : merit < earlier.merit))
      kept.set(kind, { ...appraisal, origin: start.origin, goal, lineage, combinations });
  };
  const run: Run = {
    space,
    goal,
    offer,
    random: seededRandom(seed),
    proposals: [...cornerPoints(space), ...zonePoints(space), ...proposals],
  };
  improved(
    run,
    "layout" in start ? extendedTo(whole, goal, start, combinations) : firstTruss(run, start, turn),
    budget,
  );
  return [...kept.values()];
}
