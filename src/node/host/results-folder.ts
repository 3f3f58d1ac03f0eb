// A folder of results may also hold users' files, so a record of what was written tells the two apart.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { isAbsolute, join, parse } from "node:path";
import { type Files, writeFiles } from "./files.js";

const RECORD = ".strutwork-files.json";

interface Written {
  readonly set: string;
  readonly name: string;
  readonly sha256: string;
}

export const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/**
 * Replaces the files of an earlier run of the same `set` (such as "designs"), removing those that this run lacks.
 * A file that the user made or edited is never removed, and is copied aside before it is overwritten.
 * Returns a warning for each such copy.
 */
export function replaceResults(folder: string, set: string, files: Files): string[] {
  const earlier = readRecord(folder);
  const written = Object.entries(files).map(([name, text]) => ({ set, name, sha256: sha256(text) }));
  const warnings: string[] = [];
  writeFiles(folder, files, () => {
    for (const file of written) {
      const found = hashOf(join(folder, file.name));
      const ours = [file, ...earlier].some(({ name, sha256 }) => name === file.name && sha256 === found);
      if (found && !ours) warnings.push(copyAside(join(folder, file.name)));
    }
    // Both runs' files are on record until the moves are done.
    writeRecord(folder, [...earlier, ...written]);
  });
  const untouched = earlier.filter(({ name }) => !Object.hasOwn(files, name));
  for (const file of untouched) {
    const path = join(folder, file.name);
    if (file.set === set && hashOf(path) === file.sha256) fs.rmSync(path);
  }
  writeRecord(folder, [...untouched.filter((file) => file.set !== set), ...written]);
  return warnings;
}

/** Undefined where there is nothing to lose. */
function hashOf(path: string): string | undefined {
  const found = fs.statSync(path, { throwIfNoEntry: false });
  return found?.isFile() && found.size > 0 ? sha256(fs.readFileSync(path)) : undefined;
}

function copyAside(path: string): string {
  const { dir, name, ext } = parse(path);
  for (let count = 1; ; count++) {
    const copy = join(dir, `${name}.kept-${count}${ext}`);
    if (fs.existsSync(copy)) continue;
    fs.copyFileSync(path, copy);
    return `${path} was made or edited outside Strutwork; that version is kept as ${copy}`;
  }
}

function readRecord(folder: string): Written[] {
  const inside = (name: string): boolean => !isAbsolute(name) && !name.split(/[\\/]/).includes("..");
  try {
    const { format, files } = JSON.parse(fs.readFileSync(join(folder, RECORD), "utf8"));
    return format === 1 ? (files as Written[]).filter(({ name }) => inside(name)) : [];
  } catch {
    // Without a readable record, every file counts as the user's.
    return [];
  }
}

function writeRecord(folder: string, files: readonly Written[]): void {
  writeFiles(folder, { [RECORD]: JSON.stringify({ format: 1, files }) });
}
