import { maxBy } from "../../math/geometry/scalar.js";

/** The least value from `low` to `high` at which `holds`, which must stay true from there on; else `high`. */
export function leastWhere(holds: (value: number) => boolean, low: number, high: number, halvings = 40): number {
  if (holds(low)) return low;
  for (let i = 0; i < halvings; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The item with the greatest value, of a list that is never empty. */
export const worstOf = <T>(items: readonly T[], value: (item: T) => number): T => maxBy(items, value) ?? items[0];

/** `count` + 1 evenly spaced values. */
export const stepsOver = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
