// The search works on the standard position of a problem. Its trusses are detailed and checked in the user's own.
import { standardFieldOf } from "../../field/elasticity/analyse.js";
import type { ElasticField } from "../../field/elasticity/types.js";
import { guideOf, type FieldGuide } from "../../field/tension/guide.js";
import { standardPositionOf } from "../../problem/standard-position.js";
import type { Problem } from "../../problem/types.js";
import type { Find } from "../../search/explore/explore.js";
import type { Finishing } from "../../search/finish.js";

export function searchedFor(given: Problem, field: ElasticField): { problem: Problem; guide: FieldGuide } {
  const { problem } = standardPositionOf(given);
  return { problem, guide: guideOf(problem, standardFieldOf(given, field)) };
}

export function finishingOf(problem: Problem, field: ElasticField, find: Find): Finishing {
  const { zones, reactions } = guideOf(problem, field);
  const given = { problem, elastic: { zones, reactions }, back: standardPositionOf(problem).back };
  return { ...searchedFor(problem, field), find, given };
}
