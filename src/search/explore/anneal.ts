// Simulated annealing on the set of nodes: change it, choose members, move the nodes, and accept the trial by the
// Metropolis rule. The temperature falls in a straight line to zero as the budget is spent.
import { sum } from "../../math/geometry/scalar.js";
import type { Vec } from "../../math/geometry/vector.js";
import { armsOf, greatestForceIn, indices, lumpingFor, type Goal, type Layout } from "../layout.js";
import type { SearchSpace } from "../space/space.js";
import { appraise, appraised, relaxationOf, settled, type Appraisal } from "./appraise.js";
import { someNeighbour } from "./moves.js";

/** A run ends after this many trials without a gain, for each node and unit of budget. A small truss has few neighbours. */
const PATIENCE = 0.08;

export interface Run {
  readonly space: SearchSpace;
  readonly goal: Goal;
  readonly proposals: readonly Vec[];
  readonly random: () => number;
  /** Called with each layout worth keeping in mind. */
  readonly offer: (appraisal: Appraisal) => void;
}

/** In log(steel): a layout this much worse is kept about one time in three, at the start of a run. */
const TEMPERATURE = 0.025;
/** The share of a new layout's breaches and bare tension that moving its nodes usually removes. */
const REMOVED_BY_MOVING = 0.85;
/** Trials of one size whose merits are nearer than this are one truss. */
const SAME_MERIT = 0.002;

/** Move limits, in steps of the search, and numbers of steps. A start is far from its optimum, and is settled only once. */
const START = { limit: 0.5, steps: 12 };
/** A trial's new nodes are placed by chance, so they take long steps. */
const TRIAL = { limit: 0.8, steps: 7 };
/** A trial that may be accepted is near its optimum, and all its nodes take short ones. */
const POLISH = { limit: 0.25, steps: 8 };
/** A trial moves only this many nodes, which keeps a large layout quick. */
const MOVED_NODES = 8;

/** How much worse than the merit to beat a trial may be, in log(steel), and still go on to its next stage. */
const MARGINS = {
  /** Before any node has moved, when its merit is only an estimate. */
  unmoved: 0.18,
  /** While its nodes move; and the price of this many members more, which may yet fall idle. */
  moving: 0.04,
  members: 2,
  /** Before polishing, which gains little unless it closes a breach. */
  sound: 0.008,
  unsound: 0.06,
};

/** A model of running time, in which a small truss has `nodes` nodes. Choosing members and one step of a trial are parts of it. */
const EFFORT = { fixed: 0.3, nodes: 12, power: 1.5, ofChoice: 0.17, ofStep: 0.15 };

const THINNING = {
  /** On the price of a member: a node that is in doubt stays, for annealing to judge. */
  price: 0.7,
  /** In log(steel). Less is not worth another round of trials. */
  leastGain: 1e-3,
  /** It ends after as many misses in a row as there are free nodes beyond these. */
  spareNodes: 2,
};
/** The work that one trial of a layout takes, in trials of a small one. Searches are bounded by this, not by time. */
const effortOf = ({ cuts, forces }: Layout): number =>
  EFFORT.fixed + (cuts.length / EFFORT.nodes) ** EFFORT.power * Math.sqrt(forces.length);

/** The merit that a layout may have once its nodes have moved. */
const expectedMerit = ({ merit, score }: Appraisal): number => merit - REMOVED_BY_MOVING * score.breach;

/** Greedy descent: takes nodes out of a crowded layout, without moving the rest, for as long as that pays. */
export function thinned(run: Run, start: Layout): Layout {
  const thinning = { ...run, goal: { ...run.goal, memberPrice: THINNING.price * run.goal.memberPrice } };
  let best = appraised(thinning.space, thinning.goal, start);
  const freeNodes = ({ layout }: Appraisal): number =>
    layout.cuts.length - lumpingFor(run.space, layout).anchors.length;
  for (let misses = 0; best && misses < freeNodes(best) - THINNING.spareNodes; misses++) {
    const trial = appraised(
      thinning.space,
      thinning.goal,
      someNeighbour({ ...thinning, layout: best.layout, breachedNode: -1 }, true),
    );
    if (trial && expectedMerit(trial) < expectedMerit(best) - THINNING.leastGain) [best, misses] = [trial, -1];
  }
  return best?.layout ?? start;
}

/** Returns the best layout that it met; undefined where the start does not stand in the concrete. */
export function anneal(run: Run, start: Layout, budget: number): Appraisal | undefined {
  const { space, goal, random } = run;
  let current = settled(space, goal, start, START.limit, START.steps);
  if (!current) return undefined;
  run.offer(current);
  let best = current;
  const tried = new Map<string, number>();
  const patience = PATIENCE * budget * start.cuts.length;
  for (let spent = 0, idle = 0; spent < budget && (idle < patience || !best.sound); idle++) {
    const effort = effortOf(current.layout);
    const toBeat: number = current.merit - TEMPERATURE * (1 - spent / budget) * Math.log(random());
    const breachedNode = current.score.breachedNodes[Math.floor(random() * current.score.breachedNodes.length)] ?? -1;
    const layout = someNeighbour({ ...run, layout: current.layout, breachedNode }, false);
    spent += EFFORT.ofChoice * effort;
    if (!layout || !isUntried(tried, layout, current.layout)) continue;
    const relaxation = relaxationOf(space, goal, layout, TRIAL.limit, mostChanged(layout, current.layout));
    if (!relaxation) continue;
    const first = appraise(relaxation);
    if (expectedMerit(first) - REMOVED_BY_MOVING * first.score.uncovered > toBeat + MARGINS.unmoved) continue;
    const scoreToBeat =
      toBeat - (first.merit - first.score.total) + MARGINS.members * goal.memberPrice + MARGINS.moving;
    spent += EFFORT.ofStep * Math.sqrt(effort) * relaxation.improve(TRIAL.steps, scoreToBeat);
    let trial = appraise(relaxation);
    // Many changes only lead back to the same truss.
    if (trial.members === current.members && Math.abs(trial.merit - current.merit) < SAME_MERIT) continue;
    if (trial.merit < toBeat + (trial.sound ? MARGINS.sound : MARGINS.unsound)) {
      spent += effort;
      trial = settled(space, goal, trial.layout, POLISH.limit, POLISH.steps) ?? trial;
    }
    run.offer(trial);
    if (trial.merit < toBeat) current = trial;
    if (trial.merit < best.merit - SAME_MERIT) idle = 0;
    if (trial.merit < best.merit) best = trial;
  }
  return best;
}

/** The nodes whose forces differ most from before: a trial moves these alone, which keeps a large layout quick. */
function mostChanged(layout: Layout, before: Layout): number[] {
  const [now, then] = [layout, before].map(({ cuts, ends, forces }) =>
    armsOf(cuts.length, ends).map((arms) => sum(arms, (arm) => greatestForceIn(forces, arm >> 1))),
  );
  const changes = now.map((force, node) => {
    const same = then.findIndex((_, old) =>
      [0, 1].every((k) => before.points[2 * old + k] === layout.points[2 * node + k]),
    );
    return same < 0 ? 1 : Math.abs(force - then[same]) / (force + then[same] || 1);
  });
  return indices(now.length)
    .sort((a, b) => changes[b] - changes[a])
    .slice(0, MOVED_NODES);
}

/** False for the current layout's own members, and for a layout that has been tried before from the same place. */
function isUntried(tried: Map<string, number>, layout: Layout, current: Layout): boolean {
  // A hash of the members' ends to the millimetre, whatever their order.
  const keyOf = ({ points, ends }: Layout): string => {
    let key = 0;
    for (let arm = 0; arm < ends.length; arm += 2) {
      const [a, b] = [ends[arm], ends[arm + 1]].map(
        (node) => Math.round(points[2 * node]) * 31 + Math.round(points[2 * node + 1]) * 1009,
      );
      key = (key + Math.imul(a + b, a ^ b ^ 0x5bd1e995)) | 0;
    }
    return `${ends.length}:${key}`;
  };
  const key = keyOf(layout);
  const times = tried.get(key) ?? 0;
  tried.set(key, times + 1);
  return (
    times === 0 &&
    (key !== keyOf(current) || layout.forces.some((forces, k) => forces.some((f, m) => f * current.forces[k][m] < 0)))
  );
}
