import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { loadStudy } from "../../../src/node/sweep/study.js";
import { runSweep } from "../../../src/node/sweep/sweep.js";
import { folderWith } from "../../support/command.js";
import { studyFolder, tableRows, tableText } from "../../support/sweeps.js";

/** The files that a spreadsheet has open, which Windows lets no other program change. */
const locked = vi.hoisted(() => new Set());
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const guarded =
    (syscall, place) =>
    (...args) => {
      if (!locked.has(basename(args[place]))) return fs[syscall](...args);
      throw Object.assign(new Error("EBUSY"), { code: "EBUSY", syscall, path: args[place] });
    };
  const places = Object.entries({ appendFileSync: 0, renameSync: 1, rmSync: 0 });
  return { ...fs, ...Object.fromEntries(places.map(([syscall, place]) => [syscall, guarded(syscall, place)])) };
});
afterEach(() => locked.clear());

const study = loadStudy(join(studyFolder({ vary: { thickness: [300, 400, 500] } }), "study.json"));
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const tables = (folder) => readdirSync(folder).filter((name) => name.endsWith(".csv"));

function run(folder, afterEachPoint = () => {}) {
  async function execute(jobs, save) {
    for (const { index } of jobs) {
      save(index, { summary: { status: "invalid", message: "Ø16 at 45°" }, files: {} });
      afterEachPoint();
    }
  }
  return runSweep(study, { folder, execute, signal: new AbortController().signal });
}

test("only the copy for spreadsheets has a byte-order mark, and one that the user saved is kept", async () => {
  const folder = folderWith();
  expect(await run(folder)).toMatchObject({ table: "results.csv", warnings: [] });
  const [plain, marked] = ["results.csv", "results-spreadsheet.csv"].map((name) => readFileSync(join(folder, name)));
  expect(plain.toString()).toMatch(/^thickness,.*Ø16 at 45°/s);
  expect([...marked]).toEqual([0xef, 0xbb, 0xbf, ...plain]);
  writeFileSync(join(folder, "results-spreadsheet.csv"), "my sums");
  expect((await run(folder)).warnings).toEqual([expect.stringContaining("results-spreadsheet.kept-1.csv")]);
  expect(read(folder, "results-spreadsheet.kept-1.csv")).toBe("my sums");
});

test("a table that is locked in mid-study ends nothing, and is renewed once it is free", async () => {
  const [free, folder] = [folderWith(), folderWith()];
  await run(free);
  const report = await run(folder, () => locked.add("results.csv"));
  expect(report).toMatchObject({ computed: 3, table: "results-new.csv" });
  expect(report.warnings).toEqual([expect.stringMatching(/^results.csv is out of date.*file open.*results-new.csv/)]);
  expect(tableRows(folder)).toHaveLength(1);
  expect(read(folder, "results-new.csv")).toBe(tableText(free));

  locked.add("results-new.csv").add("results-spreadsheet.csv");
  const { table, warnings } = await run(folder);
  expect([read(folder, table), warnings.length]).toEqual([tableText(free), 2]);

  locked.clear();
  expect(await run(folder)).toMatchObject({ computed: 0, table: "results.csv", warnings: [] });
  expect([tableText(folder), tables(folder)]).toEqual([tableText(free), tables(free)]);
});

test("a lock that has gone by the end of the study leaves no trace", async () => {
  const folder = folderWith();
  let done = 0;
  const report = await run(folder, () => (++done === 1 ? locked.add("results.csv") : locked.clear()));
  expect(report).toMatchObject({ table: "results.csv", warnings: [] });
  expect(tableRows(folder).map(({ point }) => point)).toEqual(["1", "2", "3"]);
});
