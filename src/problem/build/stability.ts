// Whether the supports can hold the member as a rigid body. Lift-off depends on the design, and is checked there.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { sizeOf, type Region } from "../../math/geometry/region.js";
import { cross, dot, sub, type Vec } from "../../math/geometry/vector.js";
import type { Findings } from "../findings.js";
import { quoted } from "../text/spelling.js";
import type { Load, Plate, Support } from "../types.js";
import { ROUNDING } from "./plates.js";

function overlap(a: Plate, b: Plate): boolean {
  const offset = sub(b.centre, a.centre);
  const sameFace = dot(a.tangent, b.tangent) > 0.9999 && Math.abs(dot(offset, a.inward)) < ROUNDING;
  return sameFace && Math.abs(dot(offset, a.tangent)) < (a.width + b.width) / 2 - ROUNDING;
}

/** How many of the three rigid movements pins and rollers stop. */
function movementsStopped(supports: readonly Support[], size: number): number {
  const origin = supports[0].plate.centre;
  const rows = supports.flatMap(({ type, plate }) => {
    const directions: Vec[] = type === "pin" ? [plate.inward, plate.tangent] : [plate.inward];
    return directions.map((direction) => [...direction, cross(sub(plate.centre, origin), direction) / size]);
  });
  const values = new SingularValueDecomposition(new Matrix(rows), { autoTranspose: true }).diagonal;
  return values.filter((value) => value > 1e-4).length;
}

export function checkSupports(
  region: Region,
  supports: readonly Support[],
  loads: readonly Load[],
  findings: Findings,
): void {
  supports.forEach(({ plate }, i) => {
    const other = supports.slice(0, i).find((earlier) => overlap(earlier.plate, plate));
    if (other) findings.add(["supports", i], `overlaps the support ${quoted(other.name)}`, "Move it, or join the two.");
  });
  const holding = supports.filter(({ type }) => type !== "roller");
  if (holding.length > 1)
    findings.warnings.push(
      `Supports ${holding.map(({ name }) => quoted(name)).join(" and ")} each take thrust, so an arch can stand between them without a tie. Unless the structure below can take that thrust without moving, keep one and make the others rollers.`,
    );
  if (holding.some(({ type }) => type === "fixed")) return;
  const stopped = movementsStopped(supports, sizeOf(region));
  if (stopped === 3) return;
  const { inward } = supports[0].plate;
  const across = (vector: Vec): boolean => Math.abs(cross(inward, vector)) > 1e-6;
  const slides = holding.length === 0 && !supports.some(({ plate }) => across(plate.inward));
  if (slides && stopped === 2 && !loads.some(({ force }) => across(force)))
    findings.warnings.push("The member stands on rollers alone, so nothing stops it from sliding. Make one a pin.");
  else
    findings.add(
      ["supports"],
      `too few supports: the member is free to ${slides && stopped === 2 ? "slide" : "turn"}`,
      "Give a pin and a roller whose reaction does not point at the pin, or a fixed support.",
    );
}
