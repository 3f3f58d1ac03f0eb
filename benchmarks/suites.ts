import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { analyseElastic } from "../src/field/elasticity/analyse.js";
import { problemFrom } from "../src/problem/read.js";
import { large } from "./large.js";
import { benchMbb, secondsOf } from "./mbb.js";
import { runBaseline, runCommand } from "./measure.js";

interface Settings {
  readonly baseline?: string;
  readonly points: number;
  readonly scratch: string;
}

const CASES = fileURLToPath(new URL("../test/fixtures/cases", import.meta.url));
const OPENING_BEAM = join(CASES, "opening-beam.json");

function solver({ baseline }: Settings): object {
  return [
    [300, 100],
    [600, 200],
  ].map(([nx, ny]) => {
    const own = benchMbb(nx, ny);
    const peer = baseline ? runBaseline(baseline, nx, ny) : undefined;
    return { nx, ny, ...own, baseline: peer, ratio: peer && own.seconds / peer.cholmodSeconds };
  });
}

function job({ baseline, scratch }: Settings): object {
  const budget = baseline ? 100 * runBaseline(baseline, 150, 50).scipySeconds : undefined;
  const cases = readdirSync(CASES)
    .filter((name) => name.endsWith(".json"))
    .map((name) => {
      const run = runCommand("generate", join(CASES, name), "--out", join(scratch, name));
      return { name, ...run, ratio: budget && run.seconds / budget };
    });
  return { budget, cases };
}

function scaling({ scratch }: Settings): object {
  const data = JSON.parse(readFileSync(OPENING_BEAM, "utf8"));
  const [usual, fine] = [1, 10].map((refinement) => {
    const refined = { ...data, analysis: { ...data.analysis, refinement } };
    const file = join(scratch, `refinement-${refinement}.json`);
    writeFileSync(file, JSON.stringify(refined));
    const problem = problemFrom(refined);
    // The first analysis also warms up the compiler.
    const nodes = analyseElastic(problem).mesh.points.length / 2;
    return {
      nodes,
      analysis: secondsOf(() => analyseElastic(problem)),
      generate: runCommand("generate", file, "--out", `${file}.out`).seconds,
    };
  });
  const exponent = (key: "analysis" | "generate"): number =>
    Math.log(fine[key] / usual[key]) / Math.log(fine.nodes / usual.nodes);
  return { usual, fine, exponents: { analysis: exponent("analysis"), generate: exponent("generate") } };
}

function sweep({ points, scratch }: Settings): object {
  const study = (steps: number, threads: number, search: object = {}): ReturnType<typeof runCommand> => {
    const file = join(scratch, `sweep-${steps}-${threads}-${Object.keys(search).length}.json`);
    const problem = JSON.parse(readFileSync(join(CASES, "plain-beam.json"), "utf8"));
    writeFileSync(`${file}.problem.json`, JSON.stringify({ ...problem, search }));
    writeFileSync(
      file,
      JSON.stringify({
        problem: `${file}.problem.json`,
        vary: { "concrete.fc": { from: 30, to: 50, steps } },
        neighbours: false,
      }),
    );
    return runCommand("sweep", file, "--threads", `${threads}`, "--out", `${file}.out`);
  };
  const [one, two] = [1, 2].map((threads) => study(100, threads));
  const [short, long] = [Math.ceil(points / 10), points].map((steps) =>
    study(steps, 2, { effort: "quick", ties: ["orthogonal"] }),
  );
  return { one, two, short, long, speedUp: one.seconds / two.seconds, memoryGrowth: long.peakMb / short.peakMb };
}

export const SUITES = { solver, job, large, scaling, sweep };
