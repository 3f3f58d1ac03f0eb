import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { startStrutwork, strutwork } from "../support/command.js";
import { freePort, redisServer, until } from "../support/redis.js";
import { rectangleDxf, studyFolder, tableRows, tableText } from "../support/sweeps.js";

const PASSWORD = "open/sesame";
const folder = studyFolder(
  { vary: { thickness: [300, 350, -1, 400] } },
  { outline: { dxf: "beam.dxf" } },
  { "beam.dxf": rectangleDxf(4400, 2000) },
);
const runs = [];
let redis, port;

const address = (password = PASSWORD) => `redis://default:${encodeURIComponent(password)}@127.0.0.1:${port}`;
const start = (cwd, ...args) => runs[runs.push(startStrutwork(cwd, ...args, "--queue", address())) - 1];
const startSweep = (out) => start(folder, "sweep", "study.json", "--out", out);
// Elsewhere than the study, as on another machine.
const startWorker = () => start(studyFolder({}), "worker", "--threads", "1");
const started = (worker) => worker.stderr.match(/point \d+(?=: started)/g) ?? [];

async function startRedis() {
  redis = await redisServer(port, "--requirepass", PASSWORD);
}

async function stopRedis() {
  redis.kill("SIGKILL");
  await once(redis, "close");
}

beforeAll(async () => {
  port = await freePort();
  await startRedis();
  expect(strutwork(folder, "sweep", "study.json", "--out", "local").status).toBe(0);
});

afterEach(async () => {
  for (const run of runs.splice(0)) {
    run.child.kill("SIGKILL");
    await run.ended;
    expect(run.stdout + run.stderr).not.toContain("sesame");
  }
});

afterAll(() => redis?.kill("SIGKILL"));

test("with two workers, one killed in mid-job, the table equals the local one", async () => {
  const [doomed, sweep] = [startWorker(), startSweep("queued")];
  await until(() => started(doomed).length > 0);
  doomed.child.kill("SIGKILL");
  const survivor = startWorker();
  expect(await sweep.ended).toBe(0);
  expect(started(survivor)).toContain(started(doomed).at(-1));
  expect(tableRows(join(folder, "queued")).map((row) => row.status)).toEqual(["valid", "valid", "error", "valid"]);
  expect(tableText(join(folder, "queued"))).toBe(tableText(join(folder, "local")));
  const files = readdirSync(join(folder, "queued"), { recursive: true }).filter((name) => name.includes("."));
  for (const name of files) expect(readFileSync(join(folder, "queued", name), "utf8")).not.toContain("sesame");
  survivor.child.kill("SIGTERM");
  expect(await survivor.ended).toBe(0);
});

test("a sweep that was killed collects what the workers finished meanwhile", async () => {
  const [worker, sweep] = [startWorker(), startSweep("resumed")];
  await until(() => started(worker).length > 0);
  sweep.child.kill("SIGKILL");
  await until(() => worker.stderr.includes("point 4: valid"));
  expect(await startSweep("resumed").ended).toBe(0);
  expect(started(worker)).toHaveLength(4);
  expect(tableText(join(folder, "resumed"))).toBe(tableText(join(folder, "local")));
});

test("a sweep outlasts a Redis that restarts empty", async () => {
  const sweep = startSweep("restarted");
  await until(() => sweep.stderr.includes("Waiting for a worker"));
  await stopRedis();
  await startRedis();
  startWorker();
  expect(await sweep.ended).toBe(0);
  expect(tableText(join(folder, "restarted"))).toBe(tableText(join(folder, "local")));
});

test("a wrong password is bad input", () => {
  const { status, stderr } = strutwork(folder, "worker", "--queue", address("not-sesame"));
  expect([status, stderr]).toEqual([2, expect.stringContaining("WRONGPASS")]);
  expect(stderr).not.toContain("sesame");
});

test("without Redis, Ctrl-C still ends a sweep and a worker, and a new one is refused", async () => {
  const sweep = startSweep("stranded");
  await until(() => sweep.stderr.includes("Waiting for a worker"));
  const worker = startWorker();
  await until(() => worker.stderr.includes("Serving"));
  await stopRedis();
  await until(() => [sweep, worker].every(({ stderr }) => stderr.includes("trying again")));
  for (const { child } of [sweep, worker]) child.kill("SIGINT");
  expect([await sweep.ended, await worker.ended]).toEqual([130, 0]);
  const refused = startSweep("refused");
  expect([await refused.ended, refused.stderr]).toEqual([2, expect.stringContaining("cannot use Redis")]);
});
