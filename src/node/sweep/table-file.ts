// Writes a sweep's table. The points' folders hold all that it says, so a spreadsheet's lock on it need not end the study.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../problem/errors.js";
import { writeFiles, writingTo } from "../host/files.js";
import { replaceResults } from "../host/results-folder.js";

export const TABLE = "results.csv";
/** Spreadsheets need a byte-order mark to read UTF-8, and other readers take it for a part of the first heading. */
const MARKED_COPY = "results-spreadsheet.csv";
const BYTE_ORDER_MARK = "\uFEFF";
/** More than one, as the user may have opened the first as well. */
const STAND_INS = ["results-new.csv", "results-new-2.csv", "results-new-3.csv"];

export class TableFile {
  /** The file that holds the table as last written in full. */
  name = TABLE;
  private readonly kept: string[] = [];
  private stale: string[] = [];

  constructor(private readonly folder: string) {}

  get warnings(): string[] {
    return [...this.kept, ...this.stale];
  }

  /** A row that cannot be added now is in the next full table. A table that is out of date may have other columns. */
  append(row: string): void {
    if (this.name === TABLE) this.refusalOf(() => appendFileSync(join(this.folder, TABLE), row));
  }

  write(text: string): void {
    const refusal = this.refusalOf(() => writeFiles(this.folder, { [TABLE]: text }));
    const standIn = refusal && STAND_INS.find((name) => !this.replace(name, text));
    if (refusal && !standIn) throw refusal;
    for (const name of STAND_INS) if (name !== standIn) this.replace(name);
    this.name = standIn ?? TABLE;
    const copyRefusal = this.replace(MARKED_COPY, BYTE_ORDER_MARK + text);
    const refusals = { [TABLE]: refusal, [MARKED_COPY]: copyRefusal };
    this.stale = Object.entries(refusals).flatMap(([name, error]) =>
      error
        ? `${name} is out of date: ${error.issues[0].message}. The table is in ${this.name}. Close ${name} and run the same command again to renew it.`
        : [],
    );
  }

  /** Removes the file where there is no text. It is there to be opened, so changes that the user saved are kept. */
  private replace(name: string, text?: string): InputError | undefined {
    const files = text === undefined ? {} : { [name]: text };
    return this.refusalOf(() => this.kept.push(...replaceResults(this.folder, name, files)));
  }

  private refusalOf(write: () => void): InputError | undefined {
    try {
      writingTo(this.folder, write);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}
