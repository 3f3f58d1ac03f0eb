import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { inFile, refuse } from "../../problem/errors.js";
import { LIMITS } from "../../problem/limits.js";
import { parseProblem, type ReadOptions } from "../../problem/read.js";
import type { Problem } from "../../problem/types.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission to read the file is denied",
};

/** The bytes of a file that the user named. Throws an InputError where it cannot be read. */
export function readInput(path: string, mostBytes: number = LIMITS.fileBytes): Uint8Array {
  return inFile(path, () => {
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) refuse("this is a folder", "Give the path of a file.");
      if (!stats.isFile() && !stats.isFIFO()) refuse("this is not an ordinary file");
      if (stats.size > mostBytes) refuse(`the file is larger than the limit of ${mostBytes / 1e6} MB`);
      return readFileSync(path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      return refuse(CAUSES[code] ?? `the file cannot be read (${code})`, "Check the path.");
    }
  });
}

/** Options that find a problem's drawing beside its file, whichever way the path's slashes lean. */
export const optionsFor = (path: string): ReadOptions => ({
  file: path,
  readFile: (relative) => readInput(resolve(dirname(path), relative.replaceAll("\\", "/")), LIMITS.dxfBytes),
});

export const loadProblem = (path: string): Problem => parseProblem(readInput(path), optionsFor(path));
