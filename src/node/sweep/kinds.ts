import { weightOf } from "../../design/figures.js";
import type { Candidate } from "../../jobs/rank/types.js";
import { minBy } from "../../math/geometry/scalar.js";
import { foldKey } from "../../problem/text/spelling.js";
import { KINDS, type Alternative, type Kind } from "./types.js";

/** Each takes the valid candidates, best first, so that a draw goes to the better. */
const PICKS: Readonly<Record<Kind, (valid: readonly Candidate[]) => Candidate | undefined>> = {
  first: ([first]) => first,
  lightest: (valid) => minBy(valid, weightOf),
  straight: (valid) => valid.find(({ inclinedTies }) => inclinedTies === 0),
  simplest: (valid) => minBy(valid, ({ members }) => members.length),
  // Results of earlier releases have no cost.
  cheapest: (valid) =>
    minBy(
      valid.filter(({ cost }) => cost),
      ({ cost }) => cost.total,
    ),
};

export const kindNamed = (name: string): Kind | undefined => KINDS.find((kind) => kind === foldKey(name));

export const ofKind = (ranked: readonly Candidate[], kind: Kind): Candidate | undefined =>
  PICKS[kind](ranked.filter(({ valid }) => valid));

/** A drawn model's candidate may be invalid; one of a kind never is. */
export const alternativeIn = (ranked: readonly Candidate[], { name, kind }: Alternative): Candidate | undefined =>
  kind ? ofKind(ranked, kind) : ranked.find(({ origin }) => origin === `drawn: ${name}`);
