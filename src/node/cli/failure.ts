import { CommanderError } from "commander";
import { InputError } from "../../problem/errors.js";
import { InstallationError } from "../host/assets.js";
import { endWith } from "./exit.js";
import { note } from "./terminal.js";

export function reportFailure(error: unknown): void {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return endWith(error.exitCode === 0 ? "done" : "badInput");
  if (error instanceof InputError) {
    note(error.message);
    return endWith("badInput");
  }
  if (error instanceof InstallationError) {
    note(error.message);
    return endWith("internalFault");
  }
  note("Strutwork hit an internal fault. Please report it, with the input and these lines:");
  note(error instanceof Error ? (error.stack ?? error.message) : String(error));
  endWith("internalFault");
}

/** Left to Node, a stray error would exit with 1, which here means "no valid design". */
export function watchProcess(): void {
  process.on("uncaughtException", (error) => {
    reportFailure(error);
    process.exit();
  });
  for (const stream of [process.stdout, process.stderr]) {
    // A reader such as `head` may close the pipe early.
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
}
