// Compiles the solvers' kernels into modules that hold them as base64, so that loading is synchronous everywhere.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);

for (const folder of ["linalg", "lp"]) await compile(join(script, "../../src/math", folder, "assembly"));

async function compile(sources) {
  const target = join(sources, "../kernels.generated.ts");

  const hash = createHash("sha256").update(fs.readFileSync(script));
  for (const name of fs.readdirSync(sources).sort()) hash.update(fs.readFileSync(join(sources, name)));
  const stamp = `// Built by scripts/build-wasm.mjs from sources ${hash.digest("hex")}\n`;

  if (!fs.existsSync(target) || !fs.readFileSync(target, "utf8").startsWith(stamp)) {
    const { main } = await import("assemblyscript/asc");
    const flags = "-O3 --noAssert --runtime stub --enable simd --importMemory --outFile kernels.wasm".split(" ");
    let binary;
    const { error, stderr } = await main(["index.ts", "--baseDir", sources, ...flags], {
      writeFile: (_name, contents) => void (binary = contents),
    });
    if (error) throw new Error(`The solver's kernels did not compile:\n${stderr.toString()}`);
    const draft = join(sources, `../kernels.${process.pid}.generated.ts`);
    fs.writeFileSync(draft, `${stamp}export const KERNELS: string = "${Buffer.from(binary).toString("base64")}";\n`);
    fs.renameSync(draft, target);
  }
}
