import type { Command } from "commander";
import { designCommand } from "../design/command.js";
import { withExamples } from "../options.js";

export function register(program: Command): void {
  const command = designCommand(program, "check").description(
    "detail, check and rank the trusses drawn under `models`",
  );
  withExamples(command, ["check beam.yaml", "check beam.yaml --verify --compare 1,2"]);
}
