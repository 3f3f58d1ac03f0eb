// Search spaces and hand-made layouts, with a check of balance that does not use the search's solvers.
import { analyseElastic } from "../../src/field/elasticity/analyse.js";
import { guideOf } from "../../src/field/tension/guide.js";
import { groundNode } from "../../src/search/explore/node-set.js";
import { addShares } from "../../src/search/space/anchors.js";
import { spaceOf } from "../../src/search/space/space.js";
import { caseProblem } from "./cases.js";
import { rect } from "./members.js";

export const BARE = { ties: "orthogonal", aim: "bare", memberPrice: 0.01 };
/** One newton, in kN. */
export const BALANCED = 1e-3;
const NO_FIELD = { zones: [], reactions: [], raster: { stresses: [] } };

/** The plain beam: 4400 × 2000 × 300, on supports at x = 200 and 4200, with 1500 kN at mid-span. */
export const beamSpace = (changes = {}) => spaceOf(caseProblem("plain-beam", changes), NO_FIELD);

export function spaceWithField(problem) {
  return spaceOf(problem, guideOf(problem, analyseElastic(problem)));
}

/** 7200 wide and 250 thick, with a door from x = 3000 to 4200 in each storey of 3000, and wind at each floor. */
export function wall(storeys, changes = {}) {
  const floors = Array.from({ length: storeys }, (_, i) => 3000 * i);
  const top = 3000 * storeys;
  return caseProblem("plain-beam", {
    thickness: 250,
    outline: rect(0, 0, 7200, top),
    openings: floors.map((y) => rect(3000, y, 1200, 2200)),
    supports: [
      { name: "L", type: "fixed", from: [0, 0], to: [3000, 0] },
      { name: "R", type: "fixed", from: [4200, 0], to: [7200, 0] },
    ],
    loads: [
      { name: "roof", case: "G", from: [0, top], to: [7200, top], perLength: [0, -100] },
      ...floors.map((y) => ({ name: `W${y}`, case: "W", at: [0, y + 2850], width: 250, force: [60, 0] })),
    ],
    combinations: { right: { G: 1, W: 1 }, left: { G: 1, W: -1 } },
    ...changes,
  });
}

/** The anchors' places come first: the supports', and then the loads'. */
export const nodesAt = (...places) => ({ split: false, nodes: places.map((at) => groundNode(at)) });

export const placeOf = ({ points }, node) => [points[2 * node], points[2 * node + 1]];

/** Each member as its two places and its force in every combination. */
export const membersIn = (layout) =>
  Array.from({ length: layout.ends.length / 2 }, (_, m) => ({
    ends: [0, 1].map((end) => placeOf(layout, layout.ends[2 * m + end])).sort((a, b) => a[0] - b[0] || a[1] - b[1]),
    forces: layout.forces.map((forces) => forces[m]),
  }));

/** The greatest force that a node is left with in one combination, after what its support can take, kN. */
export function imbalanceIn(space, layout, combination) {
  const { points, ends, cuts } = layout;
  const { anchors, loads } = space.lumpings[Number(layout.split)];
  const left = new Float64Array(points.length);
  for (const load of loads) addShares(load, combination, points, left);
  ends.forEach((node, arm) => {
    const way = [0, 1].map((axis) => points[2 * ends[arm ^ 1] + axis] - points[2 * node + axis]);
    for (const axis of [0, 1])
      left[2 * node + axis] += (layout.forces[combination][arm >> 1] * way[axis]) / Math.hypot(...way);
  });
  return Math.max(
    ...cuts.map((cut, node) => {
      const support = space.problem.supports[anchors[node]?.support ?? space.cuts[cut]?.support];
      if (!support) return Math.hypot(left[2 * node], left[2 * node + 1]);
      return support.type === "roller" ? Math.abs(left[2 * node]) : 0;
    }),
  );
}

export const imbalanceOf = (space, layout) => Math.max(...layout.forces.map((_, k) => imbalanceIn(space, layout, k)));
