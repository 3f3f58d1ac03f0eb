// The user's work, its history, and what its text says.
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import type { Candidate } from "../../src/jobs/rank/types.js";
import { InputError, type InputIssue } from "../../src/problem/errors.js";
import { parseDocument, parseProblem } from "../../src/problem/read.js";
import type { Problem } from "../../src/problem/types.js";
import { reshaped } from "./editing/carry.js";
import { drawingIn, type Drawings } from "./editing/drawing.js";
import { sketchOf, type Sketch } from "./editing/sketch.js";
import type { Change } from "./editing/source.js";

export interface Work {
  /** The name that the problem is downloaded under. */
  readonly file: string;
  readonly text: string;
  readonly drawings: Drawings;
  /** The last designs, which may be of an earlier text. */
  readonly outcome?: Outcome;
  /** The id of the candidate on show. */
  readonly chosen?: string;
}

export interface Reading {
  /** Absent where the text is not YAML. */
  readonly sketch?: Sketch;
  /** Absent where there are issues. */
  readonly problem?: Problem;
  readonly issues: readonly InputIssue[];
  /** The same for texts that differ only in comments and layout. */
  readonly key?: string;
}

const MOST_UNDONE = 200;

export const chosenOf = (candidates: readonly Candidate[], { chosen }: Work): Candidate | undefined =>
  candidates.find(({ id }) => id === chosen) ?? candidates.at(0);

function readingOf({ text, drawings }: Work): Reading {
  let sketch: Sketch | undefined;
  try {
    sketch = sketchOf(parseDocument(text));
    const problem = parseProblem(text, { readFile: (path) => drawingIn(drawings, path) });
    return { sketch, problem, issues: [], key: JSON.stringify(problem) };
  } catch (error) {
    // Whatever goes wrong, the text must stay on the page to be mended.
    return { sketch, issues: error instanceof InputError ? error.issues : [{ field: "", message: String(error) }] };
  }
}

export class Session {
  reading: Reading;
  /** Counts the problems that have been opened, so that views know when to start afresh. */
  opened = 0;
  private readonly past: Work[] = [];
  private readonly future: Work[] = [];
  private readonly listeners: (() => void)[] = [];
  private gesture?: symbol;

  constructor(public work: Work) {
    this.reading = readingOf(work);
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** The designs, only while they are those of the problem as it now stands. */
  get outcome(): Outcome | undefined {
    const { outcome } = this.work;
    return outcome && JSON.stringify(outcome.problem) === this.reading.key ? outcome : undefined;
  }

  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  /** Changes in a row that share a `gesture` are undone as one. */
  change(change: Partial<Work>, gesture?: symbol): void {
    if (Object.entries(change).every(([key, value]) => this.work[key as keyof Work] === value)) return;
    if (gesture === undefined || gesture !== this.gesture) this.past.push(this.work);
    if (this.past.length > MOST_UNDONE) this.past.shift();
    this.future.length = 0;
    this.gesture = gesture;
    this.become({ ...this.work, ...change });
  }

  edit(changes: readonly Change[]): void {
    this.change({ text: reshaped(this.work.text, changes) });
  }

  open(file: string, text: string, drawings: Drawings = new Map()): void {
    this.change({ file, text, drawings, outcome: undefined, chosen: undefined });
  }

  choose(chosen: string): void {
    this.become({ ...this.work, chosen });
  }

  undo(): void {
    this.step(this.past, this.future);
  }

  redo(): void {
    this.step(this.future, this.past);
  }

  private step(from: Work[], to: Work[]): void {
    const work = from.pop();
    if (!work) return;
    to.push(this.work);
    this.gesture = undefined;
    this.become(work);
  }

  private become(work: Work): void {
    const before = this.work;
    this.work = work;
    if (work.drawings !== before.drawings) this.opened++;
    if (work.text !== before.text || work.drawings !== before.drawings) this.reading = readingOf(work);
    for (const listener of this.listeners) listener();
  }
}
