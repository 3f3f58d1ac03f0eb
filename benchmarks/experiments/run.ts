// Assesses each test with measured strengths, and compares the predictions with the failure loads.
import { readFileSync } from "node:fs";
import { deviation, mean } from "d3";
import { csvRow } from "../../src/jobs/export/csv.js";
import { writeFiles } from "../../src/node/host/files.js";
import { assess } from "../../src/verify/assess/assess.js";
import { scatterSvg } from "../../viz/drawing/chart.js";
import { COLOURS } from "../../viz/drawing/theme.js";
import { memberOf, readSpecimens, type Specimen } from "./specimens.js";

/** The load factors are predicted over tested. */
interface Prediction {
  readonly specimen: Specimen;
  readonly nonlinear: number;
  readonly lowerBound: number;
  readonly limitFound: boolean;
  readonly mode: string;
}

const figure = (value = NaN): number => Number(value.toFixed(3));
const hasStirrups = ({ specimen }: Prediction): boolean => specimen.rho_v > 0;

export async function benchExperiments(table: string, { every, out }: { every: number; out: string }): Promise<object> {
  const specimens = readSpecimens(readFileSync(table, "utf8")).filter((_, i) => i % every === 0);
  const start = process.cpuUsage();
  const predictions: Prediction[] = [];
  for (const specimen of specimens) {
    const { nonlinear, lowerBound, analysis } = await assess(memberOf(specimen), { mean: true });
    predictions.push({ specimen, nonlinear, lowerBound, limitFound: analysis.limitFound, mode: analysis.mode });
  }
  const { user, system } = process.cpuUsage(start);
  const rows = predictions.map((each) => [
    each.specimen.name,
    each.nonlinear,
    each.lowerBound,
    String(each.limitFound),
    each.mode,
  ]);
  writeFiles(out, {
    "experiments.svg": plotOf(predictions),
    "predictions.csv": `${[["row", "nonlinear", "lowerBound", "limitFound", "mode"], ...rows].map(csvRow).join("\n")}\n`,
  });
  return {
    all: summaryOf(predictions),
    withStirrups: summaryOf(predictions.filter(hasStirrups)),
    withoutStirrups: summaryOf(predictions.filter((each) => !hasStirrups(each))),
    cpuSecondsEach: figure((user + system) / 1e6 / specimens.length),
  };
}

/** Rows without a limit stay in the figures, with the load that they were seen to carry. */
function summaryOf(predictions: readonly Prediction[]): object {
  const share = (holds: (each: Prediction) => boolean): number =>
    figure(predictions.filter(holds).length / predictions.length);
  const testOverPredicted = (method: "nonlinear" | "lowerBound"): object => {
    const ratios = predictions.filter((each) => each[method] > 0).map((each) => 1 / each[method]);
    return {
      mean: figure(mean(ratios)),
      cov: figure(deviation(ratios)! / mean(ratios)!),
      least: figure(Math.min(...ratios)),
      unsafe: share((each) => each[method] > 1),
      zero: predictions.length - ratios.length,
    };
  };
  return {
    tests: predictions.length,
    converged: share(({ limitFound }) => limitFound),
    nonlinear: testOverPredicted("nonlinear"),
    lowerBound: testOverPredicted("lowerBound"),
  };
}

/** As shear stresses, which puts beams of every size on one scale. */
function plotOf(predictions: readonly Prediction[]): string {
  const pointOf = ({ specimen: { V, b, d }, nonlinear }: Prediction): [number, number] => [
    (1000 * V * nonlinear) / (b * d),
    (1000 * V) / (b * d),
  ];
  const top = Math.ceil(Math.max(...predictions.flatMap(pointOf)));
  return scatterSvg({
    title: "Deep-beam tests against the nonlinear analysis",
    width: 640,
    height: 600,
    x: { label: "Predicted V/(b·d) (MPa)", include: [0, top] },
    y: { label: "Tested V/(b·d) (MPa)", include: [0, top] },
    series: [
      { name: "With stirrups", points: predictions.filter(hasStirrups).map(pointOf), markers: "hollow" },
      {
        name: "Without stirrups",
        points: predictions.filter((each) => !hasStirrups(each)).map(pointOf),
        markers: "hollow",
      },
      {
        name: "Test equals prediction",
        points: [
          [0, 0],
          [top, top],
        ],
        joined: true,
        markers: "none",
        colour: COLOURS.ink,
      },
    ],
  });
}
