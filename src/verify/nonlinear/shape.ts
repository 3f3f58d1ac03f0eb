import { areaOfElement } from "../../field/elasticity/element.js";
import type { QuadraticMesh } from "../../field/mesh/types.js";

/** Writes ∂/∂x, ∂/∂y of the six shape functions of an element, at any area coordinates. */
export function setGradients(
  mesh: QuadraticMesh,
  element: number,
  coordinates: ArrayLike<number>,
  gradients: Float64Array,
): void {
  const { points, elements } = mesh;
  const doubleArea = 2 * areaOfElement(mesh, element);
  const coordinateOf = (corner: number, axis: number): number =>
    points[2 * elements[6 * element + (corner % 3)] + axis];
  const slope = (corner: number, axis: number): number =>
    ((axis ? -1 : 1) * (coordinateOf(corner + 1, 1 - axis) - coordinateOf(corner + 2, 1 - axis))) / doubleArea;
  for (let k = 0; k < 3; k++) {
    for (let axis = 0; axis < 2; axis++) {
      gradients[2 * k + axis] = (4 * coordinates[k] - 1) * slope(k, axis);
      gradients[6 + 2 * k + axis] =
        4 * (coordinates[k] * slope(k + 1, axis) + coordinates[(k + 1) % 3] * slope(k, axis));
    }
  }
}
