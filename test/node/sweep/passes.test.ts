// The later passes, with an executor for which a truss is a number: its weight at any point.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3";
import { expect, test } from "vitest";
import { dimensionOf } from "../../../src/node/sweep/labels.js";
import { neighbourhoodOf } from "../../../src/node/sweep/neighbours.js";
import { loadStudy } from "../../../src/node/sweep/study.js";
import { runSweep } from "../../../src/node/sweep/sweep.js";
import { failedPoint } from "../../../src/node/sweep/types.js";
import { folderWith } from "../../support/command.js";
import { studyFolder, tableRows, tableText } from "../../support/sweeps.js";

const LINE = { vary: { thickness: { from: 300, to: 370, steps: 8 } } };
const FOUND = [50, 70, 60, 90, 80, 95, 85, 40];
const studyOf = (sweep, beam = {}) => loadStudy(join(studyFolder(sweep, beam), "study.json"));

/** A point may take one truss a pass from its neighbours, at 1 kg more than they have it. */
function outputOf({ index, revisit, lends, alternatives }) {
  const offers = (revisit?.offers ?? []).map(({ kg }) => kg + 1);
  const kg = Math.min(FOUND[index], ...(revisit?.borrowed ?? []).map((model) => model.kg), ...offers);
  return {
    summary: { status: "valid", steel_kg: kg },
    alternatives: alternatives.map((_, i) => ({ status: "valid", steel_kg: kg + i, capacity_kN: 1 })),
    trusses: lends ? { borrowed: kg < FOUND[index] ? [{ kg }] : [], offered: [{ kg }] } : undefined,
    files: {},
  };
}

/** Stops after `most` jobs. */
async function run(folder, { sweep = LINE, most = Infinity, backward = false, failing, retryErrors } = {}) {
  let jobsDone = 0;
  const execute = async (jobs, save) => {
    for (const job of backward ? [...jobs].reverse() : jobs) {
      if (jobsDone++ >= most) return;
      save(job.index, failing?.(job) ? failedPoint("timed out") : outputOf(job));
    }
  };
  const report = await runSweep(studyOf(sweep), { folder, execute, retryErrors, signal: new AbortController().signal });
  return { ...report, jobsDone, steel: tableRows(folder).map((row) => Number(row.steel_kg)) };
}
const SETTLED = [47, 46, 45, 44, 43, 42, 41, 40];

test("the best truss travels the whole axis, in any order of work, and a second run computes nothing", async () => {
  const folder = folderWith();
  expect(await run(folder)).toMatchObject({ steel: SETTLED, finished: true, warnings: [] });
  expect((await run(folderWith(), { backward: true })).steel).toEqual(SETTLED);
  expect(await run(folder)).toMatchObject({ steel: SETTLED, jobsDone: 0 });
});

test("a run that is stopped every few jobs ends with the same records", async () => {
  const [whole, resumed] = [folderWith(), folderWith()];
  const { jobsDone } = await run(whole);
  let runs = 1;
  while (!(await run(resumed, { most: 3, backward: runs % 2 === 0 })).finished) runs++;
  expect(runs).toBe(Math.ceil(jobsDone / 3));
  expect(tableText(resumed)).toBe(tableText(whole));
  const record = (folder) => readFileSync(join(folder, "points/000003/passes.json"), "utf8");
  expect(record(resumed)).toBe(record(whole));
});

test.each([
  ["its search", ({ index, revisit }) => index === 7 && !revisit, "0 points"],
  ["a later pass", ({ index, revisit }) => index === 4 && revisit, "point 5: timed out"],
])("a point that failed in %s is made good by a retry", async (_, failing, warning) => {
  const folder = folderWith();
  const failed = await run(folder, { failing });
  expect(failed.steel[0]).toBe(50);
  expect(failed.warnings.join() || "0 points").toContain(warning);
  expect(await run(folder, { retryErrors: true })).toMatchObject({ steel: SETTLED, warnings: [] });
});

test("they can be switched off, and a folder from before them carries on without", async () => {
  const [off, old] = [folderWith(), folderWith()];
  expect((await run(off, { sweep: { ...LINE, neighbours: false } })).steel).toEqual(FOUND);
  await expect(run(off)).rejects.toThrow("what differs: neighbours");
  await run(old, { sweep: { ...LINE, neighbours: false }, most: 3 });
  const manifest = JSON.parse(readFileSync(join(old, "sweep-manifest.json"), "utf8"));
  delete manifest.study.neighbours;
  writeFileSync(join(old, "sweep-manifest.json"), JSON.stringify(manifest));
  expect(await run(old)).toMatchObject({ steel: FOUND, warnings: [expect.stringContaining("carries on without")] });
});

test("alternatives get a row and a line each", async () => {
  const folder = folderWith();
  await run(folder, { sweep: { ...LINE, alternatives: ["first", "Simplest"], labels: { thickness: "Web <t>" } } });
  const rows = csvParse(readFileSync(join(folder, "alternatives.csv"), "utf8"));
  expect(rows.slice(0, 3).map((row) => [row.thickness, row.alternative, row.steel_kg].join())).toEqual([
    "300,first,47",
    "300,Simplest,48",
    "310,first,46",
  ]);
  const plot = readFileSync(join(folder, "alternatives-steel.svg"), "utf8");
  for (const text of ["Simplest", "Steel (kg)"]) expect(plot).toContain(text);
  expect(plot).toMatch(/Web &(lt|#60);t.* \(mm\)/);
});

test("neighbours lie along each axis by value, past a point that takes no part, and never across the search's keys", () => {
  const study = studyOf({ vary: { "search.seed": [1, 2], thickness: [300, 500, 400], cover: [30, 40] } });
  const all = [...study.points.keys()];
  expect(neighbourhoodOf(study, all).neighbours.slice(0, 6)).toEqual([
    [1, 4],
    [0, 5],
    [3, 4],
    [2, 5],
    [0, 2, 5],
    [1, 3, 4],
  ]);
  expect(neighbourhoodOf(study, all.toSpliced(4, 1)).neighbours[0]).toEqual([1, 2]);
});

test("in a hypercube, each point has its four nearest", () => {
  const span = { from: 30, to: 40 };
  const study = studyOf({ method: "latin-hypercube", samples: 40, vary: { cover: span, "concrete.fc": span } });
  const all = [...study.points.keys()];
  const gap = (a, b) => Math.hypot(...study.points[a].map((value, axis) => value - study.points[b][axis]));
  const nearest = all.map((a) => all.toSorted((b, c) => gap(a, b) - gap(a, c)).slice(1, 5));
  const expected = all.map((a) => all.filter((b) => nearest[a].includes(b) || nearest[b].includes(a)));
  expect(neighbourhoodOf(study, all).neighbours).toEqual(expected);
});

test.each([
  ["loads.P.force.1", [-100, -200], {}, "Load P force y (kN)"],
  ["supports.0.at.0", [200, 250], {}, "Support 1 position x (mm)"],
  ["outline.rect.width", ["4.4 m", "4.5 m"], {}, "Outline width (m)"],
  ["concrete.fc", [4, 5], { units: { stress: "ksi" }, steel: { fy: 60 } }, "Concrete strength fc (ksi)"],
  ["search.seed", [1, 2], {}, "Search seed"],
  ["code", ["ec2-2004", "aci318-19"], {}, "Code"],
])("the axis of %s has a name and its unit", (path, values, beam, label) =>
  expect(dimensionOf(studyOf({ vary: { [path]: values } }, beam), 0).label).toBe(label),
);

test.each([
  [{ hold: "frist" }, 'hold.0: "frist" is neither a drawn model nor a kind'],
  [{ hold: ["first", "first"] }, 'two topologies named "first"'],
  [{ hold: "first", neighbours: true }, "neighbours: would change the topology"],
  [{ hold: { result: "beam.json" } }, "this is not a whole result"],
  [{ alternatives: ["case 1"] }, 'alternatives.0: "case 1" is neither'],
  [{ labels: { cover: "Cover" } }, 'labels.cover: "cover" is not under vary'],
])("%j is refused", (keys, message) => expect(() => studyOf({ ...LINE, ...keys })).toThrow(message));
