import { combined, piecesOf, type Combined } from "../combine/cases.js";
import { FEWER, isSame } from "../combine/expand.js";
import { combinationsFromCsv, type Factors } from "../csv/combinations.js";
import { refuse } from "../errors.js";
import type { Findings } from "../findings.js";
import { LIMITS } from "../limits.js";
import type { ReadFile } from "../read-file.js";
import type { LoadEntry } from "../schema/actions.js";
import type { ProblemFile } from "../schema/file.js";
import type { Sections } from "../schema/read-keys.js";
import type { Path } from "../text/plain-data.js";
import { foldKey, quoted, suggestion } from "../text/spelling.js";
import type { Combination, Problem } from "../types.js";
import { fromTable } from "./listed-loads.js";

/** The case of loads that name none, and the one combination of a file that lists none. */
export const UNNAMED_CASE = "design";

type Loading = Pick<ProblemFile, "loads" | "selfWeight" | "cases" | "combinations" | "service">;

interface Source {
  readonly path: Path;
  readonly case?: string;
  readonly acts: boolean;
}

function sourcesOf({ loads = [], selfWeight }: Loading): Source[] {
  const sources = loads.map((load, i): Source => {
    const sizes = [load.force, load.perLength, load.moment, load.N, load.V, load.M]
      .flat()
      .filter((size) => size !== undefined);
    const acts = sizes.length === 0 || sizes.some((size) => Math.abs(size) > 1e-9);
    return { path: ["loads", i], case: load.case, acts };
  });
  return selfWeight ? [...sources, { path: ["selfWeight"], case: selfWeight.case, acts: true }] : sources;
}

const casesOf = (sources: readonly Source[]): string[] => [...new Set(sources.flatMap((source) => source.case ?? []))];

function combinationOf(name: string, factors: ReadonlyMap<string, number>): Combination {
  const sorted = [...factors].sort(([a], [b]) => (a < b ? -1 : 1));
  return { name, factors: sorted.map(([loadCase, factor]) => ({ case: loadCase, factor })) };
}

type Built = Pick<Problem, "combinations" | "service">;

/** Undefined where a fault has been reported. */
export function combinationsFrom(
  { file, sound }: Sections,
  findings: Findings,
  readFile?: ReadFile,
): Built | undefined {
  const { code, cases, loads = [] } = file;
  const sources = sourcesOf(file);
  const loaded = sources.some(({ acts }) => acts);
  if (!loaded)
    findings.add(
      ["loads"],
      sources.length > 0 ? "every load is zero" : "there is no load",
      "Give a load, or selfWeight.",
    );
  if (!sound("cases", "combine") || (cases && !code)) return undefined;
  if (file.combine && !cases)
    return findings.add(["combine"], "has no cases to combine", "Give the kind of each under cases.");
  const typed = typedIn(file, sources, findings, readFile);
  if (!typed) return undefined;
  if (!cases && !file.combinations) {
    const fromTables = new Set(loads.flatMap((load) => (load.origin?.row ? [load.case] : [])));
    if (fromTables.size > 1)
      return findings.add(
        ["loads"],
        "a table gives several load cases, and nothing says how they combine",
        "Give cases or combinations. A case that is a combination already has the kind factored.",
      );
    return withService(file, [factoredAlready(sources, findings)], undefined, findings);
  }
  if (loaded) checkCombinations(typed, cases, sources, findings);
  const listed = [...typed].map(([name, factors]) => combinationOf(name, overPieces(factors, loads)));
  if (!cases || !code) return withService(file, listed, undefined, findings);
  const acting = new Set(sources.filter(({ acts }) => acts).map((source) => source.case));
  const made = combined({ ...file, code }, acting, findings);
  return made && withService(file, listed, made, findings);
}

/** The typed combinations, and those of a table. */
function typedIn(
  { combinations }: Loading,
  sources: readonly Source[],
  findings: Findings,
  readFile?: ReadFile,
): Factors | undefined {
  const all: Factors = new Map();
  for (const [key, given] of combinations ?? []) {
    const path = ["combinations", key];
    if (typeof given === "string" && foldKey(key) !== "csv")
      return findings.add(
        path,
        "must be a set of names and values",
        "Write {CASE: factor}. A table is given as csv: FILE.",
      );
    const entries =
      typeof given === "string"
        ? fromTable(given, path, findings, readFile, (bytes) => combinationsFromCsv(bytes, casesOf(sources)))?.factors
        : new Map([[key, given]]);
    if (!entries) return undefined;
    for (const [name, factors] of entries) {
      if (all.has(name)) findings.add(path, `${quoted(name)} is both typed and in the table`, "Keep one.");
      all.set(name, factors);
    }
  }
  return all;
}

/** A patterned case acts in full in a typed combination. */
const overPieces = (factors: ReadonlyMap<string, number>, loads: readonly LoadEntry[]): Map<string, number> =>
  new Map(
    [...factors].flatMap(([name, factor]) => {
      const pieces = piecesOf(loads, name).map((piece) => piece.case);
      return (pieces.length > 0 ? pieces : [name]).map((each) => [each, factor] as const);
    }),
  );

function withService(
  file: Loading,
  listed: readonly Combination[],
  made: Combined | undefined,
  findings: Findings,
): Built | undefined {
  const wanted = file.service?.combination;
  const own = listed.filter(({ name }) => name !== wanted);
  const ownFactors = own.map(({ factors }) => new Map(factors.map((entry) => [entry.case, entry.factor])));
  const generated = (made?.strength ?? [])
    .filter(({ factors }) => !ownFactors.some((other) => isSame(factors, other)))
    .map(({ name, factors }) => combinationOf(name, factors));
  const combinations = [...generated, ...own];
  for (const { name } of generated.filter(({ name }) => listed.some((other) => other.name === name)))
    findings.add(["combinations", name], "is also the name of a combination that is made from the cases", "Rename it.");
  if (combinations.length > LIMITS.combinations)
    findings.add(
      [made ? "cases" : "combinations"],
      `give ${combinations.length} combinations, and the limit is ${LIMITS.combinations}`,
      made ? FEWER : "Keep those that can govern.",
    );
  if (!file.service) return { combinations };
  const path = ["service", "combination"];
  const combination = findings.attempt(path, () => serviceOf(file.service!.combination, file, listed, made));
  if (!combination) return undefined;
  if (combinations.length === 0)
    findings.add(path, "leaves no combination for strength", "Add one with factored loads.");
  for (const { case: name } of combination.factors)
    if (!combinations.some(({ factors }) => factors.some((entry) => entry.case === name)))
      findings.warnings.push(
        `Load case ${quoted(name)} is in the service combination only, so no strength check covers it.`,
      );
  return { combinations, service: { combination, crackWidth: file.service.crackWidth } };
}

function serviceOf(wanted: string, file: Loading, listed: readonly Combination[], made?: Combined): Combination {
  const typed = listed.find(({ name }) => name === wanted);
  if (typed) return typed;
  const found = made?.serviceNamed(wanted);
  if (found) return combinationOf(found.name, found.factors);
  const known = [...(made?.serviceKinds ?? []), ...listed.map(({ name }) => name)];
  if (made?.strength.some(({ name }) => name === wanted))
    refuse(`${quoted(wanted)} is a combination for strength`, "Name a kind of service combination, or type one.");
  if (made?.serviceKinds.some((kind) => foldKey(kind) === foldKey(wanted)))
    refuse(`no load acts in ${quoted(wanted)}`, "Type the service combination under combinations.");
  const remedy = made || file.combinations ? suggestion(wanted, known) : "List it under combinations.";
  return refuse(`there is no combination ${quoted(wanted)}`, remedy);
}

function factoredAlready(sources: readonly Source[], findings: Findings): Combination {
  const factors = new Map(sources.map((source) => [source.case ?? UNNAMED_CASE, 1]));
  if (factors.size > 1)
    findings.warnings.push(
      "There are load cases but no combinations, so all loads act together, each with a factor of 1.",
    );
  return combinationOf(UNNAMED_CASE, factors);
}

function checkCombinations(
  combinations: Factors,
  kinds: Loading["cases"],
  sources: readonly Source[],
  findings: Findings,
): void {
  const cases = casesOf(sources);
  for (const [name, factors] of combinations) {
    const unknown = [...factors.keys()].filter((key) => !cases.includes(key));
    for (const key of unknown)
      findings.add(["combinations", name, key], `no load has the case ${quoted(key)}`, suggestion(key, cases));
    const loaded = sources.some((source) => source.acts && Math.abs(factors.get(source.case ?? "") ?? 0) > 1e-9);
    if (!loaded && unknown.length === 0)
      findings.add(
        ["combinations", name],
        "puts no load on the member",
        "Give it a factor that is not zero, or remove it.",
      );
  }
  const used = new Set([...combinations.values()].flatMap((factors) => [...factors.keys()]));
  for (const name of cases.filter((each) => kinds && !kinds.has(each) && used.has(each)))
    findings.warnings.push(
      `Load case ${quoted(name)} has no kind under cases, so it acts in the typed combinations only.`,
    );
  for (const { path, case: name } of sources) {
    if (name === undefined) findings.add(path, "has no case, so no combination uses it", "Give it a case.");
    else if (kinds && !kinds.has(name) && !used.has(name))
      findings.add(
        [...path, "case"],
        `the case ${quoted(name)} has no kind`,
        "Give it one under cases, or remove the load.",
      );
    else if (!kinds && !used.has(name))
      findings.add(
        [...path, "case"],
        `no combination uses the case ${quoted(name)}`,
        "Give it a factor in a combination, or remove the load.",
      );
  }
}
