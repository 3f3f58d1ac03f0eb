import type { Comparison } from "../../../jobs/rank/types.js";
import type { Display } from "../../../problem/display.js";

/** Four significant digits, or more where the whole number has them. */
export const figure = (value: number): string =>
  Math.abs(value) >= 1000 ? value.toFixed(0) : String(Number(value.toPrecision(4)));

export function inUnits(
  display: Display,
  value: number,
  unit: Comparison["rows"][number]["unit"],
): { value: number; unit: string } {
  if (unit !== "kN/kg") return display.convert(value, unit);
  const [force, mass] = [display.convert(value, "kN"), display.convert(1, "kg")];
  return { value: force.value / mass.value, unit: `${force.unit}/${mass.unit}` };
}
