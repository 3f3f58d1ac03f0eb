import type { DisplayUnits } from "../../problem/types.js";

/** Evenly spaced numbers, or a span to sample where there are no `steps`. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly steps?: number;
  /** Written after each number, such as "in". Without one, the problem file's units hold. */
  readonly unit?: string;
}

export interface Parameter {
  readonly path: string;
  readonly values: readonly unknown[] | Range;
}

export const METHODS = ["grid", "linked", "latin-hypercube"] as const;
export const EXTRAS = ["verify", "classical"] as const;
export type Extra = (typeof EXTRAS)[number];

/** The kinds of design that a sweep can pick from a result. */
export const KINDS = ["first", "lightest", "straight", "simplest", "cheapest"] as const;
export type Kind = (typeof KINDS)[number];

/** A design to record at each point: one of a kind, or else the drawn model of that name. */
export interface Alternative {
  readonly name: string;
  readonly kind?: Kind;
}

/** A topology to hold, as the sweep file names it. */
export interface Held {
  /** A drawn model's name, a kind, or the id of a candidate in `result`. */
  readonly design: string;
  /** A result.json, relative to the sweep file. */
  readonly result?: string;
  readonly name?: string;
}

export interface AxisLabel {
  readonly name?: string;
  readonly unit?: string;
}

/** An entry under a problem file's `models`. */
export type ModelData = Readonly<Record<string, unknown>>;

export interface Plan {
  readonly parameters: readonly Parameter[];
  /** The parameters, by index, in groups that move together. */
  readonly axes: readonly (readonly number[])[];
  /** Present for a Latin hypercube. */
  readonly sampling?: { readonly samples: number; readonly seed: number };
}

export interface SweepFile extends Plan {
  /** The problem file, relative to the sweep file. */
  readonly problem: string;
  /** Values by path that hold at every point. */
  readonly set: readonly (readonly [string, unknown])[];
  readonly record: readonly Extra[];
  readonly hold: readonly Held[];
  readonly alternatives: readonly string[];
  readonly neighbours: boolean;
  /** By parameter. */
  readonly labels: readonly AxisLabel[];
  /** Seconds for one point. */
  readonly timeout: number;
}

/** All that a thread or another machine needs to compute a point. It travels as JSON. */
export interface PointJob {
  readonly index: number;
  /** The problem file's data, with this point's values in place. */
  readonly data: unknown;
  /** The files that the data names, in base 64. */
  readonly files: Readonly<Record<string, string>>;
  readonly record: readonly Extra[];
  readonly timeout: number;
  /** Only the data's models are designed: there is no search. */
  readonly held?: boolean;
  readonly alternatives?: readonly Alternative[];
  /** Its best trusses are wanted for its neighbours. */
  readonly lends?: boolean;
  /** In a later pass, which tries other points' trusses in place of a search. */
  readonly revisit?: Revisit;
}

export interface Revisit {
  /** The text of the point's result.json, and the models that it has borrowed so far. */
  readonly result: string;
  readonly borrowed: readonly ModelData[];
  readonly offers: readonly ModelData[];
}

export interface Study extends Plan {
  readonly record: readonly Extra[];
  readonly units: DisplayUnits;
  /** For each point, the value of each parameter. */
  readonly points: readonly (readonly unknown[])[];
  /** A hash of each thing that the results depend on, by the name that a message gives it. */
  readonly fingerprints: Readonly<Record<string, string>>;
  readonly alternatives: readonly Alternative[];
  readonly neighbours: boolean;
  readonly labels: readonly AxisLabel[];
  /** Where a design of the base problem is held: the job that finds it, and the study once its result.json is there. */
  readonly base?: { readonly job: PointJob; holding(result: string): Study };
  job(index: number): PointJob;
}

/** A point's row of results.csv, by column; in kg, kN and mm. */
export interface PointSummary {
  readonly status: "valid" | "invalid" | "error";
  readonly [column: string]: string | number | undefined;
}

export interface PointOutput {
  readonly summary: PointSummary;
  /** A row for each of the job's alternatives. */
  readonly alternatives?: readonly PointSummary[];
  /** The models that its problem.json has gained, and those that it offers to its neighbours. */
  readonly trusses?: { readonly borrowed: readonly ModelData[]; readonly offered: readonly ModelData[] };
  /** Text by file name. */
  readonly files: Readonly<Record<string, string>>;
}

/** One pass that a point took part in, as its passes.json has it. The search is pass 0. */
export interface Pass {
  readonly pass: number;
  /** A hash of the trusses that it tried. */
  readonly key: string;
  readonly borrowed: readonly ModelData[];
  /** Only those that it had not offered before. */
  readonly offered: readonly ModelData[];
  /** Why it could not try them. */
  readonly error?: string;
}

/** Computes the jobs somewhere, and hands each output to `save`. Returns early once `signal` aborts. */
export type Executor = (
  jobs: IterableIterator<PointJob>,
  save: (index: number, output: PointOutput) => void,
  signal: AbortSignal,
) => Promise<void>;

export const failedPoint = (message: string): PointOutput => ({ summary: { status: "error", message }, files: {} });

/** A figure as results.csv gives it. */
export const rounded = (value: number): number => Number(value.toPrecision(6));
