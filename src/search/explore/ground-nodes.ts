// The nodes of a first ground structure, for a member that is too small to need a lattice.
import { areaOf } from "../../math/geometry/region.js";
import { minBy } from "../../math/geometry/scalar.js";
import { distance, type Vec } from "../../math/geometry/vector.js";
import type { Goal } from "../layout.js";
import type { SearchSpace } from "../space/space.js";
import { anchorNodes, nodeAt, withNodes, type NodeSet } from "./node-set.js";
import { drawn } from "./picks.js";
import { cornerPoints, gridLines, pointsAcross, snapped } from "./proposals.js";

/** More would make a first truss slow to find. */
const MOST_PANEL_NODES = 48;
/** Nodes keep these parts of the shortest member apart. Those of panels may be closer, since each has a purpose. */
const NODE_GAP = { panels: 0.3, grid: 0.6 };
/** However fine the grid, this many nodes fit between two of its lines. */
const NODES_A_SPACING = 3;
/** Lines nearer than this part of a bar's depth are one. */
const SAME_LINE = 0.2;
/** The widest gap between lines, in mean spacings. It is drawn by chance, so that runs start from different grids. */
const WIDEST_GAP = { least: 0.9, spread: 0.5 };
/** On a crossing's distance from the other nodes: by chance; and on the first line, falling by 1 to the last. */
const [JITTER, FIRST_LINE] = [{ least: 1, spread: 0.5 }, 1.5];

/** As in a beam drawn by hand: nodes at the corners, and across the member from each load and corner. */
export function panelNodes(space: SearchSpace): NodeSet {
  const bare = anchorNodes(space, false);
  const corners = cornerPoints(space);
  const points = [...corners, ...pointsAcross(space, [...corners, ...bare.nodes.map(({ at }) => at)])];
  return withNodes(space, bare, points, NODE_GAP.panels * space.minLength, bare.nodes.length + MOST_PANEL_NODES);
}

/** The anchors, the corners and the given points, then crossings of the lines through them, by farthest-point sampling. */
export function gridNodes(
  space: SearchSpace,
  goal: Goal,
  given: readonly Vec[],
  count: number,
  random: () => number,
): NodeSet {
  const bare = anchorNodes(space, false);
  const most = bare.nodes.length + count;
  const spacing = Math.sqrt(areaOf(space.boundary.region) / count);
  const corners = cornerPoints(space).slice(0, count / 2);
  const own = given.slice(0, count / 2).filter((point) => nodeAt(space, point));
  const fixed = [...bare.nodes.map(({ at }) => at), ...corners];
  const lines = [0, 1].map((axis) => {
    const firm = gridLines(
      fixed.map((point) => point[axis]),
      SAME_LINE * space.strengths.tieRoom(0),
      Infinity,
    );
    const loose = own
      .map((point) => point[axis])
      .filter((value) => firm.every((line) => Math.abs(line - value) > spacing / 2));
    return gridLines([...firm, ...gridLines(loose, spacing / 2, Infinity)], 0, spacing * drawn(WIDEST_GAP, random));
  });
  const apart = Math.min(NODE_GAP.grid * space.minLength, spacing / NODES_A_SPACING);
  let nodeSet = withNodes(
    space,
    bare,
    corners.map((point) => snapped(point, lines, SAME_LINE * space.strengths.tieRoom(0))),
    apart / 2,
    most,
  );
  nodeSet = withNodes(
    space,
    nodeSet,
    goal.ties === "free" ? own : own.map((point) => snapped(point, lines, spacing)),
    apart,
    most,
  );

  // Crossings on the first lines, those of the anchors and corners, count as if they were farther from the rest.
  const crossings = lines[0].flatMap((x, i) =>
    lines[1].flatMap((y, j) => {
      const node = nodeAt(space, [x, y]);
      const favour = drawn(JITTER, random) * (FIRST_LINE - i / lines[0].length) * (FIRST_LINE - j / lines[1].length);
      return node ? [{ at: node.at, favour, gap: Infinity }] : [];
    }),
  );
  for (let measured = 0; nodeSet.nodes.length < most;) {
    for (; measured < nodeSet.nodes.length; measured++)
      for (const each of crossings) each.gap = Math.min(each.gap, distance(each.at, nodeSet.nodes[measured].at));
    const next = minBy(
      crossings.filter(({ gap }) => gap >= apart),
      ({ gap, favour }) => -gap * favour,
    );
    if (!next) break;
    nodeSet = withNodes(space, nodeSet, [next.at], apart);
    next.gap = 0;
  }
  return nodeSet;
}
