import { barsSvg, candidateSvg, densitySvg, stressSvg } from "../../../viz/drawing/svg.js";
import { classicalSection } from "../../../viz/report/classical.js";
import { reportHtml } from "../../../viz/report/report.js";
import { modelOf, modelYaml } from "../../design/drawn/export-model.js";
import { drawingDxf } from "../../jobs/export/dxf.js";
import { scheduleCsv } from "../../jobs/export/schedule.js";
import type { Outcome } from "../../jobs/pipeline/types.js";
import type { Candidate } from "../../jobs/rank/types.js";
import type { Problem } from "../../problem/types.js";
import { reportScript } from "./assets.js";
import { fileNames } from "./file-names.js";
import type { Files } from "./files.js";

type Entry = readonly [name: string, text: string];

/** Every file that `generate` and `check` leave. */
export function outcomeFiles(outcome: Outcome): Files {
  const { problem, field, densities, result } = outcome;
  const combinations = fileNames(problem.combinations.map(({ name }) => `stress-${name}`));
  const volumes = fileNames(densities.map(({ volumeFraction }) => `density-${Math.round(100 * volumeFraction)}`));
  const ids = fileNames(result.candidates.map(({ id }) => id));
  return Object.fromEntries([
    ...combinations.map((name, i): Entry => [`${name}.svg`, stressSvg(problem, field, i)]),
    ...volumes.map((name, i): Entry => [`${name}.svg`, densitySvg(problem, densities[i])]),
    ...result.candidates.flatMap((candidate, i) => candidateFiles(problem, candidate, `candidates/${ids[i]}`)),
    ["report.html", reportHtml(outcome, { script: reportScript(), classical: classicalSection(outcome) })],
    ["result.json", `${JSON.stringify(result)}\n`],
  ]);
}

function candidateFiles(problem: Problem, candidate: Candidate, stem: string): Entry[] {
  return [
    [`${stem}.svg`, candidateSvg(problem, candidate)],
    [`${stem}.bars.svg`, barsSvg(problem, candidate)],
    [`${stem}.schedule.csv`, scheduleCsv(problem, candidate)],
    [`${stem}.dxf`, drawingDxf(problem, candidate)],
    [`${stem}.model.yaml`, modelYaml(modelOf(candidate, candidate.id))],
  ];
}
