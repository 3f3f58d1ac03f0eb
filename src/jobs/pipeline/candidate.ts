import { fieldFit } from "../../design/fit.js";
import { greatestTension, loadPath, segmentOf } from "../../design/truss/measures.js";
import type { Design } from "../../design/types.js";
import type { ElasticField } from "../../field/elasticity/types.js";
import { guideOf } from "../../field/tension/guide.js";
import { directionOf } from "../../math/geometry/segment.js";
import { cross, distance, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { freeFaces } from "../../problem/faces.js";
import { designLoad } from "../../problem/loading.js";
import { TIE_LAYOUTS, type Problem } from "../../problem/types.js";
import { skewOf } from "../../search/layout.js";
import type { Candidate } from "../rank/types.js";

/** A drawn tie this near to a direction (a sine) counts as on it. */
const DRAWN_SQUARE = 0.002;
/** A tie is not inclined within this sine of level, plumb or a face that is this many covers long. */
const [PARALLEL, STRAIGHT_FACE] = [0.015, 6];

export function candidateOf(
  problem: Problem,
  field: ElasticField,
  design: Design,
  identity: Pick<Candidate, "id" | "origin" | "drawn">,
): Candidate {
  const load = designLoad(problem);
  const directions = design.members
    .filter((member) => greatestTension(member) > 1e-4 * load)
    .map((member) => segmentOf(design, member))
    .map(([a, b]) => unit(sub(b, a)));
  const tieLayout = TIE_LAYOUTS.find(
    (layout) => layout === "free" || directions.every(([x, y]) => skewOf(x, y, layout) <= DRAWN_SQUARE),
  )!;
  const faces = freeFaces(problem).filter((face) => distance(...face) > STRAIGHT_FACE * problem.cover);
  const usual: Vec[] = [[1, 0], [0, 1], ...faces.map(directionOf)];
  return {
    ...identity,
    ...design,
    tieLayout,
    inclinedTies: directions.filter((direction) => usual.every((other) => Math.abs(cross(direction, other)) > PARALLEL))
      .length,
    fit: fieldFit(problem, guideOf(problem, field), design),
    loadPath: loadPath(design),
    capacityPerKg: design.steel.total > 0 ? (design.capacity * load) / design.steel.total : 0,
    pareto: false,
    notes: [],
    passedOver: [],
  };
}
