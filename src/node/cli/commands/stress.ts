import { type Command, InvalidArgumentError } from "commander";
import type { Vec } from "../../../math/geometry/vector.js";
import { type OutputOptions, withExamples, withOutputOptions } from "../options.js";

export function register(program: Command): void {
  const command = program
    .command("stress")
    .description("find the elastic stress field alone: reactions, peak stresses and trajectories")
    .argument("<file>", "the problem file, YAML or JSON")
    .option("--probe <x,y>", "give the stresses at a point, in the file's unit of length; may be repeated", addPoint)
    .action(async (file: string, options: OutputOptions & { probe?: Vec[] }) => {
      const { runStress } = await import("../stress.js");
      await runStress(file, options.probe ?? [], options);
    });
  withExamples(withOutputOptions(command), [
    "stress beam.yaml",
    "stress beam.yaml --probe 1170,20 --probe 600,600 --json",
  ]);
}

function addPoint(text: string, earlier: readonly Vec[] = []): Vec[] {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
  if (numbers.length === 2 && numbers.every(Number.isFinite)) return [...earlier, [numbers[0], numbers[1]]];
  throw new InvalidArgumentError("Give two numbers with a comma between them, such as 1170,20.5.");
}
