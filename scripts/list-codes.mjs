// Lists the folders of src/rules/codes in a module, so that adding an edition touches no other edition's files.
import { readdirSync, renameSync, writeFileSync } from "node:fs";

const folder = new URL("../src/rules/codes/", import.meta.url);
const target = new URL("editions.generated.ts", folder);

const ids = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name)
  .sort();
const imports = ids.map((id, i) => `import edition${i} from "./${id}/index.js";\n`);
const entries = ids.map((id, i) => `  "${id}": edition${i},\n`);

const temporary = new URL(`${target}.${process.pid}`);
writeFileSync(temporary, `${imports.join("")}\nexport const EDITIONS = {\n${entries.join("")}};\n`);
renameSync(temporary, target);
