import type { Vec } from "../math/geometry/vector.js";
import { displayIn } from "./display.js";
import { InputError, type InputIssue } from "./errors.js";
import type { Located, Path } from "./text/plain-data.js";
import { DEFAULT_UNITS } from "./units.js";

const MOST_ISSUES = 200;

/** A point for a message, which is later put into the user's units. */
export const pointText = ([x, y]: Vec): string => `(${Number(x.toFixed(1))}, ${Number(y.toFixed(1))}) mm`;
export const lengthText = (mm: number): string => `${Number(mm.toFixed(mm < 10 ? 2 : 1))} mm`;

/** Gathers all that is wrong with a file, so that the user hears of it at once. */
export class Findings {
  readonly warnings: string[] = [];
  units = DEFAULT_UNITS;
  private readonly issues: InputIssue[] = [];

  constructor(private readonly lineOf?: Located["lineOf"]) {}

  /** Takes an issue as it is worded. */
  record(path: Path, issue: Omit<InputIssue, "field">): void {
    const line = issue.file ? issue.line : this.lineOf?.(path);
    this.issues.push({ ...issue, line, field: path.map((key) => String(key).slice(0, 80)).join(".") });
    if (this.issues.length >= MOST_ISSUES) this.stop();
  }

  /** Takes an issue that is worded in mm, kN and MPa. */
  add(path: Path, message: string, remedy?: string, place?: Pick<InputIssue, "file" | "line">): undefined {
    const { text } = displayIn(this.units);
    this.record(path, { ...place, message: text(message), remedy: remedy && text(remedy) });
  }

  /** What `work` gives; undefined where it refuses, which is then held against `path`. */
  attempt<T>(path: Path, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { message, remedy, file, line } of error.issues) this.add(path, message, remedy, { file, line });
      return undefined;
    }
  }

  get clean(): boolean {
    return this.issues.length === 0;
  }

  stop(): never {
    throw new InputError(this.issues.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  }
}
