// In: a command line. Out: files, a table or JSON, and an exit code. The work is done by jobs/ and verify/.
import { Command } from "commander";
import { version } from "../../../package.json";
import { claimProcess } from "../host/memory.js";
import { register as assess } from "./commands/assess.js";
import { register as check } from "./commands/check.js";
import { register as classical } from "./commands/classical.js";
import { register as compare } from "./commands/compare.js";
import { register as generate } from "./commands/generate.js";
import { register as newFile } from "./commands/new.js";
import { register as serve } from "./commands/serve.js";
import { register as stress } from "./commands/stress.js";
import { register as sweep } from "./commands/sweep.js";
import { register as worker } from "./commands/worker.js";
import { tuneCompiler } from "./compiler.js";
import { reportFailure, watchProcess } from "./failure.js";
import { withExamples } from "./options.js";
import { note } from "./terminal.js";

const program = new Command("strutwork")
  .description("Strut-and-tie design of reinforced-concrete deep beams, walls and disturbed regions.")
  .version(version)
  .showHelpAfterError("Add --help for the options and examples.")
  .configureOutput({ outputError: (text) => note(text.trimEnd()) })
  .exitOverride();

// The commands, in the order that --help lists them.
newFile(program);
generate(program);
check(program);
compare(program);
stress(program);
assess(program);
classical(program);
serve(program);
sweep(program);
worker(program);

withExamples(program, [
  "new deep-beam",
  "generate beam.yaml",
  "generate beam.yaml --ties orthogonal --verify --out results",
  "sweep study.yaml",
]).addHelpText(
  "after",
  "\nExit codes: 0 done, 1 no valid design found, 2 bad input, 3 internal fault, 130 interrupted.",
);

tuneCompiler();
claimProcess();
watchProcess();
await program.parseAsync().catch(reportFailure);
