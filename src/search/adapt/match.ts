// Which node of a drawn model stands for each of the search's anchors.
import { range } from "d3";
import { attachmentsOf, type Attachment } from "../../design/drawn/attach.js";
import { clamp, minBy, sum } from "../../math/geometry/scalar.js";
import { along, distance, type Vec } from "../../math/geometry/vector.js";
import { solverFailure, type LpSolver } from "../../math/linalg/linear-program.js";
import { isSamePlate } from "../../problem/faces.js";
import type { DrawnModel } from "../../problem/types.js";
import { isBearing, isCut, isSupport } from "../../rules/plates.js";
import { lumpingFor } from "../layout.js";
import { travelOf, type Anchor } from "../space/anchors.js";
import type { SearchSpace } from "../space/space.js";

export interface Match {
  readonly split: boolean;
  /** For each anchor: the model's node, or -1; and the loads and supports that act on it. */
  readonly nodes: readonly number[];
  readonly sources: readonly (readonly string[])[];
  /** For each of the model's nodes: the anchor that it is, or that it merges into, or -1. */
  readonly anchors: readonly number[];
  /** For each of the model's nodes: the fixed support's cut on which it lies, or -1. */
  readonly cuts: readonly number[];
}

/** As squares of distances, in member sizes: an anchor left without a node, and a node that `attach` gives to its source. */
const PRICE = { unmatched: 4, attached: -2 };
/** An anchor of a line load or of the self-weight takes no other node from further than this many steps. */
const STATION_REACH = 2;

/** The point of an anchor's travel that is nearest to a point. */
export const placeFor = (anchor: Anchor, point: Vec): Vec =>
  along(anchor.base, anchor.slide, clamp(travelOf(anchor, ...point), anchor.leastTravel, anchor.mostTravel));

export function matchOf(space: SearchSpace, model: DrawnModel, lp: LpSolver): Match {
  const { problem } = space;
  const points = model.nodes.map(({ at }) => at);
  const attachments = attachmentsOf(problem, model);
  const split = isSplit(space, attachments);
  const lumping = lumpingFor(space, { split });
  const acting = lumping.anchors.map(({ support }, anchor) => {
    const loads = lumping.loads.filter(({ shares }) => shares.some(({ node }) => node === anchor));
    const names = [problem.supports[support]?.name, ...loads.map(({ source }) => source)];
    return attachments.filter(({ name }) => names.includes(name));
  });
  const cuts = points.map((_, node) =>
    space.cuts.findIndex(
      ({ plate, support }) =>
        support >= 0 &&
        attachments.some(
          ({ source, nodes }) =>
            source && isSupport(source) && isCut(source) && isSamePlate(source.plate, plate) && nodes.includes(node),
        ),
    ),
  );
  const gapTo = (anchor: number, node: number): number =>
    distance(placeFor(lumping.anchors[anchor], points[node]), points[node]);
  const isStated = ({ name }: Attachment): boolean => model.attach.some(({ source }) => source === name);

  const nodes = assigned(lumping.anchors.length, points.length, lp, (anchor, node) => {
    // The anchor's own source comes first, and the self-weight last.
    const [own] = acting[anchor];
    const holds = own?.nodes.includes(node);
    const { whole, support, cut } = lumping.anchors[anchor];
    const isStation = !whole && support < 0 && cut === undefined;
    if (cuts[node] >= 0 || (isStation && !holds && gapTo(anchor, node) > STATION_REACH * space.step)) return undefined;
    const bonus = holds && isStated(own) ? PRICE.attached * (isStation ? 0.5 : 1) : 0;
    return (gapTo(anchor, node) / space.size) ** 2 + bonus;
  });

  // Two nodes that share a plate become one, where the search gives that plate only one.
  const anchors = points.map((_, node) => {
    if (nodes.includes(node)) return nodes.indexOf(node);
    const sharing = [...acting.keys()].filter((anchor) =>
      acting[anchor].some(
        ({ source, nodes: own }) => source && isBearing(source) && own.includes(node) && own.includes(nodes[anchor]),
      ),
    );
    return minBy(sharing, (anchor) => gapTo(anchor, node)) ?? -1;
  });
  return { split, nodes, anchors, cuts, sources: acting.map((own) => own.map(({ name }) => name)) };
}

/** Whether the model's point loads act on as many nodes as the split ones do, more nearly than the whole ones. */
function isSplit({ lumpings }: SearchSpace, attachments: readonly Attachment[]): boolean {
  const [whole, halves] = lumpings.map(({ loads }) =>
    sum(attachments, ({ source, name, nodes }) => {
      const load = source && isBearing(source) && loads.find((each) => each.source === name);
      return load ? Math.abs(load.shares.length - nodes.length) : 0;
    }),
  );
  return halves < whole;
}

/** The assignment problem, as a linear programme. With squares of distances for prices, nodes keep their order. */
function assigned(
  anchorCount: number,
  nodeCount: number,
  lp: LpSolver,
  priceOf: (anchor: number, node: number) => number | undefined,
): number[] {
  const pairs = range(anchorCount).flatMap((anchor) =>
    range(nodeCount).flatMap((node) => {
      const price = priceOf(anchor, node);
      return price === undefined ? [] : [{ anchor, node, price }];
    }),
  );
  const nodes = new Array<number>(anchorCount).fill(-1);
  if (pairs.length === 0) return nodes;
  const outcome = lp({
    rows: range(anchorCount + nodeCount).map(() => ({ lower: 0, upper: 1 })),
    columns: pairs.map(({ anchor, node, price }) => ({
      cost: price - PRICE.unmatched,
      entries: [
        [anchor, 1],
        [anchorCount + node, 1],
      ],
    })),
  });
  if (outcome.status !== "optimal") throw solverFailure("the nodes of a drawn model", outcome.status);
  pairs.forEach(({ anchor, node }, i) => outcome.values[i] > 0.5 && (nodes[anchor] = node));
  return nodes;
}
