// In: the text or data of a problem file. Out: a Problem in mm, kN and MPa, or an InputError that lists every fault.
import { buildProblem } from "./build/problem.js";
import { inFile } from "./errors.js";
import { Findings } from "./findings.js";
import type { ReadFile } from "./read-file.js";
import { readKeys } from "./schema/read-keys.js";
import { readDocument } from "./text/document.js";
import type { Problem } from "./types.js";

export interface ReadOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** Gives the bytes of a drawing that the problem names. */
  readonly readFile?: ReadFile;
}

/** The problem that parsed JSON or YAML describes. Throws an InputError that lists all that is wrong. */
export function problemFrom(data: unknown, { file, readFile }: ReadOptions = {}): Problem {
  const findings = new Findings();
  return inFile(file, () => buildProblem(readKeys(data, findings), findings, readFile));
}

/** The same from the text or bytes of a file, with line numbers in its errors. */
export function parseProblem(source: string | Uint8Array, { file, readFile }: ReadOptions = {}): Problem {
  return inFile(file, () => {
    const { data, lineOf, warnings } = readDocument(source);
    const findings = new Findings(lineOf);
    findings.warnings.push(...warnings);
    return buildProblem(readKeys(data, findings), findings, readFile);
  });
}

/** Any YAML or JSON file as plain data, within the limits on size, aliases and nesting. */
export function parseDocument(source: string | Uint8Array, { file }: ReadOptions = {}): unknown {
  return inFile(file, () => readDocument(source).data);
}
