import { factorText } from "../../../viz/drawing/quantities.js";
import { displayIn } from "../../problem/display.js";
import { InputError } from "../../problem/errors.js";
import type { Problem } from "../../problem/types.js";
import { assess } from "../../verify/assess/assess.js";
import type { Assessment } from "../../verify/assess/types.js";
import { requireWritable } from "../host/files.js";
import { loadProblem } from "../host/load-problem.js";
import { replaceResults } from "../host/results-folder.js";
import { outputFolder, type OutputOptions } from "./options.js";
import { noteDrawing, print, printJson, table, warn } from "./terminal.js";

export async function runAssess(file: string, options: OutputOptions & { mean?: boolean }): Promise<void> {
  const problem = loadProblem(file);
  noteDrawing(problem);
  const folder = outputFolder(options, file, "-assess");
  if (folder) requireWritable(folder);
  const assessment = await assess(problem, { mean: options.mean }).catch((error) => {
    throw error instanceof InputError ? new InputError(error.issues.map((issue) => ({ file, ...issue }))) : error;
  });
  warn(assessment.warnings.map(displayIn(problem.units).text));
  if (folder) warn(replaceResults(folder, "assess", await filesOf(problem, assessment)));
  if (options.json) printJson(assessment);
  else print(...summaryLines(problem, assessment), "", `Drawings and assessment.json are in ${folder}`);
}

async function filesOf(problem: Problem, assessment: Assessment): Promise<Record<string, string>> {
  const { failureDrawing, loadDeflectionChart, lowerBoundDrawing } = await import("../../../viz/drawing/nonlinear.js");
  const { truss, analysis, lowerBound, name: title } = assessment;
  const comparable = truss.combination === analysis.combination ? lowerBound : undefined;
  return {
    "assessment.json": `${JSON.stringify(assessment)}\n`,
    "lower-bound.svg": lowerBoundDrawing(problem, truss, { title }).source,
    "failure.svg": failureDrawing(problem, analysis, { title }).source,
    "load-deflection.svg": loadDeflectionChart(problem, analysis, comparable).source,
  };
}

function summaryLines(problem: Problem, assessment: Assessment): string[] {
  const display = displayIn(problem.units);
  const { name, code, mean, truss, analysis, lowerBound, nonlinear } = assessment;
  const limits =
    truss.limits.map(({ what }) => what).join(", ") || "no truss of these bars was found that carries the loads";
  const failure = analysis.limitFound ? `${analysis.mode}, at ${display.point(analysis.at)}` : analysis.mode;
  return [
    `${name}: ${code}, ${mean ? "measured strengths without safety factors" : "design strengths"}`,
    "",
    ...table([
      ["Method", "Load factor", "Combination", "Limit"],
      ["Strut-and-tie lower bound", factorText(lowerBound), truss.combination, limits],
      [
        "Nonlinear analysis",
        `${analysis.limitFound ? "" : "≥"}${factorText(nonlinear)}`,
        analysis.combination,
        failure,
      ],
    ]),
    "",
    ...serviceLines(problem, assessment),
    verdictOf(assessment),
  ];
}

function serviceLines(problem: Problem, { analysis: { service } }: Assessment): string[] {
  if (!service) return ["The analysis found no equilibrium at service load."];
  const { length, point } = displayIn(problem.units);
  const { combination, loadFactor, deflection, cracks } = service;
  const widest = cracks.length > 0 ? `, widest crack ${length(cracks[0].width)} at ${point(cracks[0].at)}` : "";
  return [`At service load (${loadFactor} × ${combination}): deflection ${length(deflection)}${widest}.`];
}

function verdictOf({ lowerBound, nonlinear, analysis }: Assessment): string {
  if (nonlinear >= 1) {
    return lowerBound >= 1
      ? "The member carries its loads by both methods."
      : "The member carries its loads by nonlinear analysis alone: no truss was found that does.";
  }
  if (!analysis.limitFound)
    return "NOT VERIFIED: the nonlinear analysis stopped short of the loads without finding a limit.";
  return lowerBound >= 1
    ? "NOT VERIFIED: a truss carries the loads, but the member fails below them in the nonlinear analysis."
    : "THE MEMBER DOES NOT CARRY ITS LOADS by either method.";
}
