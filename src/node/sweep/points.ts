import { randomLcg, range, shuffler } from "d3";
import { foldKey } from "../../problem/text/spelling.js";
import { stepsOf } from "../host/data-paths.js";
import type { Parameter, Plan, Range } from "./types.js";

const isRange = (values: Parameter["values"]): values is Range => !Array.isArray(values);

/** Undefined for a span without steps. */
export const countOf = ({ values }: Parameter): number | undefined => (isRange(values) ? values.steps : values.length);

/** The value a share of the way along a range, free of rounding noise such as 0.30000000000000004. */
function along({ from, to, unit }: Range, share: number): number | string {
  const scale = Math.max(Math.abs(from), Math.abs(to)) || 1;
  const decimals = Math.min(100, Math.max(0, 11 - Math.floor(Math.log10(scale))));
  const value = Number((from + share * (to - from)).toFixed(decimals)) + 0;
  return unit ? `${value} ${unit}` : value;
}

function nthValue({ values }: Parameter, n: number): unknown {
  return isRange(values) ? along(values, n / Math.max(1, (values.steps ?? 1) - 1)) : values[n];
}

function valueAtShare(parameter: Parameter, share: number): unknown {
  const count = countOf(parameter);
  return count ? nthValue(parameter, Math.floor(share * count)) : along(parameter.values as Range, share);
}

export function pointCount({ parameters, axes, sampling }: Plan): number {
  return sampling?.samples ?? axes.reduce((product, [first]) => product * (countOf(parameters[first]) ?? 1), 1);
}

/** Whether a parameter's path leads into a top-level key of the problem file. */
export const isUnder = (key: string, { path }: Parameter): boolean => foldKey(stepsOf(path)[0]) === key;

/** For each point, its place on each axis: the number of its value in a grid, and a share from 0 to 1 in a hypercube. */
export const placesOf = (plan: Plan): number[][] =>
  plan.sampling
    ? latinHypercube(axisNames(plan), plan.sampling)
    : grid(plan.axes.map(([first]) => countOf(plan.parameters[first]) ?? 1));

/** For each point, the value of each parameter. */
export function pointsOf(plan: Plan): unknown[][] {
  const axisOf = plan.parameters.map((_, index) => plan.axes.findIndex((axis) => axis.includes(index)));
  const valueAt = plan.sampling ? valueAtShare : nthValue;
  return placesOf(plan).map((place) =>
    plan.parameters.map((parameter, index) => valueAt(parameter, place[axisOf[index]])),
  );
}

const axisNames = ({ axes, parameters }: Plan): string[] =>
  axes.map((axis) => axis.map((index) => parameters[index].path.toLowerCase()).sort()[0]);

/** The last axis changes fastest. */
function grid(counts: readonly number[]): number[][] {
  const extended = (places: number[][], count: number): number[][] =>
    places.flatMap((place) => range(count).map((n) => [...place, n]));
  return counts.reduce(extended, [[]]);
}

/** Shares from 0 to 1: on each axis, one in each of `samples` equal slices (McKay, Beckman and Conover, 1979). */
function latinHypercube(axes: readonly string[], { samples, seed }: NonNullable<Plan["sampling"]>): number[][] {
  const random = randomLcg(seed);
  const draw = (): number[] => shuffler(random)(range(samples)).map((slice) => (slice + random()) / samples);
  // Drawn in the order of the names, so that the order of the file's lines does not matter.
  const drawn = new Map(axes.toSorted().map((axis) => [axis, draw()]));
  const columns = axes.map((axis) => drawn.get(axis)!);
  return range(samples).map((point) => columns.map((column) => column[point]));
}
