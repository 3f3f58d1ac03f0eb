import { join, parse } from "node:path";
import { type Command, InvalidArgumentError } from "commander";

export interface OutputOptions {
  readonly json?: boolean;
  readonly out?: string;
}

/** Adds --json and --out. */
export function withOutputOptions(command: Command): Command {
  return command
    .option("--json", "print one JSON document on stdout and nothing else")
    .option("--out <dir>", "folder for the files (default: one under out/, named after the file)", folderName);
}

export function withExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((line) => `  strutwork ${line}`).join("\n")}`);
}

/** Such as out/beam-check for beam.yaml and the suffix "-check". */
export const defaultFolder = (file: string, suffix = ""): string => join("out", parse(file).name + suffix);

/** Where a command's files go. With --json alone it writes none. */
export function outputFolder(options: OutputOptions, file: string, suffix = ""): string | undefined {
  return options.out ?? (options.json ? undefined : defaultFolder(file, suffix));
}

/** A parser for a flag that takes a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text.trim()) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function folderName(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("Give the name of a folder.");
  return text;
}

export const threadCount = wholeNumber(1, 256);
