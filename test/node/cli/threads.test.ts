// The limits and failures of threads, in copies of the build whose workers misbehave.
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILD, startBuild } from "../../support/command.js";
import { GLUTTONS, installation, installationWhere } from "../../support/installations.js";
import { studyFolder, tableRows } from "../../support/sweeps.js";

const SWEEP = ["sweep", "study.json", "--out", "out", "--threads", "1"];
const TOO_MUCH = /needs more than its 100 MB of memory.*STRUTWORK_THREAD_MB/s;

async function run(build, args, { thickness = [300, 400], megabytes = "100" } = {}) {
  const cwd = studyFolder({ vary: { thickness } });
  const started = startBuild(build, { cwd, env: { ...process.env, STRUTWORK_THREAD_MB: megabytes } }, ...args);
  return { status: await started.ended, stderr: started.stderr, rows: tableRows(join(cwd, "out")) };
}

test("a point that passes the limit of memory, in whatever way, is an error that says so, and the study goes on", async () => {
  const ways = Object.values(GLUTTONS);
  const build = installationWhere(ways.map((code, i) => `if (thickness === ${300 + i}) { ${code} }`).join("\n"));
  const { status, rows } = await run(build, SWEEP, { thickness: [...ways.map((_, i) => 300 + i), 400] });
  const failed = { status: "error", message: expect.stringMatching(TOO_MUCH) };
  expect([status, [...rows]]).toMatchObject([0, [...ways.map(() => failed), { status: "valid" }]]);
});

test("memory that earlier points left behind does not count against a point", async () => {
  const leak =
    "(globalThis.all ??= []).push(new Uint8Array(1.2e8).fill(1)); await new Promise((go) => setTimeout(go, 400))";
  const { rows } = await run(installationWhere(leak), SWEEP, { megabytes: "220" });
  expect(rows.map(({ status }) => status)).toEqual(["valid", "valid"]);
});

test.each(["objects", "typed arrays"])("generate says so when its threads fill their memory with %s", async (way) => {
  const build = installation({
    task: `export default async () => { ${GLUTTONS[way]}; throw new Error("no limit"); };`,
  });
  const { status, stderr } = await run(build, ["generate", "beam.json", "--threads", "2"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(TOO_MUCH)]);
});

test("a limit that is no number is bad input", async () => {
  const { status, stderr } = await run(BUILD, SWEEP, { megabytes: "1 GB" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("STRUTWORK_THREAD_MB: must be a whole number")]);
});

test("a point that kills its process, or throws outside its task, costs no other point", async () => {
  const build = installationWhere(`
    if (thickness === 300) process.kill(process.pid, "SIGKILL");
    if (thickness === 350) await new Promise(() => setTimeout(() => { throw new Error("stray"); }))`);
  const { status, rows } = await run(build, SWEEP, { thickness: [300, 350, 400], megabytes: "512" });
  expect(status).toBe(0);
  expect(rows.map(({ message }) => message)).toEqual([
    "internal fault: its process ended with SIGKILL",
    "internal fault: stray",
    "",
  ]);
});

test("a sweep whose threads cannot start ends with the cause, and records no point", async () => {
  const { status, stderr, rows } = await run(installation({ "sweep-point": 'import "./missing.js";' }), SWEEP);
  expect([status, rows.length]).toEqual([3, 0]);
  expect(stderr).toMatch(/installation of Strutwork is broken.*missing\.js/);
});

test("a point's process does not outlive a sweep that is killed", async () => {
  const cwd = studyFolder({ vary: { thickness: [300] } });
  // The point holds a connection to this test, which closes when its process ends.
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const build = installationWhere(`
    const { connect } = await import("node:net");
    await new Promise((go) => connect(${server.address().port}, "127.0.0.1", go));
    for (const end = Date.now() + 600_000; Date.now() < end; );`);
  const sweep = startBuild(build, { cwd }, ...SWEEP);
  const [socket] = await once(server, "connection");
  socket.on("error", () => {}).resume();
  sweep.child.kill("SIGKILL");
  await expect.poll(() => socket.destroyed, { timeout: 60_000 }).toBe(true);
  server.close();
});
