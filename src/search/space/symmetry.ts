import { boundsOf, clearanceAt, ringsOf } from "../../math/geometry/region.js";
import { directionOf } from "../../math/geometry/segment.js";
import { along, distance, leftOf, lerp, type Vec } from "../../math/geometry/vector.js";
import { designLoad } from "../../problem/loading.js";
import { thicknessAt } from "../../problem/thickness.js";
import type { Problem, Support } from "../../problem/types.js";
import { addShares } from "./anchors.js";
import type { Lumping } from "./lumping.js";

/** A problem that is its own mirror image about the vertical x = axis. */
export interface Symmetry {
  readonly axis: number;
  /** The combination that each one turns into. */
  readonly combinations: readonly number[];
}

/** In mm, from a mirror image: of the problem's own points; of a node, which has been moved; of a curve's corner, which lies on a chord. */
const [SAME_PLACE, SAME_NODE, ON_FACE] = [0.01, 0.1, 0.5];
/** Forces within this share of the design load are equal. */
const SAME_FORCE = 1e-7;
/** A plate within this sine of level takes no horizontal force. */
const LEVEL = 1e-9;

export function symmetryOf(problem: Problem, { anchors, loads }: Lumping): Symmetry | undefined {
  const { min, max } = boundsOf(problem.region.outline);
  const axis = (min[0] + max[0]) / 2;
  const mirrored = ([x, y]: Vec): Vec => [2 * axis - x, y];
  const opposite = (a: Vec, b: Vec): boolean => distance(mirrored(a), b) < SAME_PLACE;
  if (
    ringsOf(problem.region)
      .flat()
      .some((p) => Math.abs(clearanceAt(problem.region, mirrored(p))) > ON_FACE)
  )
    return undefined;
  const stepsAlike = (problem.steps ?? []).every(({ segment, thick, thin }) =>
    [thick, thin].every(
      (thickness, k) =>
        thicknessAt(problem, mirrored(along(lerp(...segment, 0.5), leftOf(directionOf(segment)), 1 - 2 * k))) ===
        thickness,
    ),
  );
  if (!stepsAlike) return undefined;
  const zoneCorners = problem.search.avoid.flat();
  if (!zoneCorners.every((a) => zoneCorners.some((b) => opposite(a, b)))) return undefined;

  const places = anchors.map(({ base, slide, leastTravel }) => along(base, slide, leastTravel));
  const images = places.map((a) => places.findIndex((b) => opposite(a, b)));
  if (images.includes(-1)) return undefined;

  const tiny = SAME_FORCE * designLoad(problem);
  const forces = problem.combinations.map((_, k) => {
    const force = new Float64Array(2 * anchors.length);
    for (const load of loads) addShares(load, k, Float64Array.from(places.flat()), force);
    return force;
  });
  const combinations = forces.map((a) =>
    forces.findIndex((b) =>
      images.every((j, i) => Math.abs(a[2 * i] + b[2 * j]) + Math.abs(a[2 * i + 1] - b[2 * j + 1]) < tiny),
    ),
  );
  if (combinations.includes(-1)) return undefined;

  // A lone pin among level rollers takes no shear from symmetric loads, so it mirrors a roller.
  const pinIsIdle =
    combinations.every((image, k) => image <= k && combinations[image] === image) &&
    problem.supports.filter(({ type }) => type !== "roller").length === 1 &&
    problem.supports.every(({ plate }) => Math.abs(plate.inward[0]) < LEVEL);
  const alike = (a: Support, b: Support): boolean =>
    opposite(a.plate.centre, b.plate.centre) &&
    Math.abs(a.plate.width - b.plate.width) < SAME_PLACE &&
    a.anchored === b.anchored &&
    JSON.stringify([a.releases, a.stiffness]) === JSON.stringify([b.releases, b.stiffness]) &&
    (a.type === b.type || (pinIsIdle && a.type !== "fixed" && b.type !== "fixed"));
  return problem.supports.every((a) => problem.supports.some((b) => alike(a, b))) ? { axis, combinations } : undefined;
}

/** The node opposite each node, or -1. */
export function mirrorNodes({ axis }: Symmetry, points: Float64Array): number[] {
  const images: number[] = [];
  for (let i = 0; i < points.length; i += 2) {
    let image = -1;
    for (let j = 0; j < points.length && image < 0; j += 2) {
      if (Math.abs(points[i] + points[j] - 2 * axis) + Math.abs(points[i + 1] - points[j + 1]) < SAME_NODE)
        image = j / 2;
    }
    images.push(image);
  }
  return images;
}
