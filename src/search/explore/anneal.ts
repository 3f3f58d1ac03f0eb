// Local search on the node set: change the layout, choose members, move the nodes, and keep it or not.
import { sum } from "../../math/geometry/scalar.js";
import type { Vec } from "../../math/geometry/vector.js";
import { armsOf, greatestForceIn, indices, lumpingFor, type Goal, type Layout } from "../layout.js";
import type { SearchSpace } from "../space/space.js";
import { appraise, appraised, relaxationOf, settled, type Appraisal } from "./appraise.js";
import { someNeighbour } from "./moves.js";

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
/** Before its nodes have moved, a layout's breaches are mostly curable, and it may be this much worse. */
const CURABLE = 0.85;
const HOPE = 0.18;
const FOCUS = 8;

/** The work that one trial of a layout takes, in trials of a small one. Searches are bounded by this, not by time. */
const effortOf = ({ cuts, forces }: Layout): number => 0.3 + (cuts.length / 12) ** 1.5 * Math.sqrt(forces.length);

const expectedMerit = ({ merit, score }: Appraisal): number => merit - CURABLE * score.breach;

/** Takes nodes out of a crowded layout, without moving the rest, for as long as that pays. */
export function thinned(run: Run, start: Layout): Layout {
  const eager = { ...run, goal: { ...run.goal, memberPrice: 0.7 * run.goal.memberPrice } };
  let best = appraised(eager.space, eager.goal, start);
  const freeNodes = ({ layout }: Appraisal): number =>
    layout.cuts.length - lumpingFor(run.space, layout).anchors.length;
  for (let misses = 0; best && misses < freeNodes(best) - 2; misses++) {
    const trial = appraised(
      eager.space,
      eager.goal,
      someNeighbour({ ...eager, layout: best.layout, breachedNode: -1 }, true),
    );
    if (trial && expectedMerit(trial) < expectedMerit(best) - 1e-3) [best, misses] = [trial, -1];
  }
  return best?.layout ?? start;
}

/** Returns the best layout that it met; undefined where the start does not stand in the concrete. */
export function anneal(run: Run, start: Layout, budget: number): Appraisal | undefined {
  const { space, goal, random } = run;
  let current = settled(space, goal, start, 0.5, 12);
  if (!current) return undefined;
  run.offer(current);
  let best = current;
  const tried = new Map<string, number>();
  for (let spent = 0; spent < budget;) {
    const effort = effortOf(current.layout);
    const toBeat: number = current.merit - TEMPERATURE * (1 - spent / budget) * Math.log(random());
    const breachedNode = current.score.breachedNodes[Math.floor(random() * current.score.breachedNodes.length)] ?? -1;
    const layout = someNeighbour({ ...run, layout: current.layout, breachedNode }, false);
    spent += 0.17 * effort;
    if (!layout || !isUntried(tried, layout, current.layout)) continue;
    const relaxation = relaxationOf(space, goal, layout, 0.8, mostChanged(layout, current.layout));
    if (!relaxation) continue;
    const first = appraise(relaxation);
    if (expectedMerit(first) - CURABLE * first.score.uncovered > toBeat + HOPE) continue;
    spent +=
      0.15 *
      Math.sqrt(effort) *
      relaxation.improve(7, toBeat - (first.merit - first.score.total) + 2 * goal.memberPrice + 0.04);
    let trial = appraise(relaxation);
    // Many changes only lead back to the same truss.
    if (trial.members === current.members && Math.abs(trial.merit - current.merit) < 0.002) continue;
    if (trial.merit < toBeat + (trial.sound ? 0.008 : 0.06)) {
      spent += effort;
      trial = settled(space, goal, trial.layout, 0.25, 8) ?? trial;
    }
    run.offer(trial);
    if (trial.merit < toBeat) current = trial;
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
    .slice(0, FOCUS);
}

/** False for the current layout's own members, and for a layout that has been tried before from the same place. */
function isUntried(tried: Map<string, number>, layout: Layout, current: Layout): boolean {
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
