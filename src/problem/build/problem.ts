import { edgesOf, sizeOf, type Region } from "../../math/geometry/region.js";
import { norm } from "../../math/geometry/vector.js";
import { lengthText, type Findings } from "../findings.js";
import type { Sections } from "../schema/read-keys.js";
import { quoted } from "../text/spelling.js";
import type { Problem } from "../types.js";
import { checkActionNames, loadFrom, supportFrom } from "./actions.js";
import { combinationsFrom, UNNAMED_CASE } from "./combinations.js";
import { modelsFrom } from "./models.js";
import { regionFrom, type ReadFile } from "./region.js";
import { settingsFrom } from "./settings.js";
import { checkSupports } from "./stability.js";
import { givenBarFrom, meshFrom, steelFrom } from "./steel.js";

/** A plate that presses this many times fc is taken for a slip of the unit. */
const ABSURD_PRESSURE = 20;

/** Checks the sections against each other, as far as those that could be read allow, and fills in the defaults. */
export function buildProblem(sections: Sections, findings: Findings, readFile?: ReadFile): Problem {
  const { file, sound } = sections;
  const { code, thickness, cover, concrete, steel, outline, mesh, selfWeight } = file;
  const region = outline && regionFrom(outline, file.openings ?? [], findings, readFile);
  checkActionNames(file, findings);
  if (thickness && cover && 2 * cover >= thickness)
    findings.add(
      ["cover"],
      `${lengthText(cover)} on both faces leaves no room for bars`,
      "Check the cover and the thickness.",
    );
  const parts = {
    ...settingsFrom(file, findings),
    mesh: mesh && steel && findings.attempt(["mesh"], () => meshFrom(mesh, steel.fy)),
    selfWeight: selfWeight && { case: selfWeight.case ?? UNNAMED_CASE, unitWeight: selfWeight.unitWeight },
    models: modelsFrom(sections, findings),
  };
  const placed = region && placeOn(region, sections, findings);
  const loading = sound("loads", "selfWeight", "combinations") ? combinationsFrom(file, findings) : undefined;
  if (!findings.clean || !code || !thickness || !cover || !concrete || !steel || !placed || !loading)
    return findings.stop();
  const problem: Problem = {
    name: file.name ?? "Member",
    code,
    units: findings.units,
    thickness,
    cover,
    concrete: { aggregate: 20, ...concrete },
    steel: steelFrom(steel, findings.units),
    ...placed,
    ...loading,
    ...parts,
    warnings: findings.warnings,
  };
  return { ...problem, warnings: [...problem.warnings, ...unitDoubts(problem)] };
}

function placeOn(
  region: Region,
  { file }: Sections,
  findings: Findings,
): Pick<Problem, "region" | "supports" | "loads" | "reinforcement"> {
  // Where the thickness or the steel could not be read, the run ends in errors whatever stands in for them.
  const surface = { faces: edgesOf(region), thickness: file.thickness ?? Infinity };
  const each = <In, Out>(key: string, entries: readonly In[] = [], build: (entry: In) => Out): Out[] =>
    entries.flatMap((entry, i) => findings.attempt([key, i], () => [build(entry)]) ?? []);
  const supports = each("supports", file.supports, (entry) => supportFrom(entry, surface));
  const loads = each("loads", file.loads, (entry) => loadFrom(entry, surface));
  const reinforcement = each("reinforcement", file.reinforcement, (entry) =>
    givenBarFrom(entry, region, file.steel?.fy ?? 0),
  );
  if (supports.length === file.supports?.length) checkSupports(region, supports, loads, findings);
  return { region, supports, loads, reinforcement };
}

function unitDoubts({ loads, concrete, thickness, region }: Problem): string[] {
  const doubts = loads
    .filter(({ force, plate }) => (1000 * norm(force)) / (plate.width * plate.depth) > ABSURD_PRESSURE * concrete.fc)
    .map(
      ({ name }) =>
        `Load ${quoted(name)} presses with over ${ABSURD_PRESSURE} times the concrete's strength. Is its unit right?`,
    );
  if (thickness > sizeOf(region)) doubts.push("The member is thicker than it is long. Are the units right?");
  return doubts;
}
