import type { Command } from "commander";
import { type OutputOptions, withExamples, withOutputOptions } from "../options.js";

export function register(program: Command): void {
  const command = program
    .command("classical")
    .description("run the hand methods that apply, as cross-checks, and say why the others do not")
    .argument("<file>", "the problem file, YAML or JSON")
    .action(async (file: string, options: OutputOptions) => {
      const { runHandMethods } = await import("../classical.js");
      runHandMethods(file, options);
    });
  withExamples(withOutputOptions(command), ["classical wall.yaml", "classical wall.yaml --json"]);
}
