import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { caseFile } from "../../support/cases.js";
import { folderWith, strutwork } from "../../support/command.js";

test("--json prints every method, and writes nothing", () => {
  const folder = folderWith({ "wall.json": caseFile("storey-wall") });
  const { status, stdout } = strutwork(folder, "classical", "wall.json", "--json");
  const { format, methods } = JSON.parse(stdout);
  expect([status, format, methods.length]).toEqual([0, 1, 6]);
  expect(methods[0]).toMatchObject({ method: "lever-arm", applies: true, z: expect.closeTo(2540, -1) });
  expect(methods[5]).toEqual({ method: "flexure", applies: false, reason: "the file gives no reinforcement" });
  expect(readdirSync(folder)).toEqual(["wall.json"]);
});

test("prints the working and the reasons, and writes the plots", () => {
  const folder = folderWith({ "wall.json": caseFile("door-wall") });
  const { stdout } = strutwork(folder, "classical", "wall.json", "--out", "hand");
  expect(stdout).toMatch(/left end +841 +0 +399/);
  expect(stdout).toContain('lever-arm: load "WL1" does not act straight down');
  const files = ["classical.json", "elastic-steel-horizontal.svg", "elastic-steel-vertical.svg", "interaction.svg"];
  expect(readdirSync(join(folder, "hand"))).toEqual(expect.arrayContaining(files));
});

test("ends with 1 where every method fails, and says what would help", () => {
  const wall = { ...caseFile("storey-wall"), combinations: { ULS: { G: 14, Q: 15 } } };
  const { status, stdout } = strutwork(folderWith({ "wall.json": wall }), "classical", "wall.json");
  expect(status).toBe(1);
  expect(stdout).toMatch(/FAILS: bearing of A.*widen the plate/);
});
