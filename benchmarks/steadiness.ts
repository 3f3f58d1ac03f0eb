// How steady a sweep is: short sweeps of the Schlaich beam, with and without the neighbours' trusses.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { csvParse, pairs } from "d3";
import { runCommand } from "./measure.js";

const PROBLEM = "test/fixtures/cases/schlaich-beam.json";

const percent = (share: number): number => Number((100 * share).toFixed(2));

const largestStep = (steel: readonly number[]): object => ({
  largestStepPercent: percent(Math.max(...pairs(steel, (a, b) => Math.max(a / b, b / a) - 1))),
});

/** Of any point against any with less load. */
const largestSaving = (steel: readonly number[]): object => ({
  largestSavingPercent: percent(Math.max(...steel.map((kg, i) => 1 - kg / Math.max(...steel.slice(0, i + 1))))),
});

const STUDIES = {
  "opening-x": { vary: { "openings.0.rect.x": { from: 500, to: 560, steps: 7 } }, judge: largestStep },
  "opening-y": { vary: { "openings.0.rect.y": { from: 470, to: 530, steps: 7 } }, judge: largestStep },
  load: { vary: { "loads.0.force.1": { from: -2850, to: -3150, steps: 7 } }, judge: largestSaving },
};
export const STEADINESS_STUDIES = Object.keys(STUDIES);

export function benchSteadiness(names: readonly string[], threads: number): object {
  const scratch = mkdtempSync(join(tmpdir(), "strutwork-bench-"));
  function measured({ vary, judge }: (typeof STUDIES)[keyof typeof STUDIES], neighbours: boolean): object {
    const folder = mkdtempSync(join(scratch, "study-"));
    const file = join(folder, "study.json");
    writeFileSync(
      file,
      JSON.stringify({ problem: resolve(PROBLEM), set: { "search.effort": "quick" }, vary, neighbours }),
    );
    const { seconds } = runCommand("sweep", file, "--out", folder, "--threads", String(threads));
    const rows = csvParse(readFileSync(join(folder, "results.csv"), "utf8"));
    const steelKg = rows.map((row) => (row.status === "valid" ? Number(row.steel_kg) : NaN));
    return { ...judge(steelKg), steelKg, origins: rows.map((row) => row.origin), seconds };
  }
  try {
    const chosen = Object.entries(STUDIES).filter(([name]) => names.length === 0 || names.includes(name));
    return Object.fromEntries(
      chosen.map(([name, study]) => [name, { alone: measured(study, false), neighbours: measured(study, true) }]),
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
