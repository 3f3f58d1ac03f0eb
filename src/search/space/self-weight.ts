// Self-weight goes to the anchors by the lever rule, which keeps the moment at each of them. A tall member is taken
// in storeys, so that weight low down does not hold down what is above it.
import { boundsOf, clearanceAt } from "../../math/geometry/region.js";
import { clamp, maxBy, sum } from "../../math/geometry/scalar.js";
import type { Vec } from "../../math/geometry/vector.js";
import { factoredWeight, SELF_WEIGHT, totalLoad } from "../../problem/loading.js";
import { centreOfMass } from "../../problem/thickness.js";
import type { Problem } from "../../problem/types.js";
import { weightCells } from "../../rules/parts.js";
import type { Anchor, LumpedLoad } from "./anchors.js";
import { runFrom } from "./boundary.js";

/** How finely the concrete is cut into cells of equal weight. */
const CELLS = 48;
/** Weight under this share of the load is not worth a node and members of its own. */
const NOTABLE = 0.03;
/** Concrete shallower than this part of a tall member's width is a lintel. */
const LINTEL = 0.25;
/** A storey is about this many widths high. Each needs nodes of its own, so there are few. */
const STOREYS = { height: 1.5, most: 4 };
/** An anchor takes weight where it slides within this cosine of the vertical, and so keeps its lever arm. */
const UPRIGHT = 0.8;
/** Anchors within this part of the width are above one another. */
const ABOVE = 0.02;
/** Less than this share of the weight may overhang the outermost anchor, which takes it with a small couple. */
const OVERHANG = 0.12;
/** The longest gap between anchors, so that a span feels its own weight: a part of the breadth, within these many depths. */
const GAP = { ofBreadth: 0.7, least: 0.5, most: 1.5 };
/** Parts of the breadth: the least arm of the couple that keeps the centroid, and the offset that needs no couple. */
const [COUPLE_ARM, ON_CENTROID] = [0.1, 1e-4];

export function lumpSelfWeight(
  problem: Problem,
  anchors: readonly Anchor[],
  leastDepth: number,
): { readonly added: Anchor[]; readonly load: LumpedLoad } | undefined {
  const totals = problem.combinations.map((c): Vec => [0, -factoredWeight(problem, c)]);
  if (totals.every(([, weight]) => weight === 0)) return undefined;
  const { min, max } = boundsOf(problem.region.outline);
  const [width, height] = [max[0] - min[0], max[1] - min[1]];
  const cells = weightCells(problem, CELLS);

  const share = Math.max(...problem.combinations.map((c, k) => Math.abs(totals[k][1]) / totalLoad(problem, c) || 0));
  const notable = (NOTABLE * cells.length) / share;
  const all = [...anchors];
  const fractions = new Map<number, number>();
  const storeys = clamp(Math.round(height / (STOREYS.height * width)), 1, STOREYS.most);
  const storeyOf = (y: number): number => clamp(Math.floor(((y - min[1]) / height) * storeys), 0, storeys - 1);
  for (let storey = 0; storey < storeys; storey++) {
    const here = cells.filter(([, y]) => storeyOf(y) === storey);
    if (here.length === 0) continue;
    const upright = all.flatMap(({ base, slide }, i) =>
      Math.abs(slide[1]) > UPRIGHT && storeyOf(base[1]) === storey ? [i] : [],
    );
    for (const x of missingPlaces(
      here,
      upright.map((i) => all[i].base[0]),
      Math.min(height, width),
      notable,
    )) {
      upright.push(all.push(stationNear(problem, here, x, leastDepth)) - 1);
    }
    // Of anchors above one another the highest takes the weight, which gives it the longest path.
    const isAbove = (j: number, i: number): boolean =>
      Math.abs(all[j].base[0] - all[i].base[0]) < ABOVE * width && all[j].base[1] > all[i].base[1];
    // The weight of a wall's piers does not come down on the lintel at its top.
    const onLintel = (i: number): boolean =>
      height > width && runFrom(problem.region, all[i].base, [0, -1]) < LINTEL * width && all[i].slide[1] < 0;
    const carriers = upright
      .filter((i) => !upright.some((j) => isAbove(j, i)))
      .sort((i, j) => all[i].base[0] - all[j].base[0])
      .filter((i, place, row) => place === 0 || place === row.length - 1 || !onLintel(i));
    const give = (node: number, part: number): unknown =>
      fractions.set(node, (fractions.get(node) ?? 0) + part / cells.length);
    for (const [x] of here) {
      const right = carriers.findIndex((i) => all[i].base[0] >= x);
      if (right <= 0) give(carriers.at(right)!, 1);
      else {
        const [from, to] = [all[carriers[right - 1]].base[0], all[carriers[right]].base[0]];
        give(carriers[right], (x - from) / (to - from));
        give(carriers[right - 1], (to - x) / (to - from));
      }
    }
  }
  const shares = [...fractions].map(([node, fraction]) => ({ node, fraction }));
  const load: LumpedLoad = { source: SELF_WEIGHT, centre: centreOfMass(problem), couple: [0, -1], totals, shares };
  return { added: all.slice(anchors.length), load };
}

/** Where more anchors are needed: under weight that overhangs the others, and in gaps too long for the lever rule, if it is `notable` cells. */
function missingPlaces(cells: readonly Vec[], places: readonly number[], depth: number, notable: number): number[] {
  const xs = cells.map(([x]) => x);
  const mean = (values: readonly number[]): number => sum(values, (x) => x) / values.length;
  const [middle, breadth] = [mean(xs), Math.max(...xs) - Math.min(...xs)];
  const sorted = [...places].sort((a, b) => a - b);
  const [first, last] = [Math.min(middle, ...sorted), Math.max(middle, ...sorted)];
  const overhangs = [xs.filter((x) => x < first), xs.filter((x) => x > last)]
    .filter((beyond) => beyond.length > Math.max(OVERHANG * xs.length, notable))
    .map(mean);
  const ends = [...sorted, ...overhangs].sort((a, b) => a - b);
  const longest = Math.min(GAP.most * depth, GAP.ofBreadth * breadth);
  const between = ends.slice(1).flatMap((to, i) => {
    const weight = xs.filter((x) => x > ends[i] && x < to).length;
    const count = Math.min(
      Math.ceil((to - ends[i]) / Math.max(longest, GAP.least * depth)),
      Math.floor(weight / notable),
    );
    return Array.from({ length: Math.max(0, count - 1) }, (_, k) => ends[i] + ((k + 1) * (to - ends[i])) / count);
  });
  // The couple that keeps the centroid needs two nodes apart, unless one is right on it.
  const added = [...overhangs, ...between];
  const spread =
    Math.max(...ends) - Math.min(...ends) > COUPLE_ARM * breadth ||
    ends.some((x) => Math.abs(x - middle) < ON_CENTROID * breadth);
  return spread ? added : [...added, middle];
}

/** An anchor that slides down the vertical through the highest roomy cell near x, within its storey. */
function stationNear({ region }: Problem, cells: readonly Vec[], x: number, leastDepth: number): Anchor {
  const roomy = (point: Vec): boolean => clearanceAt(region, point) > leastDepth;
  const onLine = [...new Set(cells.map(([, y]) => y))].map((y): Vec => [x, y]).filter(roomy);
  const base = maxBy(onLine, ([, y]) => y) ?? maxBy(cells.filter(roomy), (cell) => -Math.abs(cell[0] - x)) ?? cells[0];
  const above = runFrom(region, base, [0, 1]) - leastDepth;
  const { min, max } = boundsOf(cells);
  const below = Math.min(runFrom(region, base, [0, -1]) - leastDepth, base[1] - min[1]);
  const leastTravel = -Math.min(above, max[1] - base[1] + leastDepth);
  return { base, slide: [0, -1], leastTravel, mostTravel: Math.max(below, leastTravel), support: -1, twin: -1 };
}
