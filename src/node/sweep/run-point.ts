import { range } from "d3";
import { candidateSvg } from "../../../viz/drawing/svg.js";
import { analyseElastic } from "../../field/elasticity/analyse.js";
import { checkModels } from "../../jobs/pipeline/check.js";
import { explained, ranked } from "../../jobs/pipeline/conclude.js";
import { generate } from "../../jobs/pipeline/generate.js";
import type { Outcome } from "../../jobs/pipeline/types.js";
import { checkName } from "../../jobs/rank/explain.js";
import type { Candidate, Result } from "../../jobs/rank/types.js";
import { InputError, refuse } from "../../problem/errors.js";
import { problemFrom } from "../../problem/read.js";
import { isMapping, keyIn } from "../../problem/text/plain-data.js";
import type { DrawnModel, Problem } from "../../problem/types.js";
import { isVerdict } from "../../search/adapt/adapt.js";
import { runClassical } from "../../verify/classical/run.js";
import { withValue } from "../host/data-paths.js";
import { borrow } from "./borrow.js";
import { classicalCells } from "./classical-columns.js";
import { alternativeIn } from "./kinds.js";
import { offersOf } from "./lend.js";
import { failedPoint, rounded, type ModelData, type PointJob, type PointOutput, type PointSummary } from "./types.js";

/** Bad input is the point's outcome; only a fault of the program rejects. */
export async function runPoint(job: PointJob): Promise<PointOutput> {
  try {
    return await design(job);
  } catch (error) {
    if (error instanceof InputError) return failedPoint(error.message.replace(/\n {2}/g, ". ").replace(/\n/g, "; "));
    throw error;
  }
}

async function design(job: PointJob): Promise<PointOutput> {
  const { data, files, record, held, revisit } = job;
  const readFile = (name: string): Uint8Array =>
    Object.hasOwn(files, name) ? Buffer.from(files[name], "base64") : refuse(`the file ${name} cannot be read`);
  const problem = problemFrom(data, { readFile });
  if (!revisit) {
    const outcome = await (held ? checkModels : generate)(problem, { verify: record.includes("verify") });
    return outputOf(job, outcome, []);
  }
  const stored = storedResult(revisit.result);
  const field = analyseElastic(problem);
  const read = (model: ModelData): DrawnModel =>
    problemFrom(withValue(data, "models", [model]), { readFile }).models[0];
  const { own, loans } = await borrow({ job, problem, field, read }, stored.candidates, revisit);
  const candidates = [...own, ...loans.map(({ candidate }) => candidate)];
  const result = await explained(problem, { ...stored, candidates: ranked(problem, candidates) });
  return outputOf(
    job,
    { problem, field, result },
    loans.map(({ model }) => model),
  );
}

/** JSON has no Infinity, which is the utilisation of a check that finds no resistance. */
function storedResult(text: string): Result {
  try {
    return JSON.parse(text, (key, value) => (key === "utilisation" && value === null ? Infinity : value));
  } catch {
    return refuse("its result.json is missing or damaged", "Remove the point's folder, so that it is computed again");
  }
}

function outputOf(
  job: PointJob,
  { problem, field, result }: Omit<Outcome, "densities">,
  borrowed: ModelData[],
): PointOutput {
  const [first] = result.candidates;
  const summary = first?.valid ? validSummary(first, result) : invalidSummary(first, result.advice);
  const classical = job.record.includes("classical") ? runClassical(problem, field) : undefined;
  const alternatives = job.alternatives?.map((alternative) => {
    const found = alternativeIn(result.candidates, alternative);
    return found?.valid
      ? validSummary(found, result)
      : invalidSummary(found, found ? [] : ["There is no such design."]);
  });
  return {
    summary: { ...summary, ...(classical && classicalCells(classical)) },
    ...(alternatives?.length && { alternatives }),
    ...(job.lends && { trusses: { borrowed, offered: offersOf(job, problem, result.candidates) } }),
    files: {
      "problem.json": `${JSON.stringify(withBorrowed(job.data, problem, borrowed), null, 2)}\n`,
      "result.json": `${JSON.stringify(result)}\n`,
      ...(classical && { "classical.json": `${JSON.stringify(classical)}\n` }),
      ...(first && { "design.svg": candidateSvg(problem, first) }),
    },
  };
}

/** The problem's data with more models after its own, each under a name that is free. */
function withBorrowed(data: unknown, { models }: Problem, borrowed: readonly ModelData[]): unknown {
  if (borrowed.length === 0 || !isMapping(data)) return data;
  const names = range(models.length + borrowed.length)
    .map((n) => `borrowed ${n + 1}`)
    .filter((name) => !models.some((model) => model.name === name));
  const own = [data[keyIn(data, "models") ?? "models"] ?? []].flat();
  return withValue(data, "models", [...own, ...borrowed.map((model, i) => ({ ...model, name: names[i] }))]);
}

function validSummary(best: Candidate, { warnings, designLoad }: Result): PointSummary {
  const { steel, capacity, members, governing, fit, verification } = best;
  const short = verification && verification.loadFactor < 1;
  const flags = [
    ...(short ? [verification.limitFound ? "FAILS VERIFICATION" : "NOT VERIFIED"] : []),
    ...fit.bareZones.map(({ name }) => `leaves bare: ${name}`),
  ];
  return {
    status: "valid",
    steel_kg: rounded(steel.total),
    capacity: rounded(capacity),
    members: members.length,
    governing: checkName(governing),
    message: [...flags, ...warnings].join("; "),
    capacity_kN: rounded(capacity * designLoad),
    tie_kg: rounded(steel.tie),
    tie_work_kNm: rounded(steel.tieWork),
    fit: rounded(fit.score),
    fittings_kg: rounded(steel.fittings),
    cost: rounded(best.cost.total),
    verified: verification && rounded(verification.loadFactor),
    verified_limit: verification && (verification.limitFound ? "found" : "not found"),
    verified_mode: verification?.mode,
    origin: best.origin,
  };
}

/** A design that fails gets no weight or capacity, so that no one averages them in. */
function invalidSummary(nearest: Candidate | undefined, advice: readonly string[]): PointSummary {
  const message = [...(nearest?.warnings.filter(isVerdict) ?? []), ...advice].join(" ");
  return { status: "invalid", governing: nearest && checkName(nearest.governing), message };
}
