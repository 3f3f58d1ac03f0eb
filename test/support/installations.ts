import { cpSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUILD, folderWith, ROOT } from "./command.js";

/** A copy of the build with some workers replaced, by name. The source finds what it replaces as ./real-NAME.js. */
export function installation(workers = {}) {
  const folder = folderWith({ "package.json": { type: "module" } });
  cpSync(BUILD, folder, { recursive: true, filter: (path) => !/[\\/](workbench|types|node_modules)$/.test(path) });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  for (const [name, source] of Object.entries(workers)) {
    renameSync(join(folder, `worker-${name}.js`), join(folder, `real-${name}.js`));
    writeFileSync(join(folder, `worker-${name}.js`), source);
  }
  return folder;
}

/** One that passes the real self-check, and finds each point valid at once, after `code` has run with its `job`. */
export const installationWhere = (code = "") =>
  installation({
    "sweep-point": `
      export { selfCheck } from "./real-sweep-point.js";
      export default async (job) => {
        const { thickness } = job.data;
        ${code};
        return { summary: { status: "valid", steel_kg: thickness }, files: {} };
      };`,
  });

/** Ways to take some 400 MB. V8 ends the thread for the first, aborts its process for the second and allows the rest. */
export const GLUTTONS = {
  objects: "const all = []; for (let i = 0; i < 4000; i++) all.push(Array.from({ length: 2000 }, () => ({ i })))",
  "large arrays": "const all = []; for (let i = 0; i < 5; i++) all.push(new Array(1e7).fill(0.5))",
  "typed arrays": `globalThis.all = new Uint8Array(4e8).fill(1); await new Promise((go) => setTimeout(go, 5000))`,
  WebAssembly: `globalThis.all = new Uint8Array(new WebAssembly.Memory({ initial: 6000 }).buffer).fill(1);
    await new Promise((go) => setTimeout(go, 5000))`,
};
