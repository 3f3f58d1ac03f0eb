// Dotted paths, such as "openings.0.rect.x", into a problem file's data.
import { refuse } from "../../problem/errors.js";
import { isMapping, keyIn } from "../../problem/text/plain-data.js";
import { foldKey, quoted, suggestion } from "../../problem/text/spelling.js";

/** Below these the keys are users' names, so the problem's reader could not tell a misspelt one from a new one. */
const NAMED = ["combinations", "models"];

export function stepsOf(path: string): string[] {
  const steps = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  return steps.map((step) => step.trim() || refuse("is not a path", "Write one such as openings.0.rect.x."));
}

/** A copy of `data` with `value` at `path`. Keys match in any letter case, and entries of a list by place or name. */
export function withValue(data: unknown, path: string, value: unknown): unknown {
  const steps = stepsOf(path);
  const mayAdd = steps.length === 1 || !NAMED.includes(foldKey(steps[0]));

  function replaced(found: unknown, at: number): unknown {
    if (at === steps.length) return value;
    const parent = steps.slice(0, at).join(".");
    if (Array.isArray(found)) {
      const index = placeIn(found, steps[at], parent);
      return found.with(index, replaced(found[index], at + 1));
    }
    const mapping = found ?? {};
    if (!isMapping(mapping)) refuse(`${parent} is a single value in the problem file`, "Write its keys out there.");
    // A name may hold dots of its own, as "1.2D + 1.6L" does.
    for (let end = at + 1; end <= steps.length; end++) {
      const key = keyIn(mapping, steps.slice(at, end).join("."));
      if (key !== undefined) return { ...mapping, [key]: replaced(mapping[key], end) };
    }
    // A list of one entry may be written without its brackets.
    if (/^\d+$/.test(steps[at]) || (at > 0 && isNamed(mapping, steps[at]))) return replaced(found ? [found] : [], at);
    if (!mayAdd)
      refuse(`the problem file has no ${quoted(steps[at])} there`, suggestion(steps[at], Object.keys(mapping)));
    return { ...mapping, [steps[at]]: replaced(undefined, at + 1) };
  }

  return replaced(data, 0);
}

const isNamed = (entry: unknown, name: string): boolean =>
  isMapping(entry) && String(entry[keyIn(entry, "name") ?? ""]).normalize() === name.normalize();

function placeIn(list: readonly unknown[], step: string, parent: string): number {
  if (/^\d+$/.test(step) && Number(step) < list.length) return Number(step);
  const named = list.findIndex((entry) => isNamed(entry, step));
  if (named >= 0) return named;
  if (list.length === 0) refuse(`the problem file has no ${parent}`, "Check the spelling, or add an entry to vary.");
  return refuse(`${parent} has no entry ${quoted(step)}`, `Use a name, or a place from 0 to ${list.length - 1}.`);
}
