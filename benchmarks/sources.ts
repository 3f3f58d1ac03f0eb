// What each source of nodes gives: every test case is designed from all of them, and from each alone.
import { readdirSync } from "node:fs";
import { mean } from "d3";
import { weightOf } from "../src/design/figures.js";
import { generateFrom } from "../src/jobs/pipeline/generate.js";
import { loadProblem } from "../src/node/host/load-problem.js";

const CASES = "test/fixtures/cases";
/** By the start of their `origin`. */
const SOURCES = { all: "", "layout LP": "layout", trajectories: "stress", SIMP: "SIMP" };

export async function benchSources(): Promise<object> {
  const problems = readdirSync(CASES)
    .filter((file) => file.endsWith(".json"))
    .map((file) => loadProblem(`${CASES}/${file}`));
  const figures: Record<string, object> = {};
  for (const [name, start] of Object.entries(SOURCES)) {
    const lists = [];
    for (const problem of problems)
      lists.push((await generateFrom(problem, {}, ({ origin }) => origin.startsWith(start))).result.candidates);
    const weights = lists.map(([first]) => weightOf(first));
    figures[name] = {
      valid: lists.filter(([first]) => first.valid).length,
      geometricMeanKg: Math.exp(mean(weights, Math.log)!),
      members: mean(lists, ([first]) => first.members.length),
      bestTrussScore: mean(lists, (list) => Math.max(...list.map(({ fit }) => fit.trussScore))),
      weights,
      origins: lists.map(([first]) => first.origin),
    };
  }
  return figures;
}
