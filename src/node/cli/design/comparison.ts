import { compareCandidates } from "../../../jobs/rank/compare.js";
import type { Comparison, Result } from "../../../jobs/rank/types.js";
import type { Display } from "../../../problem/display.js";
import { InputError } from "../../../problem/errors.js";
import { table } from "../terminal.js";
import { figure, inUnits } from "./figures.js";

/** Each candidate is named by its id or its rank. */
export function comparisonOf(result: Result, names: readonly [string, string]): Comparison {
  const ids = result.candidates.map(({ id }) => id);
  const [first, second] = names.map((name) => {
    const byId = ids.find((id) => id === name) ?? ids.find((id) => id.toLowerCase() === name.toLowerCase());
    const id = byId ?? ids[Number(name) - 1];
    if (id !== undefined) return id;
    const remedy = ids.length > 0 ? `Name one of ${ids.join(", ")}, or a rank from 1 to ${ids.length}.` : undefined;
    throw new InputError([{ field: "compare", message: `there is no candidate "${name}"`, remedy }]);
  });
  return compareCandidates(result, first, second);
}

export function comparisonLines({ ids, rows }: Comparison, display: Display): string[] {
  const cells = rows.map(({ label, unit, values, percent }) => [
    unit ? `${label} (${inUnits(display, 1, unit).unit})` : label,
    ...values.map((value) => (typeof value === "string" ? value : figure(inUnits(display, value, unit).value))),
    percent === undefined ? "" : signedPercent(percent),
  ]);
  return table([["", ...ids, "difference"], ...cells]);
}

function signedPercent(percent: number): string {
  const shown = Number(percent.toFixed(1));
  return `${shown > 0 ? "+" : ""}${shown.toFixed(1)}%`;
}
