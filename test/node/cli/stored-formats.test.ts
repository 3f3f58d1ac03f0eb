// test/fixtures/format-1 was written by the first release. It is never rewritten: later releases must open it as it is.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT, strutwork } from "../../support/command.js";
import { tableRows } from "../../support/sweeps.js";

function storedFolder() {
  const folder = folderWith();
  cpSync(join(ROOT, "test/fixtures/format-1"), folder, { recursive: true });
  return folder;
}

test("a result of format 1 can be compared", () => {
  const { status, stdout } = strutwork(storedFolder(), "compare", "sweep/points/000001/result.json", "C1", "C2");
  expect(status).toBe(0);
  expect(stdout).toMatch(/Design load \(kN\)\s+1500\s+1500/);
});

test("a sweep folder of format 1 opens whole, whichever version began it", () => {
  const folder = storedFolder();
  const manifest = join(folder, "sweep/sweep-manifest.json");
  writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, "utf8")), strutwork: "0.0.1" }));
  const before = tableRows(join(folder, "sweep"));
  const { status, stderr } = strutwork(folder, "sweep", "study.json", "--out", "sweep");
  expect(status).toBe(0);
  expect(stderr).toMatch(/begun by Strutwork 0\.0\.1/);
  expect([...tableRows(join(folder, "sweep"))]).toMatchObject([...before]);
  expect(before.map((row) => row.status)).toEqual(["valid", "error"]);
});
