import * as z from "zod";
import { refuse } from "../../problem/errors.js";
import type { Findings } from "../../problem/findings.js";
import { block, choice, flag, leaf, list, name, named, number, whole } from "../../problem/schema/fields.js";
import { readNumber } from "../../problem/text/numbers.js";
import { isMapping } from "../../problem/text/plain-data.js";
import { foldKey, quoted, suggestion } from "../../problem/text/spelling.js";
import { stepsOf } from "../host/data-paths.js";
import { countOf, isUnder, pointCount } from "./points.js";
import { EXTRAS, METHODS, type AxisLabel, type Parameter, type Plan, type Range, type SweepFile } from "./types.js";

const MOST_POINTS = 100_000;
const MOST_PATHS = 50;
/** More lines than this cannot be told apart in a plot. */
const MOST_ALTERNATIVES = 10;
const DEFAULT_TIMEOUT = 600;

const filePath = leaf({}, (value) => (typeof value === "string" ? value.trim() : refuse("must be the path of a file")));

const rangeEnd = leaf({}, (value) => {
  const parts = typeof value === "string" ? /^(.*\d)\s*(\p{L}[\p{L}/²³·⋅*. -]*?[23]?)\s*$/u.exec(value) : null;
  const unit = parts && !/^e\d/i.test(parts[2]) ? parts[2] : undefined;
  return { value: readNumber(unit ? parts?.[1] : value), unit };
});

const RANGE = block({ from: rangeEnd, to: rangeEnd, steps: whole(1, MOST_POINTS).optional() });
const VALUES = list(
  leaf({}, (value) => value),
  1,
  MOST_POINTS,
);

const HELD = block(
  { design: name.optional(), result: filePath.optional(), name: name.optional() },
  { json: {}, expand: (design) => ({ design }) },
);
const LABEL = block({ name: name.optional(), unit: name.optional() }, { json: {}, expand: (text) => ({ name: text }) });

const FILE = block({
  format: leaf({}, (value) => readNumber(value) === 1 || refuse("this Strutwork reads format 1")).optional(),
  problem: filePath,
  vary: named(z.unknown(), MOST_PATHS),
  set: named(z.unknown(), MOST_PATHS).optional(),
  method: choice(METHODS).optional(),
  link: list(list(name, 2, MOST_PATHS), 0, MOST_PATHS).optional(),
  samples: whole(1, MOST_POINTS).optional(),
  seed: whole(0, 2 ** 32 - 1).optional(),
  record: list(choice(EXTRAS), 0, 10).optional(),
  neighbours: flag.optional(),
  hold: list(HELD, 1, MOST_ALTERNATIVES).optional(),
  alternatives: list(name, 1, MOST_ALTERNATIVES).optional(),
  labels: named(LABEL, MOST_PATHS).optional(),
  timeout: number(0.001, 1e6).optional(),
});
type Keys = z.output<typeof FILE>;

/** Throws an InputError that lists what is wrong. */
export function sweepFrom(data: unknown, findings: Findings): SweepFile {
  const keys = read(FILE, data, [], findings) ?? findings.stop();
  const parameters = [...keys.vary].flatMap(([path, given]) => {
    const values = isMapping(given) ? rangeOf(given, path, findings) : read(VALUES, given, ["vary", path], findings);
    return values && findings.attempt(["vary", path], () => stepsOf(path)) ? [{ path, values }] : [];
  });
  if (!findings.clean) findings.stop();
  const plan = { parameters, axes: axesOf(keys, parameters, findings), sampling: samplingOf(keys, findings) };
  if (findings.clean) checkPlan(plan, findings);
  const labels = labelsOf(keys, parameters, findings);
  if (keys.hold) checkHold(keys, parameters, findings);
  if (!findings.clean) findings.stop();
  const record = EXTRAS.filter((extra) => keys.record?.includes(extra));
  return {
    ...plan,
    problem: keys.problem,
    set: [...(keys.set ?? [])],
    record,
    hold: (keys.hold ?? []).map((held) => ({ ...held, design: held.design ?? "first" })),
    alternatives: [...new Set(keys.alternatives)],
    neighbours: keys.neighbours ?? !keys.hold,
    labels,
    timeout: keys.timeout ?? DEFAULT_TIMEOUT,
  };
}

function read<T>(schema: z.ZodType<T>, data: unknown, path: string[], findings: Findings): T | undefined {
  const result = schema.safeParse(data);
  for (const issue of result.error?.issues ?? []) {
    const keys = issue.code === "unrecognized_keys" ? issue.keys : [];
    for (const [i, text] of issue.message.split("\n\n").entries()) {
      const [message, remedy] = text.split("\n");
      findings.record([...path, ...issue.path, ...keys.slice(i, i + 1)], { message, remedy });
    }
  }
  return result.data;
}

function rangeOf(given: unknown, path: string, findings: Findings): Range | undefined {
  const range = read(RANGE, given, ["vary", path], findings);
  if (!range) return undefined;
  const { from, to, steps } = range;
  if (from.unit?.toLowerCase() !== to.unit?.toLowerCase() && (from.unit ?? from.value) !== 0)
    return findings.add(["vary", path], "from and to are in different units", "Write both in the same one.");
  if (steps === 1 && from.value !== to.value)
    return findings.add(["vary", path, "steps"], "counts the values, both ends included", "Give 2 or more.");
  return { from: from.value, to: to.value, steps, unit: to.unit };
}

const folded = (path: string): string => `${stepsOf(path).map(foldKey).join(".")}.`;

function placeAmong(parameters: readonly Parameter[], path: string): number {
  const paths = parameters.map((parameter) => parameter.path);
  const index = paths.findIndex((varied) => folded(varied) === folded(path));
  return index >= 0 ? index : refuse(`${quoted(path)} is not under vary`, suggestion(path, paths));
}

function labelsOf({ labels }: Keys, parameters: readonly Parameter[], findings: Findings): AxisLabel[] {
  const given = new Map(
    [...(labels ?? [])].map(([path, label]) => [
      findings.attempt(["labels", path], () => placeAmong(parameters, path)),
      label,
    ]),
  );
  return parameters.map((_, index) => given.get(index) ?? {});
}

function checkHold({ neighbours }: Keys, parameters: readonly Parameter[], findings: Findings): void {
  if (neighbours) findings.add(["neighbours"], "would change the topology that hold keeps", "Remove one of the two.");
  for (const { path } of parameters.filter((parameter) => isUnder("models", parameter)))
    findings.add(["vary", path], "has no effect with hold, which moves the nodes itself", "Remove one of the two.");
}

function axesOf({ method, link = [] }: Keys, parameters: readonly Parameter[], findings: Findings): number[][] {
  const paths = parameters.map(({ path }) => path);
  let axes = method === "linked" ? [[...paths.keys()]] : paths.map((_, index) => [index]);
  for (const [g, group] of link.entries()) {
    const members = group.map((path) => findings.attempt(["link", g], () => placeAmong(parameters, path)));
    const joined = axes.filter((axis) => axis.some((index) => members.includes(index)));
    axes = axes.flatMap((axis) => (axis === joined[0] ? [joined.flat()] : joined.includes(axis) ? [] : [axis]));
  }
  return axes;
}

function samplingOf({ method, samples, seed }: Keys, findings: Findings): Plan["sampling"] {
  if (method === "latin-hypercube")
    return samples
      ? { samples, seed: seed ?? 1 }
      : findings.add(["samples"], "is missing", "Give the number of points.");
  for (const [key, value] of Object.entries({ samples, seed })) {
    if (value !== undefined)
      findings.add([key], "is for a Latin hypercube", "Add method: latin-hypercube, or remove it.");
  }
  return undefined;
}

function checkPlan(plan: Plan, findings: Findings): void {
  const { parameters, axes, sampling } = plan;
  for (const [index, parameter] of parameters.entries()) {
    const { path } = parameter;
    const [count, leader] = [countOf(parameter), parameters[axes.find((axis) => axis.includes(index))![0]]];
    const wider = parameters.find((other) => other !== parameter && folded(path).startsWith(folded(other.path)));
    if (wider) findings.add(["vary", path], `is also varied by ${quoted(wider.path)}`, "Keep one.");
    if (!count && !sampling) findings.add(["vary", path, "steps"], "is missing", "Give the number of values.");
    else if (count && count !== (countOf(leader) ?? count))
      findings.add(
        ["vary", path],
        `has ${count} values, but is linked to ${quoted(leader.path)} with ${countOf(leader)}`,
      );
  }
  if (pointCount(plan) > MOST_POINTS) {
    const remedy = "Take fewer steps, or sample with method: latin-hypercube.";
    findings.add(["vary"], `gives ${pointCount(plan)} points, and the limit is ${MOST_POINTS}`, remedy);
  }
}
