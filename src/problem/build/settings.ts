import type { Findings } from "../findings.js";
import type { ProblemFile } from "../schema/file.js";
import { ANCHORAGES, CODES, TIE_LAYOUTS, type Problem, type Rates } from "../types.js";
import { ringOfShape } from "./rings.js";

type Settings = Pick<Problem, "national" | "detailing" | "rates" | "search" | "analysis" | "classical">;

/** mm. */
const STOCK_LENGTH = 12_000;
/** Round figures in no particular currency, with a kg of bars as 1. Only their ratios matter to a ranking. */
const USUAL_RATES: Rates = { steel: 1, bend: 0.25, fitting: 15, fixing: 1 };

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
      cage: true,
      stockLength: STOCK_LENGTH,
      splices: "lap",
      trim: detailing.cage ?? true,
      compressionSteel: false,
      corbelRestraint: true,
      ...detailing,
    },
    rates: { ...USUAL_RATES, ...file.rates },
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
