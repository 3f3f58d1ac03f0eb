// A point's best trusses, as models for its neighbours to try.
import { modelData, modelOf } from "../../design/drawn/export-model.js";
import type { Candidate } from "../../jobs/rank/types.js";
import { sum } from "../../math/geometry/scalar.js";
import type { DrawnModel, FixedBars, Problem } from "../../problem/types.js";
import { boxesOf } from "../../search/adapt/stretch.js";
import { ofKind } from "./kinds.js";
import type { Kind, ModelData, PointJob } from "./types.js";

const BORROWED = "borrowed from ";

/** The point whose search found a borrowed design. */
export const lenderOf = ({ origin, drawn }: Candidate): string | undefined =>
  !drawn && origin.startsWith(BORROWED) ? origin.slice(BORROWED.length) : undefined;

/**
 * The designs that a point keeps and lends: its first, those that it records, and the two by which the ranking judges
 * inclined ties. A point that lacked one of those two would rank the same trusses otherwise than its neighbour.
 */
export function bestOf({ alternatives = [] }: PointJob, ranked: readonly Candidate[]): (Candidate | undefined)[] {
  const kinds: Kind[] = ["first", ...alternatives.flatMap(({ kind }) => kind ?? [])];
  const fitting = ranked.filter(({ fit }) => fit.fits);
  const straight = fitting.filter(({ inclinedTies }) => inclinedTies === 0);
  return [...kinds.map((kind) => ofKind(ranked, kind)), ofKind(straight, "lightest"), ofKind(fitting, "lightest")];
}

/**
 * Each truss twice: to be adapted, and as it stands with the bars that it has. The second is for a point with less load,
 * where the detailer might choose heavier bars. A user's drawn model is already at every point, and is not lent.
 */
export function offersOf(job: PointJob, problem: Problem, ranked: readonly Candidate[]): ModelData[] {
  const generated = ranked.filter(({ drawn }) => !drawn);
  const best = new Set(bestOf(job, generated).filter((each) => each !== undefined));
  return [...best].flatMap((candidate) => {
    const borrowedFrom = lenderOf(candidate) ?? `point ${job.index + 1}`;
    const model = { ...modelOf(candidate, "offer"), borrowedFrom };
    const withBars = (barsOf: (id: string) => FixedBars | undefined): DrawnModel => ({
      ...model,
      members: model.members.map((member) => ({ ...member, bars: barsOf(member.id) })),
    });
    return [
      { ...withBars(() => undefined), adapt: true, drawnFor: boxesOf(problem.region) },
      withBars((id) => barsOfTie(problem, candidate, id)),
    ].map(modelData);
  });
}

/** Undefined where a tie has no bars of its own, or they are not equal layers of one size. */
function barsOfTie({ steel }: Problem, { bars, ties }: Candidate, id: string): FixedBars | undefined {
  const { diameter, area = 0, meshArea = 0 } = ties.find(({ member }) => member === id) ?? {};
  const rows = bars.filter((bar) => bar.role === "tie" && bar.members.includes(id) && bar.diameter === diameter);
  const bar = steel.bars.find((size) => size.diameter === diameter);
  const count = sum(rows, (row) => row.count);
  const isWhole = bar && count > 0 && Math.abs(count * bar.area + meshArea - area) < bar.area / 2;
  return isWhole && rows.every((row) => row.count === rows[0].count) ? { bar, count, layers: rows.length } : undefined;
}
