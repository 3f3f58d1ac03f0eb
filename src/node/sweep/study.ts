import { dirname, isAbsolute, join } from "node:path";
import { inFile, InputError, type InputIssue } from "../../problem/errors.js";
import { Findings } from "../../problem/findings.js";
import { parseDocument, parseProblem, problemFrom } from "../../problem/read.js";
import { readDocument } from "../../problem/text/document.js";
import { quoted, suggestion } from "../../problem/text/spelling.js";
import type { Problem } from "../../problem/types.js";
import { withValue } from "../host/data-paths.js";
import { optionsFor, readInput } from "../host/load-problem.js";
import { sha256 } from "../host/results-folder.js";
import { heldTopologies } from "./hold.js";
import { kindNamed } from "./kinds.js";
import { pointsOf } from "./points.js";
import { sweepFrom } from "./sweep-file.js";
import { KINDS, type Alternative, type Study, type SweepFile } from "./types.js";

/** Reads the problem's data, and keeps each drawing that it names as it was first seen. */
class Reader {
  readonly drawings = new Map<string, Uint8Array>();
  readonly source: Uint8Array;

  constructor(readonly file: string) {
    this.source = readInput(file);
  }

  private readonly readFile = (name: string): Uint8Array => {
    const bytes = this.drawings.get(name) ?? optionsFor(this.file).readFile!(name);
    this.drawings.set(name, bytes);
    return bytes;
  };

  read(data: unknown): Problem | InputError {
    return outcomeOf(() => problemFrom(data, { readFile: this.readFile }));
  }

  /** What is wrong with the problem file as it stands, with line numbers. */
  ownIssues(): readonly InputIssue[] {
    return issuesOf(outcomeOf(() => parseProblem(this.source, { file: this.file, readFile: this.readFile })));
  }
}

function outcomeOf(read: () => Problem): Problem | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const issuesOf = (read: Problem | InputError): readonly InputIssue[] => (read instanceof InputError ? read.issues : []);
const misspelt = (issues: readonly InputIssue[]): InputIssue[] => issues.filter(({ kind }) => kind === "unknown-key");

/** Reads a sweep file and its problem. What would spoil every point is refused here; a bad value spoils only its own. */
export function loadStudy(path: string, timeout?: number): Study {
  return inFile(path, () => {
    const { data, lineOf } = readDocument(readInput(path));
    const findings = new Findings(lineOf);
    const sweep = sweepFrom(data, findings);
    const beside = (file: string): string => {
      const named = file.replaceAll("\\", "/");
      return isAbsolute(named) ? named : join(dirname(path), named);
    };
    const hold = sweep.hold.map((held) => ({ ...held, result: held.result && beside(held.result) }));
    return studyOf({ ...sweep, hold, timeout: timeout ?? sweep.timeout }, new Reader(beside(sweep.problem)), findings);
  });
}

function studyOf(sweep: SweepFile, reader: Reader, findings: Findings): Study {
  const { parameters, axes, sampling, record, timeout, neighbours, labels } = sweep;
  const points = pointsOf(sweep);
  const base = checkedBase(sweep, points, reader, findings);
  const dataAt = (index: number): unknown =>
    parameters.reduce((data, { path }, i) => withValue(data, path, points[index][i]), base);
  const { units, models } = firstReadable(points.length, dataAt, reader);
  const held = heldTopologies(sweep.hold, base, (data) => reader.read(data), findings);
  const alternatives = alternativesOf(sweep.alternatives, held.length > 0 ? held : models, held.length > 0, findings);
  if (!findings.clean) findings.stop();

  const files = Object.fromEntries([...reader.drawings].map(([name, b]) => [name, Buffer.from(b).toString("base64")]));
  const parts = {
    problem: base,
    drawings: files,
    points: [parameters.map(({ path }) => path), points],
    record,
    neighbours,
    ...(held.length > 0 && { hold: held.map(({ name, source }) => [name, source]) }),
    ...(alternatives.length > 0 && { alternatives }),
  };
  const fingerprints = Object.fromEntries(Object.entries(parts).map(([key, it]) => [key, sha256(JSON.stringify(it))]));
  const shared = { files, record, timeout, alternatives };
  const job: Study["job"] = (index) => ({ ...shared, index, data: dataAt(index) });
  const study = {
    parameters,
    axes,
    sampling,
    record,
    units,
    points,
    fingerprints,
    alternatives,
    neighbours,
    labels,
    job,
  };
  if (held.length === 0) return study;

  const holding = (result?: string): Study => {
    const topologies = held.map(({ model }) => model(result));
    return {
      ...study,
      job: (index) => ({ ...shared, index, held: true, data: withValue(dataAt(index), "models", topologies) }),
    };
  };
  if (!held.some(({ needsSearch }) => needsSearch)) return holding();
  return { ...study, base: { job: { index: -1, data: base, files, record: [], timeout }, holding } };
}

/** Topologies that are held side by side are each recorded, unless the file chooses. */
function alternativesOf(
  wanted: readonly string[],
  models: readonly { readonly name: string }[],
  held: boolean,
  findings: Findings,
): Alternative[] {
  const names = models.map(({ name }) => name);
  return (wanted.length === 0 && held && names.length > 1 ? names : wanted).map((name, i) => {
    const kind = names.includes(name) ? undefined : kindNamed(name);
    if (!kind && !names.includes(name)) {
      const message = `${quoted(name)} is neither a kind of design nor a ${held ? "held topology" : "drawn model"}`;
      findings.add(["alternatives", i], message, suggestion(name, [...names, ...KINDS]));
    }
    return { name, kind };
  });
}

/** The problem's data with `set` in place, once every path is known to lead somewhere. */
function checkedBase({ set, parameters }: SweepFile, points: unknown[][], reader: Reader, findings: Findings): unknown {
  let base = parseDocument(reader.source, { file: reader.file });
  const own = reader.ownIssues().filter(({ kind, field }) => kind === "unknown-key" || field === "");
  if (own.length > 0) throw new InputError(own);
  const tried = (section: string, path: string, value: unknown): unknown =>
    findings.attempt([section, path], () => {
      const data = withValue(base, path, value);
      const issues = misspelt(issuesOf(reader.read(data)));
      if (issues.length === 0) return data;
      throw new InputError(issues.map((issue) => ({ ...issue, message: `${issue.field} ${issue.message}` })));
    });
  for (const [path, value] of set) base = tried("set", path, value) ?? base;
  for (const [index, { path }] of parameters.entries()) {
    // Only text and blocks can hold a key or name a drawing.
    const values = new Set(points.map((point) => point[index]).filter((value, i) => i === 0 || !isQuantity(value)));
    [...values].every((value) => tried("vary", path, value));
  }
  return findings.clean ? base : findings.stop();
}

const isQuantity = (value: unknown): boolean =>
  typeof value !== "object" && /^[-+.\d e]+ ?\p{L}*$/u.test(String(value));

function firstReadable(count: number, dataAt: (index: number) => unknown, reader: Reader): Problem {
  for (let index = 0; index < count; index++) {
    const read = reader.read(dataAt(index));
    if (!(read instanceof InputError)) return read;
  }
  const heading = { field: "", message: "no point of the study is a readable problem; the first has these faults" };
  const own = reader.ownIssues();
  const located = (issue: InputIssue): InputIssue =>
    own.find(({ field, message }) => field === issue.field && message === issue.message) ?? issue;
  throw new InputError([heading, ...issuesOf(reader.read(dataAt(0))).map(located)]);
}
