import type { Vec } from "../../math/geometry/vector.js";
import { Locator } from "../mesh/locate.js";
import type { QuadraticMesh } from "../mesh/types.js";
import type { ElasticField, ElasticState, Stress } from "./types.js";

export type StressSampler = (state: ElasticState, point: Vec) => Stress | undefined;

const locators = new WeakMap<QuadraticMesh, Locator>();

/** Interpolates the smoothed stresses. Undefined outside the mesh by more than `slack` of an element's height. */
export function stressSampler({ mesh }: ElasticField, slack = 1e-6): StressSampler {
  const locator = locators.get(mesh) ?? new Locator(mesh);
  locators.set(mesh, locator);
  const { coordinates } = locator;
  return ({ stresses }, point) => {
    const element = locator.find(point[0], point[1], slack);
    if (element < 0) return undefined;
    const stress = { sx: 0, sy: 0, txy: 0 };
    for (let k = 0; k < 6; k++) {
      const own = coordinates[k % 3];
      const shape = k < 3 ? own * (2 * own - 1) : 4 * own * coordinates[(k + 1) % 3];
      const at = 3 * mesh.elements[6 * element + k];
      stress.sx += shape * stresses[at];
      stress.sy += shape * stresses[at + 1];
      stress.txy += shape * stresses[at + 2];
    }
    return stress;
  };
}
