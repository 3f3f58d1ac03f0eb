// Broken workers and a Redis in trouble. The workers make up each point's figures, so that these take seconds.
import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { BUILD, folderWith, startBuild } from "../support/command.js";
import { installation, installationWhere } from "../support/installations.js";
import { freePort, redisServer, until } from "../support/redis.js";
import { rectangleDxf, studyFolder, tableRows } from "../support/sweeps.js";

const EIGHT = { vary: { thickness: { from: 300, to: 370, steps: 8 } } };
const WEEK = 7 * 24 * 3600;
const wait = (ms) => `await new Promise((go) => setTimeout(go, ${ms}))`;
const runs = [];
let server, port, redis, sound;

const start = (build, cwd, ...args) =>
  runs[runs.push(startBuild(build, { cwd }, ...args, "--queue", `redis://127.0.0.1:${port}`)) - 1];
const startSweep = (folder, ...args) => start(BUILD, folder, "sweep", "study.json", "--out", "out", ...args);
const statuses = (folder) => tableRows(join(folder, "out")).map(({ status }) => status);
const jobKeys = async () => (await redis.keys("*")).filter((key) => /:[\da-f]{24}-[^:]+$/.test(key));

async function startWorker(build) {
  const worker = start(build, folderWith(), "worker", "--threads", "1");
  await until(() => worker.stderr.includes("Serving") || worker.child.exitCode !== null);
  expect(worker.stderr).toContain("Serving");
  return worker;
}

async function stop(run, signal = "SIGINT") {
  run.child.kill(signal);
  return run.ended;
}

beforeAll(async () => {
  port = await freePort();
  server = await redisServer(port);
  redis = new Redis(port, "127.0.0.1");
  sound = installationWhere(wait(200));
});

afterEach(async () => {
  for (const run of runs.splice(0)) await stop(run, "SIGKILL");
  await redis.config("SET", "maxmemory", 0, "min-replicas-to-write", 0);
  await redis.flushall();
});

afterAll(() => {
  redis?.disconnect();
  server?.kill("SIGKILL");
});

describe("a worker whose installation is broken", () => {
  test("takes no job if its self-check fails", async () => {
    const folder = studyFolder(EIGHT);
    const sweep = startSweep(folder);
    const broken = start(installation({ "sweep-point": 'import "./missing.js";' }), folderWith(), "worker");
    expect(await broken.ended).toBe(3);
    expect(broken.stderr).toMatch(/^This installation of Strutwork is broken.*self-check.*missing\.js/);
    await startWorker(sound);
    expect([await sweep.ended, statuses(folder)]).toEqual([0, Array(8).fill("valid")]);
  });

  test("gives its point back and stops, if it breaks later", async () => {
    const [folder, build] = [studyFolder(EIGHT), installationWhere('throw new Error("a file has gone")')];
    const broken = await startWorker(build);
    rmSync(join(build, "real-sweep-point.js"));
    const sweep = startSweep(folder);
    expect(await broken.ended).toBe(3);
    expect(broken.stderr.match(/started/g)).toHaveLength(1);
    await startWorker(sound);
    expect([await sweep.ended, statuses(folder)]).toEqual([0, Array(8).fill("valid")]);
  });

  test("stops, though it passes its self-check, once another has computed a point on which it failed", async () => {
    const folder = studyFolder(EIGHT);
    const [broken, other] = [await startWorker(installationWhere("null.search")), await startWorker(sound)];
    expect([await startSweep(folder).ended, statuses(folder)]).toEqual([0, Array(8).fill("valid")]);
    expect([await broken.ended, await stop(other)]).toEqual([3, 0]);
    expect(broken.stderr).toMatch(/broken.*another worker computed a point on which it failed.*search/);
  });
});

test.each([1, 2])("a point that crashes each of %i workers is an error, and stops none of them", async (count) => {
  const folder = studyFolder(EIGHT);
  const build = installationWhere('if (thickness === 310) process.kill(process.pid, "SIGKILL")');
  const workers = await Promise.all(Array.from({ length: count }, () => startWorker(build)));
  expect([await startSweep(folder).ended, statuses(folder)]).toEqual([0, Array(8).fill("valid").with(1, "error")]);
  for (const worker of workers) {
    expect(worker.stderr.match(/point 2: started/g)).toHaveLength(1);
    expect(await stop(worker)).toBe(0);
  }
});

test("a sweep that is run again with a longer timeout does not get the results of the shorter", async () => {
  const folder = studyFolder({ vary: { thickness: [300] } });
  const first = startSweep(folder, "--timeout", "1");
  await until(async () => (await jobKeys()).length === 1);
  await stop(first);
  const worker = await startWorker(installationWhere(wait(2000)));
  await until(() => worker.stderr.includes("point 1: error"));
  await until(async () => (await redis.keys("*:completed")).length === 1);
  expect([await startSweep(folder, "--timeout", "200").ended, statuses(folder)]).toEqual([0, ["valid"]]);
  expect(await jobKeys()).toEqual([]);
});

test("all that a stopped sweep leaves expires in a week, and a sweep resumes after its jobs have expired", async () => {
  const folder = studyFolder(EIGHT);
  const first = startSweep(folder);
  await until(async () => (await jobKeys()).length === 8 && (await redis.keys("*:wait")).length === 1);
  await until(async () => (await redis.ttl((await redis.keys("*:wait"))[0])) > 0);
  await stop(first);
  const slow = await startWorker(installationWhere(wait(1000)));
  await until(() => slow.stderr.includes("point 2: started"));
  await stop(slow);
  for (const key of await redis.keys("*"))
    expect([key, await redis.ttl(key)]).toEqual([key, expect.toSatisfy((life) => life !== -1 && life <= WEEK)]);
  for (const key of await jobKeys()) expect(await redis.ttl(key)).toBeGreaterThan(WEEK - 600);

  // Their ids stay in the lists, as other sweeps keep those alive.
  await redis.del(await jobKeys());
  await startWorker(sound);
  expect([await startSweep(folder).ended, statuses(folder)]).toEqual([0, Array(8).fill("valid")]);
  expect(await jobKeys()).toEqual([]);
});

describe("a Redis", () => {
  test("that is full is named as the cause, its workers wait, and the sweep resumes", async () => {
    const folder = studyFolder(EIGHT);
    await redis.config("SET", "maxmemory", 1);
    const [worker, sweep] = [await startWorker(sound), startSweep(folder)];
    expect(await sweep.ended).toBe(2);
    expect(sweep.stderr).toMatch(/--queue: cannot use Redis at .*: its memory is full\n.*maxmemory/);
    await until(() => worker.stderr.includes("its memory is full; trying again"));
    await redis.config("SET", "maxmemory", 0);
    expect([await startSweep(folder).ended, statuses(folder)]).toEqual([0, Array(8).fill("valid")]);
  });

  test("that holds only a few jobs gets only a few at a time", async () => {
    // A comment that cannot be compressed makes each job half a megabyte.
    const drawing = `999\n${randomBytes(300_000).toString("base64")}\n${rectangleDxf(4400, 2000)}`;
    const folder = studyFolder(EIGHT, { outline: { dxf: "beam.dxf" } }, { "beam.dxf": drawing });
    await startWorker(sound);
    await redis.config("RESETSTAT");
    const used = Number(/used_memory:(\d+)/.exec(await redis.info("memory"))[1]);
    await redis.config("SET", "maxmemory", used + 3e6);
    expect([await startSweep(folder).ended, statuses(folder)]).toEqual([0, Array(8).fill("valid")]);
    expect(await redis.info("errorstats")).toContain("errorstat_OOM");
  });

  test("that refuses writes for another reason is quoted", async () => {
    await redis.config("SET", "min-replicas-to-write", 1);
    const sweep = startSweep(studyFolder(EIGHT));
    expect([await sweep.ended, sweep.stderr]).toEqual([2, expect.stringMatching(/cannot use Redis.*NOREPLICAS/)]);
  });
});
