// Lays straight lengths of steel through the elements, with perfect bond.
import type { QuadraticMesh } from "../../field/mesh/types.js";
import type { Segment } from "../../math/geometry/segment.js";
import { cross, distance, lerp, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { setGradients } from "./shape.js";

export interface EmbeddedPoint {
  readonly element: number;
  readonly at: Vec;
  /** How far along the segment it lies, from 0 to 1. */
  readonly fraction: number;
  /** The length that it stands for. */
  readonly length: number;
  /** The strain along the segment for a unit movement of each of the element's degrees of freedom. */
  readonly shape: Float64Array;
}

const GAUSS_POINTS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];
const ROUNDING = 1e-9;

/** Gives two integration points in each element that a segment crosses; none where it is outside the concrete. */
export function embedder(mesh: QuadraticMesh): (segment: Segment) => EmbeddedPoint[] {
  const triangles = Array.from({ length: mesh.elements.length / 6 }, (_, element) =>
    [0, 1, 2].map((k): Vec => {
      const node = mesh.elements[6 * element + k];
      return [mesh.points[2 * node], mesh.points[2 * node + 1]];
    }),
  );
  return (segment) => {
    const direction = unit(sub(segment[1], segment[0]));
    const points: EmbeddedPoint[] = [];
    // A segment along an edge lies in two elements, and must count once.
    let reached = 0;
    for (const { element, enters, leaves } of crossingsOf(triangles, segment)) {
      const from = Math.max(enters, reached);
      if (leaves - from < 1e-7) continue;
      reached = leaves;
      for (const share of GAUSS_POINTS) {
        const fraction = from + share * (leaves - from);
        const at = lerp(...segment, fraction);
        const shape = new Float64Array(12);
        setGradients(mesh, element, coordinatesIn(triangles[element], at), shape);
        projectOnto(direction, shape);
        points.push({ element, at, fraction, length: (distance(...segment) * (leaves - from)) / 2, shape });
      }
    }
    return points;
  };
}

function crossingsOf(triangles: Vec[][], [a, b]: Segment): { element: number; enters: number; leaves: number }[] {
  const [dx, dy] = sub(b, a);
  const side = (corner: Vec): number => dx * (corner[1] - a[1]) - dy * (corner[0] - a[0]);
  const margin = ROUNDING * (dx * dx + dy * dy);
  const crossings = [];
  for (let element = 0; element < triangles.length; element++) {
    const corners = triangles[element];
    const [first, second, third] = [side(corners[0]), side(corners[1]), side(corners[2])];
    if (Math.min(first, second, third) > margin || Math.max(first, second, third) < -margin) continue;
    const [atStart, atEnd] = [coordinatesIn(corners, a), coordinatesIn(corners, b)];
    let [enters, leaves] = [0, 1];
    for (let k = 0; k < 3; k++) {
      const [start, end] = [atStart[k] + ROUNDING, atEnd[k] + ROUNDING];
      if (start < 0) enters = Math.max(enters, end < 0 ? 1 : start / (start - end));
      else if (end < 0) leaves = Math.min(leaves, start / (start - end));
    }
    if (leaves > enters) crossings.push({ element, enters, leaves });
  }
  return crossings.sort((first, second) => first.enters - second.enters);
}

function coordinatesIn(corners: readonly Vec[], point: Vec): number[] {
  const [a, b, c] = corners.map((corner) => sub(corner, point));
  const whole = cross(sub(b, a), sub(c, a));
  return [cross(b, c) / whole, cross(c, a) / whole, cross(a, b) / whole];
}

function projectOnto([c, s]: Vec, gradients: Float64Array): void {
  for (let k = 0; k < 12; k += 2) {
    const slope = c * gradients[k] + s * gradients[k + 1];
    gradients[k] = c * slope;
    gradients[k + 1] = s * slope;
  }
}
