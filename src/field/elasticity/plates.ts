import { dot, sub, type Vec } from "../../math/geometry/vector.js";
import { InputError } from "../../problem/errors.js";
import type { Load, Support } from "../../problem/types.js";
import { ON_FACE } from "../mesh/boundary.js";
import { boundaryEdges } from "../mesh/quadratic.js";
import type { QuadraticMesh } from "../mesh/types.js";
import { spreadOf, type Spread } from "./spread.js";

const GAUSS_POINTS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

/** Gives the consistent nodal shares of a uniform traction on a plate. */
export function plateSpreader(mesh: QuadraticMesh): (source: Load | Support) => Spread {
  const edges = boundaryEdges(mesh);
  const at = (node: number): Vec => [mesh.points[2 * node], mesh.points[2 * node + 1]];
  return ({ name, plate: { centre, tangent, inward, width } }) => {
    const onLine = (node: number): boolean => Math.abs(dot(sub(at(node), centre), inward)) <= ON_FACE;
    const weights = edges.flatMap(([start, middle, end]) => {
      if (!onLine(start) || !onLine(end)) return [];
      const [from, to] = [start, end].map((node) => dot(sub(at(node), centre), tangent));
      const first = Math.max(from, -width / 2);
      const covered = Math.min(to, width / 2) - first;
      if (covered <= 1e-3 * Math.min(Math.abs(to - from), width)) return [];
      return GAUSS_POINTS.flatMap((point): [number, number][] => {
        const t = (first + point * covered - from) / (to - from);
        return [
          [start, covered * (1 - t) * (1 - 2 * t)],
          [middle, covered * 4 * t * (1 - t)],
          [end, covered * t * (2 * t - 1)],
        ];
      });
    });
    if (weights.length === 0) throw new InputError([{ field: name, message: "its plate does not lie on a face" }]);
    return spreadOf(weights);
  };
}
