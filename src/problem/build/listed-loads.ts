// The loads one by one: tables are read and patterned cases divided. A fault is still reported where the user wrote it.
import { inPieces } from "../combine/patterns.js";
import { loadsFromCsv } from "../csv/loads.js";
import { inFile, refuse, type InputIssue } from "../errors.js";
import { Findings } from "../findings.js";
import { LIMITS } from "../limits.js";
import type { ReadFile } from "../read-file.js";
import type { LoadEntry } from "../schema/actions.js";
import type { Sections } from "../schema/read-keys.js";
import type { Path } from "../text/plain-data.js";

/** Passes each issue on, with the place of a listed load turned into that of its entry and row. */
class Traced extends Findings {
  override readonly warnings: string[];
  private readonly reported = new Set<string>();

  constructor(
    private readonly base: Findings,
    private readonly loads: readonly LoadEntry[],
  ) {
    super();
    this.units = base.units;
    this.warnings = base.warnings;
  }

  override record(path: Path, issue: Omit<InputIssue, "field">): void {
    const [key, i, ...rest] = path;
    const origin = key === "loads" && typeof i === "number" ? this.loads[i].origin : undefined;
    if (!origin) return this.base.record(path, issue);
    const once = JSON.stringify([origin, rest, issue.message]);
    if (this.reported.has(once)) return;
    this.reported.add(once);
    this.base.record([key, origin.entry, ...rest], { ...issue, ...origin.row });
  }

  override get clean(): boolean {
    return this.base.clean;
  }

  override stop(): never {
    return this.base.stop();
  }
}

/** What `read` makes of a table that the problem names. Its faults and warnings carry the table's name. */
export function fromTable<T extends { warnings: readonly string[] }>(
  file: string,
  path: Path,
  findings: Findings,
  readFile: ReadFile | undefined,
  read: (bytes: Uint8Array) => T,
): T | undefined {
  const result = findings.attempt(path, () => {
    const bytes = readFile?.(file) ?? refuse("names a table, but files cannot be read here", "Type its rows out.");
    return inFile(file, () => read(bytes));
  });
  const warnings = result?.warnings.map((warning) => `The table ${JSON.stringify(file)} ${warning}.`) ?? [];
  findings.warnings.push(...warnings.filter((warning) => !findings.warnings.includes(warning)));
  return result;
}

/** A row is named by its entry and its own name, and where that does not tell it from others by its case too. */
function named(rows: readonly LoadEntry[], prefix: string, file: string, taken: Set<string>): LoadEntry[] {
  const stem = file.replace(/^.*[\\/]|\.\w+$/g, "");
  const plain = rows.map(({ name }) => [prefix, name].filter(Boolean).join(" ") || stem);
  return rows.map((row, i) => {
    const shared = plain.some((other, k) => other === plain[i] && rows[k].case !== row.case);
    const base = (shared ? `${plain[i]} ${row.case}` : plain[i]).slice(0, LIMITS.nameLength - 20);
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base} ${count}`;
    taken.add(name);
    return { ...row, name };
  });
}

export function withLoadsListed(sections: Sections, base: Findings, readFile?: ReadFile): [Sections, Findings] {
  const { file } = sections;
  if (!file.loads) return [sections, base];
  const taken = new Set([...file.loads.filter(({ csv }) => !csv), ...(file.supports ?? [])].map(({ name }) => name));
  let complete = true;
  const rows = file.loads.flatMap((given, entry): LoadEntry[] => {
    const { csv } = given;
    if (csv === undefined) return [{ ...given, origin: { entry } }];
    const table = fromTable(csv, ["loads", entry], base, readFile, (bytes) => loadsFromCsv(bytes, given, base.units));
    complete &&= table !== undefined;
    const loads = (table?.loads ?? []).map((row) => ({
      ...row.entry,
      origin: { entry, row: { file: csv, line: row.line } },
    }));
    return named(loads, given.name, csv, taken);
  });
  const loads = rows.length > LIMITS.loads ? rows : inPieces({ ...file, loads: rows }, base).flat();
  if (loads.length > LIMITS.loads) {
    base.add(
      ["loads"],
      `come to ${loads.length}, and the limit is ${LIMITS.loads}`,
      "Join some, or choose fewer rows.",
    );
    base.stop();
  }
  const sound: Sections["sound"] = (...keys) => sections.sound(...keys) && (complete || !keys.includes("loads"));
  return [{ file: { ...file, loads }, sound }, new Traced(base, loads)];
}
