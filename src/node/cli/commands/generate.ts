import type { Command } from "commander";
import { designCommand } from "../design/command.js";
import { withExamples } from "../options.js";

const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function register(program: Command): void {
  const command = designCommand(program, "generate")
    .description("find, detail, check and rank strut-and-tie designs")
    .optionsGroup("Steering the search (each replaces its key under `search`; sizes are in the file's units):")
    .option("--ties <layouts>", "any of orthogonal, diagonal and free, with commas (default: all three)", gather)
    .option("--candidates <count>", "most alternatives to list (default: 8)")
    .option("--max-members <count>", "most members in a truss")
    .option("--min-length <length>", "least length of a member")
    .option("--avoid <x,y,width,height>", "one more rectangle that ties keep out of; may be repeated", gather)
    .option("--seed <number>", "seed of the search (default: 1)")
    .option("--effort <level>", "quick, normal or thorough (default: normal)");
  withExamples(command, [
    "generate beam.yaml",
    "generate beam.yaml --ties orthogonal --max-members 15 --out results",
    "generate beam.yaml --verify --rank-by verified --compare 1,2",
    "generate beam.yaml --json > result.json",
  ]);
}
