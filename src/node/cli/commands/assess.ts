import type { Command } from "commander";
import { type OutputOptions, withExamples, withOutputOptions } from "../options.js";

export function register(program: Command): void {
  const command = program
    .command("assess")
    .description("find the capacity of an existing member with its given reinforcement and mesh")
    .argument("<file>", "the problem file, YAML or JSON")
    .option("--mean", "take the strengths as measured, and drop all safety factors")
    .action(async (file: string, options: OutputOptions & { mean?: boolean }) => {
      const { runAssess } = await import("../assess.js");
      await runAssess(file, options);
    });
  withExamples(withOutputOptions(command), ["assess cored-beam.yaml", "assess specimen.yaml --mean --json"]);
}
