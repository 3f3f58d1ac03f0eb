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
}

export interface Study extends Plan {
  readonly record: readonly Extra[];
  readonly units: DisplayUnits;
  /** For each point, the value of each parameter. */
  readonly points: readonly (readonly unknown[])[];
  /** A hash of each thing that the results depend on, by the name that a message gives it. */
  readonly fingerprints: Readonly<Record<string, string>>;
  job(index: number): PointJob;
}

/** A point's row of results.csv, by column; in kg, kN and mm. */
export interface PointSummary {
  readonly status: "valid" | "invalid" | "error";
  readonly [column: string]: string | number | undefined;
}

export interface PointOutput {
  readonly summary: PointSummary;
  /** Text by file name. */
  readonly files: Readonly<Record<string, string>>;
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
