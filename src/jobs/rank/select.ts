// Picks the alternatives to list: the best by each thing that an engineer may care for, then the most different.
import { weightOf } from "../../design/figures.js";
import { areaOf } from "../../math/geometry/region.js";
import { maxBy, minBy } from "../../math/geometry/scalar.js";
import { TIE_LAYOUTS, type Problem } from "../../problem/types.js";
import { differenceBetween } from "./difference.js";
import { rankCandidates } from "./rank.js";
import { OPTIMISED, type Candidate } from "./types.js";

interface Title {
  readonly note: string;
  readonly open: (candidate: Candidate) => boolean;
  /** Lower is better; a logarithm. */
  readonly measure: (candidate: Candidate) => number;
}

/** Two designs less different than this are near-duplicates. */
const DISTINCT = 0.15;
/** A near-duplicate is listed all the same where it wins its title by more than this. */
const WORTHWHILE = 0.025;
/** One that holds no title is listed only within this multiple of the best one's tie bars. */
const PLAUSIBLE = 1.6;
const MOST_NOTES = 2;

const weight = ({ steel }: Candidate): number => Math.log(steel.tie + 0.2 * steel.total);
/** A tenth more members has to save about a hundredth. */
const leanness = ({ steel, members }: Candidate): number =>
  Math.log(steel.tieWork + 1e-9) + 0.12 * Math.log(members.length);
const orthogonal = ({ tieLayout }: Candidate): boolean => tieLayout === "orthogonal";

const lightness = (candidate: Candidate): number => Math.log(weightOf(candidate));
const simplicity = (candidate: Candidate): number => candidate.members.length + 0.1 * weight(candidate);
const plainEnds = ({ bars }: Candidate): boolean =>
  !bars.some(({ ends }) => ends.includes("plate") || ends.includes("head"));

/** Each takes a place in the list whatever else is there. */
function standingTitles(ranked: readonly Candidate[]): (readonly [string, Candidate | undefined])[] {
  const extracted = ranked.filter(({ origin }) => origin !== OPTIMISED);
  return [
    ["best without inclined ties", ranked.find(({ inclinedTies }) => inclinedTies === 0)],
    [
      "follows the elastic field most closely",
      maxBy(extracted.length > 0 ? extracted : ranked, ({ fit }) => fit.trussScore),
    ],
  ];
}

const TITLES: readonly Title[] = [
  { note: "least tie work", open: () => true, measure: leanness },
  { note: "least tie work with orthogonal ties", open: orthogonal, measure: leanness },
  { note: "lightest", open: () => true, measure: lightness },
  { note: "simplest", open: () => true, measure: simplicity },
  { note: "cheapest", open: () => true, measure: ({ cost }) => Math.log(cost.total) },
  {
    note: "lightest without heads or end plates",
    open: (each) => each.fit.fits && plainEnds(each),
    measure: lightness,
  },
  {
    note: "lightest with 45° ties",
    open: ({ fit, tieLayout }) => fit.fits && tieLayout === "diagonal",
    measure: lightness,
  },
];

/** A design is not worth listing beside one that is as good in kind, simpler, and hardly heavier for it. */
function outclasses(simpler: Candidate, other: Candidate): boolean {
  const asGood =
    (simpler.fit.fits || !other.fit.fits) &&
    (plainEnds(simpler) || !plainEnds(other)) &&
    TIE_LAYOUTS.indexOf(simpler.tieLayout) <= TIE_LAYOUTS.indexOf(other.tieLayout);
  const saving = Math.log(other.members.length / simpler.members.length);
  return asGood && saving > 0.3 && weight(simpler) - weight(other) < 0.1 * saving;
}

export function selectAlternatives(problem: Problem, valid: readonly Candidate[]): Candidate[] {
  const { region, search } = problem;
  // Ranked first, so that a title that two designs tie for goes to the better.
  const ranked = rankCandidates(problem, valid);
  const leanest = [ranked, ranked.filter(orthogonal)].map((some) => minBy(some, leanness));
  const candidates = ranked.filter(
    (each, i) => i === 0 || leanest.includes(each) || !ranked.some((other) => outclasses(other, each)),
  );
  if (candidates.length === 0) return [];
  const near = 0.07 * Math.sqrt(areaOf(region));
  const [first] = candidates;
  const notes = new Map<Candidate, string[]>([[first, []]]);
  const gapTo = (candidate: Candidate, listed: Iterable<Candidate>): number =>
    Math.min(...Array.from(listed, (each) => differenceBetween(each, candidate, near)));

  for (const [note, winner] of standingTitles(ranked)) {
    if (winner && !notes.has(winner) && notes.size < search.candidates) notes.set(winner, []);
    if (winner) notes.get(winner)?.push(note);
  }
  for (const { note, open, measure } of TITLES) {
    const winner = minBy(candidates.filter(open), measure);
    if (!winner) continue;
    const standIns = [...notes.keys()].filter((each) => open(each) && measure(each) < measure(winner) + WORTHWHILE);
    if (!notes.has(winner) && notes.size < search.candidates && gapTo(winner, standIns) >= DISTINCT)
      notes.set(winner, []);
    notes.get(winner)?.push(note);
  }
  const others = candidates.filter((each) => !notes.has(each) && each.steel.tie <= PLAUSIBLE * first.steel.tie);
  while (notes.size < search.candidates) {
    const gaps = others.map((each) => ({ each, gap: gapTo(each, notes.keys()) })).filter(({ gap }) => gap >= DISTINCT);
    const next = maxBy(gaps, ({ each, gap }) => gap + (each.fit.fits ? 0.3 : 0) - 0.01 * each.members.length);
    if (!next) break;
    notes.set(next.each, ["a different load path"]);
  }
  return Array.from(notes, ([candidate, own]) => ({ ...candidate, notes: own.slice(0, MOST_NOTES) }));
}
