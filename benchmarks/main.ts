import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { benchExperiments } from "./experiments/run.js";
import { writeGallery } from "./gallery.js";
import { benchMbb } from "./mbb.js";
import { benchSources } from "./sources.js";
import { benchSteadiness, STEADINESS_STUDIES } from "./steadiness.js";
import { SUITES } from "./suites.js";

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above zero.");
  return Number(text);
}

const print = (figures: object): void => console.log(JSON.stringify(figures, null, 2));
const program = new Command("bench");
program
  .command("mbb")
  .argument("<nx>", "squares along", count)
  .argument("<ny>", "squares up", count)
  .action((nx, ny) => print(benchMbb(nx, ny)));
program
  .command("experiments")
  .argument("<table>", "a CSV file of deep-beam tests")
  .option("--every <count>", "take every so many rows", count, 1)
  .option("--out <dir>", "folder for the plot and each row's figures", "out/experiments")
  .action(async (table, options) => print(await benchExperiments(table, options)));
program.command("sources").action(async () => print(await benchSources()));
program
  .command("steadiness")
  .addArgument(new Argument("[studies...]", "default: all").choices(STEADINESS_STUDIES))
  .option("--threads <count>", "points to compute at once", count, 2)
  .action((studies, { threads }) => print(benchSteadiness(studies, threads)));
program.command("gallery").action(writeGallery);
for (const name of [...Object.keys(SUITES), "all"]) {
  program
    .command(name)
    .option("--baseline <script>", "report ratios against this CHOLMOD and SciPy script")
    .option("--points <count>", "points in the long sweep", count, 1000)
    .action((options) => {
      const scratch = mkdtempSync(join(tmpdir(), "strutwork-bench-"));
      try {
        const chosen = Object.entries(SUITES).filter(([key]) => name === "all" || key === name);
        print(Object.fromEntries(chosen.map(([key, suite]) => [key, suite({ ...options, scratch })])));
      } finally {
        rmSync(scratch, { recursive: true });
      }
    });
}
await program.parseAsync();
