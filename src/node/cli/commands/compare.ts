import type { Command } from "commander";
import { withExamples } from "../options.js";
import { print, printJson } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("compare")
    .description("set two candidates of a saved result side by side")
    .argument("<result>", "a result.json")
    .argument("<first>", "a candidate's id, or its rank")
    .argument("<second>", "another")
    .option("--json", "print one JSON document on stdout and nothing else")
    .action(compare);
  withExamples(command, ["compare out/beam/result.json 1 3"]);
}

async function compare(file: string, first: string, second: string, { json }: { json?: boolean }): Promise<void> {
  const { loadResult } = await import("../../host/load-result.js");
  const { comparisonLines, comparisonOf } = await import("../design/comparison.js");
  const { displayIn } = await import("../../../problem/display.js");
  const comparison = comparisonOf(loadResult(file), [first, second]);
  if (json) printJson({ format: 1, ...comparison });
  else print(...comparisonLines(comparison, displayIn({ length: "mm", force: "kN", stress: "MPa" })));
}
