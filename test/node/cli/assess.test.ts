import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { caseFile } from "../../support/cases.js";
import { folderWith, strutwork } from "../../support/command.js";

const bar = {
  path: [
    [50, 100],
    [4350, 100],
  ],
  area: 600,
  ends: ["plate", "plate"],
};
const files = {
  "built.json": { ...caseFile("plain-beam"), reinforcement: [bar] },
  "bare.json": caseFile("plain-beam"),
};

test("--json gives the two load factors, and writes nothing", () => {
  const folder = folderWith(files);
  const { status, stdout, stderr } = strutwork(folder, "assess", "built.json", "--mean", "--json");
  const { format, lowerBound, nonlinear } = JSON.parse(stdout);
  // The tie's yield force on a lever arm of about 1880 mm, with each half of the load this far from the middle.
  const factor = (offset) => (600 * 0.42 * 1880) / (750 * (2000 - offset));
  expect([status, format]).toEqual([0, 1]);
  expect(lowerBound / factor(125)).toBeCloseTo(0.97, 1);
  // A rigid plate comes to bear on its edges.
  expect(nonlinear / factor(250)).toBeCloseTo(1, 1);
  expect(stderr).toMatch(/warning: No mesh is given/);
  expect(readdirSync(folder)).toHaveLength(2);
}, 120_000);

test("a member that is too weak is said to be, and is drawn", () => {
  const folder = folderWith(files);
  expect(strutwork(folder, "assess", "built.json", "--out", "here").stdout).toMatch(/DOES NOT CARRY ITS LOADS/);
  const written = ["assessment.json", "failure.svg", "load-deflection.svg", "lower-bound.svg"];
  expect(readdirSync(join(folder, "here"))).toEqual(expect.arrayContaining(written));
}, 120_000);

test("a file without steel is bad input", () => {
  const { status, stderr } = strutwork(folderWith(files), "assess", "bare.json");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/bare.json: reinforcement: there is no steel/)]);
}, 120_000);
