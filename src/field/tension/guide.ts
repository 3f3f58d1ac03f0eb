import { movedPoint, movedVector } from "../../problem/move.js";
import { standardPositionOf } from "../../problem/standard-position.js";
import type { Problem } from "../../problem/types.js";
import { standardFieldOf } from "../elasticity/analyse.js";
import type { ElasticField, ElasticState } from "../elasticity/types.js";
import { movedRaster } from "../moved.js";
import { rasterOf, type StressRaster } from "./stress-raster.js";
import { tensionZonesOf, type TensionZone } from "./zones.js";

/** What a truss is measured against, and steered by. */
export interface FieldGuide {
  readonly raster: StressRaster;
  readonly zones: readonly TensionZone[];
  /** By combination, then by support. */
  readonly reactions: readonly ElasticState["reactions"][];
}

const guides = new WeakMap<ElasticField, FieldGuide>();

/** It is found in the standard position, so that a moved or mirrored problem has the same zones. */
export function guideOf(problem: Problem, field: ElasticField): FieldGuide {
  if (!guides.has(field)) {
    const standard = standardPositionOf(problem);
    const reactions = field.states.map((state) => state.reactions);
    if (standard.problem === problem) {
      const raster = rasterOf(problem, field);
      guides.set(field, { raster, zones: tensionZonesOf(problem, raster), reactions });
    } else {
      const { back } = standard;
      const { raster, zones } = guideOf(standard.problem, standardFieldOf(problem, field));
      const stresses = problem.combinations.map((each) => raster.stresses[standard.problem.combinations.indexOf(each)]);
      guides.set(field, {
        raster: movedRaster(back, { ...raster, stresses }),
        zones: zones.map((zone) => ({
          ...zone,
          centre: movedPoint(back, zone.centre),
          direction: movedVector(back, zone.direction),
        })),
        reactions,
      });
    }
  }
  return guides.get(field)!;
}
