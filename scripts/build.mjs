// Usage: node scripts/build.mjs [--quick] [--out DIR]
// --quick leaves out the type declarations.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { workbenchBundles } from "./build-workbench.mjs";
import { licenceNotices } from "./licence-notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values: flags } = parseArgs({ options: { quick: { type: "boolean" }, out: { type: "string" } } });
const dist = join(root, "dist");
const outdir = flags.out ? resolve(flags.out) : dist;

/** A user installs only these, which find files of their own at run time. All that is bundled is a devDependency. */
const DEPENDENCIES = Object.keys(JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8")).dependencies);

const common = { absWorkingDir: root, outdir, bundle: true, write: false, metafile: true, logLevel: "warning" };

const BUNDLES = [
  {
    entryPoints: {
      cli: "src/node/cli/main.ts",
      index: "src/index.ts",
      "worker-task": "workers/task.ts",
      "worker-sweep-point": "workers/sweep-point.ts",
      "worker-sweep-process": "workers/sweep-process.ts",
    },
    platform: "node",
    target: "node20",
    format: "esm",
    splitting: true,
    chunkNames: "chunk-[name]-[hash]",
    external: DEPENDENCIES,
    // Bundled CommonJS packages call require() for Node's modules.
    banner: { js: 'import { createRequire as __req } from "node:module"; const require = __req(import.meta.url);' },
  },
  { entryPoints: { "report-client": "viz/report/client.ts" }, format: "iife", target: "es2022", minify: true },
  ...workbenchBundles(root, outdir),
];

const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });

function write(path, contents) {
  const command = path === join(outdir, "cli.js");
  const temporary = `${path}.${process.pid}`;
  fs.mkdirSync(join(path, ".."), { recursive: true });
  fs.writeFileSync(temporary, command ? `#!/usr/bin/env node\n${Buffer.from(contents)}` : contents, {
    mode: command ? 0o755 : 0o644,
  });
  fs.renameSync(temporary, path);
}

function removeOldChunks(current) {
  for (const name of fs.readdirSync(outdir)) {
    if (/^chunk-.*\.js$/.test(name) && !current.includes(join(outdir, name))) fs.rmSync(join(outdir, name));
  }
}

/** Lets a build outside the package run where it lies. */
function linkDependencies() {
  const [manifest, modules] = ["package.json", "node_modules"].map((name) => join(outdir, name));
  if (!fs.existsSync(manifest)) fs.writeFileSync(manifest, '{ "type": "module" }\n');
  if (!fs.existsSync(modules)) fs.symlinkSync(join(root, "node_modules"), modules, "junction");
}

/** A user has only the dependencies, so the library's declarations may name no other package. */
function refuseMissingTypes(entry) {
  const reached = new Set([entry]);
  for (const file of reached) {
    for (const [, name] of fs.readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)) {
      if (name.startsWith(".")) reached.add(join(file, "..", name.replace(/\.js$/, ".d.ts")));
      else if (!DEPENDENCIES.includes(name)) throw new Error(`${file} names ${name}, which a user does not install.`);
    }
  }
}

function writeDeclarations() {
  const types = join(outdir, "types");
  node("node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json", "--outDir", types);
  write(join(outdir, "index.d.ts"), 'export * from "./types/src/index.js";\n');
  refuseMissingTypes(join(types, "src/index.d.ts"));
}

node("scripts/generate-sources.mjs");
// esbuild has printed what is wrong.
const results = await Promise.all(BUNDLES.map((bundle) => build({ ...common, ...bundle }))).catch(() =>
  process.exit(1),
);
const outputs = results.flatMap((result) => result.outputFiles);
if (outdir === dist && !flags.quick) fs.rmSync(dist, { recursive: true, force: true });
for (const { path, contents } of outputs) write(path, contents);
removeOldChunks(outputs.map(({ path }) => path));
const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
write(join(outdir, "THIRD-PARTY-LICENCES.txt"), licenceNotices(root, inputs));
if (outdir !== dist) linkDependencies();
if (!flags.quick) writeDeclarations();
