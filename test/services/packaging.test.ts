import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { folderWith, ROOT } from "../support/command.js";
import { QUICK_BEAM, tableRows } from "../support/sweeps.js";

// As in a user's own shell: without this project's tools on the path, or what `npm run` tells its scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(npm_(?!config_)|npm_config_local|NODE_ENV)/.test(key)),
);
env.PATH = env.PATH.split(":")
  .filter((folder) => !folder.startsWith(ROOT))
  .join(":");
Object.assign(env, { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" });

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;

const PROGRAM = `
import { generate, InputError, loadProblem, type Outcome, problemFrom } from "strutwork";

const { result }: Outcome = await generate(loadProblem("beam.json"), { threads: 2 });
const steel: number = result.candidates[0].steel.total;
// @ts-expect-error The types are real ones, not any.
result.candidates[0].steel.colour;
let refused = false;
try {
  problemFrom({});
} catch (error) {
  refused = error instanceof InputError;
}
console.log(JSON.stringify({ steel, refused }));
`;

const clone = folderWith();

/** A repository of the working tree's files, less those that git ignores: no dependencies and nothing built. */
beforeAll(async () => {
  const files = (await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(clone, file));
  await run(clone, "git", "init");
  await run(clone, "git", "add", ".");
  const identity = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run(clone, "git", ...identity.flatMap((setting) => ["-c", setting]), "commit", "-m", "Test");
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});

test("in a fresh clone, npm start installs, builds and designs the example", async () => {
  expect(await run(clone, "npm", "start")).toMatch(/1 +C1 /);
  expect(JSON.parse(readFileSync(join(clone, "out/opening-beam/result.json"), "utf8")).candidates[0].valid).toBe(true);
});

async function tarball() {
  await run(clone, "node", "scripts/install-missing.mjs");
  return join(clone, (await run(clone, "npm", "pack", "--silent")).trim());
}

test.each([
  ["npm pack", tarball],
  ["a git URL", async () => `git+${pathToFileURL(clone)}`],
])("installed from %s, the command and the typed library run the main job", async (_, source) => {
  const user = folderWith({
    "package.json": { private: true, type: "module" },
    "beam.json": QUICK_BEAM,
    "study.json": { problem: "beam.json", vary: { cover: [40] } },
    "program.ts": PROGRAM,
  });
  await run(user, "npm", "install", await source());
  for (const name of ["d3", "zod", "yaml"]) expect(existsSync(join(user, "node_modules", name))).toBe(false);
  const command = join(user, "node_modules/.bin/strutwork");
  const [best] = JSON.parse(
    await run(user, command, "generate", "beam.json", "--threads", "2", "--json", "--out", "out"),
  ).candidates;
  expect(best.valid).toBe(true);
  expect(existsSync(join(user, "out/report.html"))).toBe(true);
  await run(user, command, "sweep", "study.json", "--out", "study", "--threads", "1");
  expect(Number(tableRows(join(user, "study"))[0].steel_kg)).toBeCloseTo(best.steel.total, 2);
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  await run(user, "node", compiler, "--strict", "--module", "nodenext", "--target", "es2022", "program.ts");
  expect(JSON.parse(await run(user, "node", "program.js"))).toEqual({ steel: best.steel.total, refused: true });
});
