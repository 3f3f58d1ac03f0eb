// The bookkeeping of a sweep, with an executor that makes up each point's figures from its values.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadStudy } from "../../../src/node/sweep/study.js";
import { runSweep } from "../../../src/node/sweep/sweep.js";
import { failedPoint } from "../../../src/node/sweep/types.js";
import { folderWith } from "../../support/command.js";
import { studyFolder, tableRows, tableText } from "../../support/sweeps.js";

const GRID = { vary: { thickness: [300, 400, 500], cover: [30, 40] } };

function outputOf({ data: { thickness, cover } }) {
  if (thickness === 400 && cover === 40) return failedPoint("=1+1, said the name");
  return { summary: { status: "valid", steel_kg: thickness + cover, capacity_kN: 5 * thickness }, files: {} };
}

/** Computes the last point first, and stops after `most`. Gives the points that it computed. */
async function run(folder, { sweep = GRID, beam, most = Infinity, retryErrors } = {}) {
  const computed = [];
  const execute = async (jobs, save) => {
    for (const job of [...jobs].reverse().slice(0, most)) {
      computed.push(job.index);
      save(job.index, outputOf(job));
    }
  };
  const study = loadStudy(join(studyFolder(sweep, beam), "study.json"));
  await runSweep(study, { folder, execute, retryErrors, signal: new AbortController().signal });
  return computed;
}

test("the table has a row a point, in order, and text stays text", async () => {
  const folder = folderWith();
  await run(folder);
  const rows = tableRows(folder);
  expect(rows.columns.slice(0, 8).join()).toBe("thickness,cover,status,steel_kg,capacity,members,governing,message");
  expect(rows.map((row) => row.steel_kg)).toEqual(["330", "340", "430", "", "530", "540"]);
  expect(rows[3]).toMatchObject({ status: "error", point: "4", message: "'=1+1, said the name" });
});

test("a resumed sweep computes only what is missing or damaged, and ends with the same table", async () => {
  const [whole, resumed] = [folderWith(), folderWith()];
  await run(whole);
  expect(await run(resumed, { most: 3 })).toEqual([5, 4, 3]);
  expect(tableRows(resumed).map((row) => row.point)).toEqual(["4", "5", "6"]);
  writeFileSync(join(resumed, "points/000006/point.json"), '{"format": 1, "summ');
  expect(await run(resumed)).toEqual([5, 2, 1, 0]);
  expect(tableText(resumed)).toBe(tableText(whole));
  expect(await run(resumed)).toEqual([]);
  expect(await run(resumed, { retryErrors: true })).toEqual([3]);
});

test.each([
  ["points", { sweep: { vary: { ...GRID.vary, cover: [30, 45] } } }],
  ["problem", { beam: { concrete: { fc: 35 } } }],
  ["problem", { sweep: { ...GRID, set: { "search.seed": 2 } } }],
  ["record", { sweep: { ...GRID, record: ["verify"] } }],
])("a study with other %s is refused, and the folder left as it was", async (part, other) => {
  const folder = folderWith();
  await run(folder, { most: 2 });
  const before = tableText(folder);
  await expect(run(folder, other)).rejects.toThrow(`different study (what differs: ${part})`);
  expect(tableText(folder)).toBe(before);
});

test.each([
  [{ "results.csv": "mine" }, "results.csv that belongs to no known study"],
  [{ "sweep-manifest.json": { format: 2 } }, "is in format 2"],
])("a folder with %j is refused", async (files, message) => {
  const folder = folderWith(files);
  await expect(run(folder)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual(Object.keys(files));
});

test("a sweep file named sweep.json may share the folder with its results", async () => {
  const folder = folderWith({ "sweep.json": { problem: "beam.json", ...GRID } });
  expect(await run(folder)).toHaveLength(6);
  expect(JSON.parse(readFileSync(join(folder, "sweep.json"), "utf8")).vary).toEqual(GRID.vary);
});

test.each([
  [{ vary: { thickness: [300, 500] } }, ["capacity", "steel"], "Thickness (mm)"],
  [GRID, ["capacity", "steel"], "No valid design found"],
  [{ ...GRID, method: "latin-hypercube", samples: 6 }, ["steel-by-cover", "steel-by-thickness"], "Thickness (mm)"],
])("the plots of %j", async (sweep, names, text) => {
  const folder = folderWith();
  await run(folder, { sweep });
  const plots = readdirSync(folder).filter((name) => name.endsWith(".svg"));
  expect(plots).toEqual([...names, "steel-against-capacity"].map((name) => `${name}.svg`).sort());
  expect(readFileSync(join(folder, `${names[1]}.svg`), "utf8")).toContain(text);
});
