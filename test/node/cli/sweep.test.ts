import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { startStrutwork, strutwork } from "../../support/command.js";
import { studyFolder, tableRows, tableText } from "../../support/sweeps.js";

const folder = studyFolder({
  vary: { "loads.0.force.1": [-1000, "heavy", -1200, -1500], "loads.0.width": [500, 500, 100, 500] },
  method: "linked",
  neighbours: false,
});
const sweep = (out, ...flags) => ["sweep", "study.json", "--json", "--out", out, ...flags];
let whole;
beforeAll(() => void (whole = strutwork(folder, ...sweep("whole", "--threads", "2"))));

test("each point is designed and recorded, whatever becomes of the others", () => {
  expect(whole.status).toBe(0);
  expect(JSON.parse(whole.stdout)).toMatchObject({ points: 4, valid: 2, invalid: 1, error: 1, remaining: 0 });
  const rows = tableRows(join(folder, "whole"));
  expect(rows.map((row) => row["loads.0.force.1"])).toEqual(["-1000", "heavy", "-1200", "-1500"]);
  expect(rows.map((row) => row.status)).toEqual(["valid", "error", "invalid", "valid"]);
  expect(rows[1].message).toContain("loads.0.force.1");
  expect(Number(rows[3].tie_work_kNm)).toBeGreaterThan(Number(rows[0].tie_work_kNm));
  const stored = JSON.parse(readFileSync(join(folder, "whole/points/000004/result.json"), "utf8"));
  expect(Number(rows[3].capacity_kN)).toBeCloseTo(1500 * rows[3].capacity, 1);
  expect(stored.designLoad).toBe(1500);
  expect(Number(rows[3].steel_kg)).toBeCloseTo(stored.candidates[0].steel.total, 2);
});

test("after Ctrl-C, and after a kill, it resumes with nothing lost or computed twice", async () => {
  const out = join(folder, "resumed");
  const written = (point) => statSync(join(out, `points/00000${point}/result.json`)).mtimeMs;
  async function stopAfter(rows, signal) {
    const run = startStrutwork(folder, ...sweep(out, "--threads", "1"));
    await vi.waitUntil(() => tableRows(out).length >= rows, { timeout: 200_000, interval: 10 });
    run.child.kill(signal);
    return run.ended;
  }
  expect(await stopAfter(1, "SIGINT")).toBe(130);
  const first = written(1);
  expect(await stopAfter(3, "SIGKILL")).toBeNull();
  const third = written(3);
  expect(JSON.parse(strutwork(folder, ...sweep(out, "--threads", "1")).stdout).computed).toBe(1);
  expect([written(1), written(3)]).toEqual([first, third]);
  expect(tableText(out)).toBe(tableText(join(folder, "whole")));
});

test("points that timed out can be given more time, and their further figures recorded", () => {
  const set = { "outline.rect.height": 2400, "loads.P.at.1": 2400 };
  const slow = studyFolder({ set, vary: { cover: [40] }, timeout: 0.001, record: ["verify", "classical"] });
  expect(strutwork(slow, ...sweep("out")).status).toBe(1);
  expect(tableRows(join(slow, "out"))[0].message).toBe("timed out after 0.001 s");
  expect(strutwork(slow, ...sweep("out", "--retry-errors", "--timeout", "280")).status).toBe(0);
  const stored = JSON.parse(readFileSync(join(slow, "out/points/000001/result.json"), "utf8"));
  expect(Number(tableRows(join(slow, "out"))[0].verified)).toBeCloseTo(stored.candidates[0].verification.loadFactor, 4);
  // Lever arm: M = P·l/4 = 1500 kN·m, less up to 6.25% for the plate's width, and z = 0.3·h·(3 − h/l) = 1.728 m.
  const [{ lever_arm_tie_kN: tie, boundary_zone }] = tableRows(join(slow, "out"));
  expect(Math.abs((tie * 1.728) / 1500 - 1)).toBeLessThan(0.063);
  expect(boundary_zone).toBe("");
});

test.each([
  ["sweep", "study.json", "--queue", "http://ann:sesame@127.0.0.1"],
  ["sweep", "study.json", "--queu=redis://ann:sesame@127.0.0.1"],
  ["worker", "--queue", "redis://ann:ses/ame@127.0.0.1"],
  ["sweep", "redis://ann:sesame@127.0.0.1"],
])("a mistyped address is refused without its credentials: %s %s", (...args) => {
  const { status, stdout, stderr } = strutwork(folder, ...args);
  expect(status).toBe(2);
  expect(stdout + stderr).not.toMatch(/ann:|ses\/?ame/);
});
