import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { caseFile } from "../../support/cases.js";
import { folderWith, startStrutwork } from "../../support/command.js";

// Progress is shown only on a terminal, and tells when the search has found something.
vi.stubEnv("NODE_OPTIONS", "--import=data:text/javascript,process.stderr.isTTY=true");
vi.stubEnv("TERM", "xterm");
const PATIENT = { timeout: 200_000, interval: 10 };

async function interruptedIn(folder, threads) {
  const run = startStrutwork(
    folder,
    "generate",
    "beam.json",
    "--out",
    ".",
    "--ties",
    "orthogonal",
    "--threads",
    threads,
  );
  await expect.poll(() => run.stderr, PATIENT).toMatch(/ (4[5-9]|[5-8]\d)%/);
  run.child.kill("SIGINT");
  return run;
}

const beam = { "beam.json": caseFile("plain-beam") };
const read = (...path) => readFileSync(join(...path), "utf8");

test("Ctrl-C gives the best designs so far, marked in every output", async () => {
  const folder = folderWith(beam);
  const run = await interruptedIn(folder, "1");
  expect(await run.ended).toBe(130);
  expect(run.stdout).toMatch(/C1[^]*INTERRUPTED/);
  const { interrupted, candidates } = JSON.parse(read(folder, "result.json"));
  expect([interrupted, candidates[0].valid]).toEqual([true, true]);
  expect(read(folder, "report.html")).toContain("result of an interrupted search");
});

test("it leaves a whole earlier result as it was", async () => {
  const earlier = '{"format":1,"candidates":[]}';
  const folder = folderWith({ ...beam, "result.json": earlier });
  const run = await interruptedIn(folder, "2");
  expect(await run.ended).toBe(130);
  expect(read(folder, "result.json")).toBe(earlier);
  expect(JSON.parse(read(folder, "interrupted", "result.json")).interrupted).toBe(true);
  expect(run.stderr).toMatch(/earlier result.*is kept/);
});

test("a second Ctrl-C ends the process by the signal", async () => {
  const folder = folderWith(beam);
  const run = await interruptedIn(folder, "2");
  const pressing = setInterval(() => run.child.kill("SIGINT"), 20);
  await run.ended;
  clearInterval(pressing);
  expect(run.child.signalCode).toBe("SIGINT");
  expect(existsSync(join(folder, "result.json"))).toBe(false);
});
