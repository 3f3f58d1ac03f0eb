import type { ClassicalResult, MethodName } from "../../verify/classical/run.js";
import { rounded } from "./types.js";

/** For each hand method, whether it sizes steel. */
const METHODS: Readonly<Record<MethodName, boolean>> = {
  "lever-arm": true,
  "boundary-zone": true,
  "elastic-steel": true,
  interaction: true,
  "web-opening": true,
  flexure: false,
};

function columnsOf(method: string): [verdict: string, steel: string, tie: string] {
  const name = method.replaceAll("-", "_");
  return [name, `${name}_kg`, `${name}_tie_kN`];
}

/** Further columns, by the key of the one method that has the figure. */
const FIGURES: Readonly<Record<string, string>> = {
  z: "lever_arm_z_mm",
  loadFactor: "interaction_factor",
  strengthLeft: "web_opening_strength_left",
  peakLoad: "flexure_peak_kN",
  peakDeflection: "flexure_deflection_mm",
};

export const CLASSICAL_COLUMNS = [
  ...Object.entries(METHODS).flatMap(([method, sizesSteel]) => columnsOf(method).slice(0, sizesSteel ? 3 : 1)),
  ...Object.values(FIGURES),
];

/** The cells of a method that does not apply stay empty. */
export function classicalCells({ methods }: ClassicalResult): Record<string, string | number> {
  const cells: Record<string, string | number> = {};
  for (const found of methods) {
    if (!found.applies) continue;
    const [verdict, steel, tie] = columnsOf(found.method);
    cells[verdict] = found.passes ? "passes" : "fails";
    for (const [key, value] of Object.entries(found))
      if (key in FIGURES && typeof value === "number") cells[FIGURES[key]] = rounded(value);
    if (!("tieForce" in found)) continue;
    cells[steel] = rounded(found.steel.total);
    cells[tie] = rounded(found.tieForce);
  }
  return cells;
}
