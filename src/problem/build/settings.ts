import type { Findings } from "../findings.js";
import type { ProblemFile } from "../schema/file.js";
import { ANCHORAGES, CODES, TIE_LAYOUTS, type Problem } from "../types.js";
import { ringOfShape } from "./rings.js";

type Settings = Pick<Problem, "national" | "detailing" | "search" | "analysis" | "classical">;

export function settingsFrom(file: Partial<ProblemFile>, findings: Findings): Settings {
  const { code, national = {}, detailing: { forbid = [], ...detailing } = {} } = file;
  const { ties = TIE_LAYOUTS, avoid = [], ...search } = file.search ?? {};
  if (code && !CODES[code].national && Object.keys(national).length > 0)
    findings.add(["national"], `belongs to Eurocode 2, and the code is ${code}`, "Remove it, or change the code.");
  const anchorages = ANCHORAGES.filter((type) => !forbid.includes(type));
  if (anchorages.length === 0) findings.add(["detailing", "forbid"], "forbids every anchorage", "Allow at least one.");
  return {
    national,
    detailing: {
      anchorages,
      meshCredit: true,
      trim: true,
      compressionSteel: false,
      corbelRestraint: true,
      ...detailing,
    },
    search: {
      ties: TIE_LAYOUTS.filter((layout) => ties.includes(layout)),
      avoid: avoid.flatMap(
        (shape, i) => findings.attempt(["search", "avoid", i], () => [ringOfShape(shape, "opening")]) ?? [],
      ),
      candidates: 8,
      seed: 1,
      effort: "normal",
      rankBy: "weight",
      ...search,
    },
    analysis: { refinement: 1, ...file.analysis },
    classical: { ...file.classical },
  };
}
