// Which runs the search makes, and which of their finds are worth detailing.
import { minBy } from "../math/geometry/scalar.js";
import { TIE_LAYOUTS, type Effort, type Problem, type TieLayout } from "../problem/types.js";
import type { Find } from "./explore/explore.js";
import type { Goal } from "./layout.js";
import { lumpingOf } from "./space/lumping.js";
import { Strengths } from "./space/strengths.js";

interface EffortPlan {
  readonly volumeFractions: readonly number[];
  /** Fresh starts for each goal, and the budget of each. */
  readonly starts: number;
  readonly startBudget: number;
  /** Rounds in which each goal carries on from the best that any run has found, and the budget of each run. */
  readonly rounds: number;
  readonly roundBudget: number;
}

const EFFORT_PLANS: Readonly<Record<Effort, EffortPlan>> = {
  quick: { volumeFractions: [0.25], starts: 1, startBudget: 50, rounds: 1, roundBudget: 50 },
  normal: { volumeFractions: [0.15, 0.25, 0.4], starts: 2, startBudget: 90, rounds: 2, roundBudget: 110 },
  thorough: { volumeFractions: [0.15, 0.25, 0.4], starts: 5, startBudget: 250, rounds: 4, roundBudget: 350 },
};

const USUAL_PRICE = 0.012;
const SIMPLE_PRICE = 0.06;
/** Of one main zone wholly bare, in log(steel). */
const SHORTFALL_PRICE = 4;

const allows = (layout: TieLayout, ties: TieLayout): boolean =>
  TIE_LAYOUTS.indexOf(ties) <= TIE_LAYOUTS.indexOf(layout);

/** A complex problem gets longer runs and more rounds, up to a point. */
export function planOf(problem: Problem): EffortPlan {
  const plan = EFFORT_PLANS[problem.search.effort];
  const growth = Math.sqrt(Math.min(complexityOf(problem), 6));
  return {
    ...plan,
    startBudget: growth * plan.startBudget,
    roundBudget: growth * plan.roundBudget,
    rounds: Math.round(growth * plan.rounds),
  };
}

/** 1 for one load on two supports, and more with each plate, opening and combination. */
export function complexityOf(problem: Problem): number {
  const { anchors } = lumpingOf(problem, new Strengths(problem).tieRoom(0), false);
  return Math.max(1, ((anchors.length + problem.region.holes.length) / 4) * Math.sqrt(problem.combinations.length));
}

/**
 * For each tie layout, the least steel that fits the field and the least steel outright, which for 45° lies between
 * the others'. One member matters less among the many that a complex problem needs.
 */
export function goalsOf(problem: Problem, price = USUAL_PRICE): Goal[] {
  const { ties } = problem.search;
  const memberPrice = price / Math.sqrt(complexityOf(problem));
  return TIE_LAYOUTS.filter((layout) => ties.includes(layout)).flatMap((layout) =>
    (layout === "diagonal" && ties.length > 1 ? [true] : [true, false]).map((fit) => ({
      ties: layout,
      fit,
      memberPrice,
    })),
  );
}

/** The simplest truss is sought once, and 45° ties in every other round: both settle early. */
export function roundGoalsOf(problem: Problem, round: number): Goal[] {
  const goals = goalsOf(problem);
  if (round === 0) return [...goals, goalsOf(problem, SIMPLE_PRICE).at(-1)!];
  return goals.filter(({ ties }) => ties !== "diagonal" || round % 2 === 0 || problem.search.ties.length === 1);
}

function bestFor(goal: Goal, finds: readonly Find[], handicap?: (find: Find) => number): Find | undefined {
  const valueOf = (find: Find): number => {
    const bareness = goal.fit && find.shortfall > 0 ? 0.1 + SHORTFALL_PRICE * find.shortfall : 0;
    return find.cost + goal.memberPrice * find.members + bareness + (find.sound ? 0 : 0.15) + (handicap?.(find) ?? 0);
  };
  return minBy(
    finds.filter((find) => allows(goal.ties, find.ties)),
    valueOf,
  );
}

/**
 * What each goal carries on from: the best for it. Until the last round, two goals of one tie layout do not both take
 * the same lineage where another is close behind, since a run seldom leaves the load path that it began with.
 */
export function startsFor(goals: readonly Goal[], finds: readonly Find[], last: boolean): (Find | undefined)[] {
  const starts: (Find | undefined)[] = [];
  for (const goal of goals) {
    const taken = starts.filter((_, i) => !last && goals[i].ties === goal.ties).map((find) => find?.lineage);
    starts.push(bestFor(goal, finds, (find) => (taken.includes(find.lineage) ? 0.12 : 0)));
  }
  return starts;
}

/** The best sound finds for each goal over a range of member prices, then the best of each origin. */
export function shortlist(problem: Problem, finds: readonly Find[]): Find[] {
  const sound = finds.filter((find) => find.sound);
  const usual = goalsOf(problem);
  const goals = [1, 2.5, 0.4, 6, 100].flatMap((factor) =>
    usual.map((goal) => ({ ...goal, memberPrice: factor * goal.memberPrice })),
  );
  const byOrigin = [...new Set(sound.map(({ origin }) => origin))].flatMap((origin) =>
    usual.map((goal) =>
      goal.fit
        ? bestFor(
            goal,
            sound.filter((find) => find.origin === origin),
          )
        : undefined,
    ),
  );
  const picks = [...goals.map((goal) => bestFor(goal, sound)), ...byOrigin].filter((find) => find !== undefined);
  const repeats = (a: Find, b: Find): boolean =>
    a.members === b.members && a.ties === b.ties && Math.abs(a.cost - b.cost) < 0.004;
  return picks.filter((find, i) => !picks.slice(0, i).some((earlier) => repeats(earlier, find)));
}
