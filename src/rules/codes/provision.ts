import type { Provision } from "./types.js";

/** A number as a hand calculation shows it: four figures, or the whole number where that is longer. */
export const figure = (value: number): string =>
  String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

/** A template whose numbers are rounded by `figure`. */
export function worked(parts: TemplateStringsArray, ...values: (number | string)[]): string {
  return values.reduce<string>(
    (text, value, i) => text + (typeof value === "number" ? figure(value) : value) + parts[i + 1],
    parts[0],
  );
}

export const provision = (value: number, clause: string, formula: string): Provision => ({ value, clause, formula });

/** The same rule under the number that another edition gives it. */
export const renumbered = (rule: Provision, clause: string): Provision => ({ ...rule, clause });

/** The messages whose condition holds. */
export const warningsOf = (...cases: readonly (readonly [boolean, string])[]): string[] =>
  cases.filter(([applies]) => applies).map(([, message]) => message);
