// A point tries its neighbours' trusses. Those that it keeps are designed from the very entries that its problem.json
// gains, and ranked beside the candidates of its own search, just as `generate` would on that file.
import { designModel } from "../../design/drawn/design-model.js";
import { modelData, modelOf } from "../../design/drawn/export-model.js";
import { weightOf } from "../../design/figures.js";
import { lengthOf } from "../../design/truss/measures.js";
import type { ElasticField } from "../../field/elasticity/types.js";
import { guideOf } from "../../field/tension/guide.js";
import { candidateOf } from "../../jobs/pipeline/candidate.js";
import { drawnCandidates, verifies } from "../../jobs/pipeline/conclude.js";
import { drawbacksOf } from "../../jobs/rank/buildable.js";
import { workingTiesOf } from "../../jobs/rank/inclined.js";
import { rankCandidates } from "../../jobs/rank/rank.js";
import type { Candidate } from "../../jobs/rank/types.js";
import { loadLpSolver } from "../../math/linalg/linear-program.js";
import { InputError } from "../../problem/errors.js";
import { LIMITS } from "../../problem/limits.js";
import { TIE_LAYOUTS, type DrawnModel, type Problem } from "../../problem/types.js";
import { adaptations } from "../../search/adapt/adapt.js";
import { gapToZone } from "../../search/relax/shape-rules.js";
import { verifyDesign } from "../../verify/nonlinear/verify.js";
import { bestOf, lenderOf } from "./lend.js";
import type { ModelData, PointJob, Revisit } from "./types.js";

/** Designs that differ by less than this share are the same. Without it, a truss would go to and fro for crumbs. */
const LEAST_GAIN = 0.001;

/** A member may fall short of `minLength` by this share, as rounding. */
const LENGTH_SLACK = 0.01;

export interface Borrower {
  readonly job: PointJob;
  readonly problem: Problem;
  readonly field: ElasticField;
  /** Reads a model as an entry of this point's problem file. */
  readonly read: (model: ModelData) => DrawnModel;
}

export interface Loan {
  readonly model: ModelData;
  readonly candidate: Candidate;
}

/** The point's own candidates, and the borrowed ones that it is now to keep. `stored` are those of its result.json. */
export async function borrow(
  borrower: Borrower,
  stored: readonly Candidate[],
  { borrowed, offers }: Pick<Revisit, "borrowed" | "offers">,
): Promise<{ own: Candidate[]; loans: Loan[] }> {
  const { job, problem, field } = borrower;
  const verifying = verifies(problem, { verify: job.record.includes("verify") });
  const verified = async (candidate: Candidate): Promise<Candidate> => {
    if (!verifying || !candidate.valid) return candidate;
    const known = stored.find((each) => isSameDesign(each, candidate))?.verification;
    return { ...candidate, verification: known ?? (await verifyDesign(problem, candidate)) };
  };
  const designed = async (models: readonly DrawnModel[]): Promise<Candidate[]> =>
    Promise.all((await drawnCandidates({ ...problem, models }, field)).map(verified));
  const loansOf = async (models: readonly ModelData[]): Promise<Loan[]> =>
    (await designed(models.map(borrower.read))).map((candidate, i) => ({ model: models[i], candidate }));

  // The base problem may be the problem.json of another sweep's point, with borrowed models of its own.
  const inherited = await designed(problem.models.filter(({ borrowedFrom }) => borrowedFrom));
  const own = [...stored.filter((each) => !lenderOf(each)), ...inherited];
  const kept = await loansOf(borrowed);
  const standing = [...own, ...kept.map(({ candidate }) => candidate)];

  let tried: Candidate[] = [];
  for (const offer of offers)
    for (const each of await candidatesOf(borrower, offer))
      if (![...standing, ...tried].some((other) => isAsGood(problem, other, each))) tried.push(each);
  // Verifying is slow, so it waits for the few that would win, unless it is what they are ranked by.
  if (problem.search.rankBy === "verified") tried = await Promise.all(tried.map(verified));
  const entries = needed(borrower, standing, tried).map((each) =>
    modelData({ ...modelOf(each, "borrowed"), borrowedFrom: lenderOf(each) }),
  );
  const loans = [...kept, ...(await loansOf(entries)).filter(({ candidate }) => candidate.valid)];
  const wanted = needed(
    borrower,
    own,
    loans.map(({ candidate }) => candidate),
  );
  const fits = problem.models.length + wanted.length <= LIMITS.models;
  return { own, loans: fits ? loans.filter(({ candidate }) => wanted.includes(candidate)) : kept };
}

const isSameDesign = (a: Candidate, b: Candidate): boolean =>
  a.origin === b.origin && a.steel.total === b.steel.total && JSON.stringify(a.nodes) === JSON.stringify(b.nodes);

/** The valid designs that an offer gives here. */
async function candidatesOf({ problem, field, read }: Borrower, offer: ModelData): Promise<Candidate[]> {
  let model: DrawnModel;
  try {
    model = read(offer);
  } catch (error) {
    // It names a load or a support that this point lacks.
    if (error instanceof InputError) return [];
    throw error;
  }
  const sizes = problem.steel.bars.map(({ diameter }) => diameter);
  if (model.members.some(({ bars }) => bars && !sizes.includes(bars.bar.diameter))) return [];
  const guide = guideOf(problem, field);
  const designs = model.adapt
    ? (await adaptations({ problem, guide, model })).designs
    : [designModel(problem, model, await loadLpSolver(), guide)];
  const identity = { id: "", origin: `borrowed from ${model.borrowedFrom}`, drawn: false };
  return designs
    .filter(({ valid }) => valid)
    .map((design) => candidateOf(problem, field, design, identity))
    .filter((candidate) => keepsLimits(problem, candidate));
}

/** What the user asks of the search, which the checks know nothing of. */
function keepsLimits(problem: Problem, candidate: Candidate): boolean {
  const { maxMembers = Infinity, minLength = 0, avoid, ties } = problem.search;
  const { members, tieLayout } = candidate;
  return (
    members.length <= maxMembers &&
    members.every((member) => lengthOf(candidate, member) >= (1 - LENGTH_SLACK) * minLength) &&
    workingTiesOf(problem, candidate).every((tie) => avoid.every((zone) => gapToZone(tie, zone) >= 0)) &&
    ties.some((layout) => TIE_LAYOUTS.indexOf(layout) >= TIE_LAYOUTS.indexOf(tieLayout))
  );
}

function isAsGood(problem: Problem, standing: Candidate, fresh: Candidate): boolean {
  const near = (measure: (each: Candidate) => number): boolean =>
    Math.abs(measure(fresh) / measure(standing) - 1) < LEAST_GAIN;
  const byStrength = ["capacity", "capacity-per-kg", "verified"].includes(problem.search.rankBy);
  return (
    standing.valid &&
    !standing.drawn &&
    near(weightOf) &&
    (!byStrength || near(({ capacity }) => capacity)) &&
    standing.members.length <= fresh.members.length &&
    standing.inclinedTies <= fresh.inclinedTies &&
    drawbacksOf(problem, standing).length <= drawbacksOf(problem, fresh).length
  );
}

/** The `extras` that decide which design is the best of each kind: as a winner, or by showing up another's drawback. */
function needed({ job, problem }: Borrower, standing: readonly Candidate[], extras: readonly Candidate[]): Candidate[] {
  const all = [...standing, ...extras];
  const winnersWith = (some: readonly Candidate[]): string => {
    const numbered = [...standing, ...some].map((each) => ({ ...each, id: String(all.indexOf(each)) }));
    return bestOf(job, rankCandidates(problem, numbered))
      .map((each) => each?.id)
      .join();
  };
  const winners = winnersWith(extras);
  return extras.reduceRight<Candidate[]>(
    (left, extra) => {
      const without = left.filter((each) => each !== extra);
      return winnersWith(without) === winners ? without : left;
    },
    [...extras],
  );
}
