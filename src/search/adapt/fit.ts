// A drawn model, fitted to the problem as it now is: a first shape from which its nodes can be optimised.
import { range } from "d3";
import { distribute } from "../../design/drawn/distribute.js";
import { drawingOf, frameOf } from "../../design/drawn/frame.js";
import { givenForces } from "../../design/drawn/given-forces.js";
import { boundsOf } from "../../math/geometry/region.js";
import { directionOf, nearestOnSegment, type Segment } from "../../math/geometry/segment.js";
import { along, distance, type Vec } from "../../math/geometry/vector.js";
import type { LpSolver } from "../../math/linalg/linear-program.js";
import { plateEnds } from "../../problem/loading.js";
import { TIE_LAYOUTS, type DrawnMember, type DrawnModel, type TieLayout } from "../../problem/types.js";
import { flatPoints, lumpingFor, skewOf, tensionIn, type Layout } from "../layout.js";
import type { Anchor } from "../space/anchors.js";
import type { SearchSpace } from "../space/space.js";
import { matchOf, placeFor, type Match } from "./match.js";
import { leavesConcrete, placed, type Ends, type Placed } from "./place.js";
import { stretched, type Landmark } from "./stretch.js";

export interface Fitted {
  /** The same truss twice: to be checked as it stands, and to be optimised. */
  readonly model: DrawnModel;
  readonly layout: Layout;
  /** The strictest layout that its ties kept to as they were drawn. */
  readonly ties: TieLayout;
}

/** A member drawn this near to a direction (a sine) is meant to be on it. */
const SQUARE = 0.005;
/** A member with less tension than this share of the design load is no tie. */
const LEAST_TIE = 0.01;
/** An anchor that the model has no node for is joined to this many of the nearest. */
const PROPS = 2;

interface Member {
  readonly id: string;
  readonly ends: Ends;
  /** As drawn. A member that was added has none. */
  readonly direction?: Vec;
  readonly forces?: DrawnMember["forces"];
}

const withPoints = (model: DrawnModel, points: readonly Vec[]): DrawnModel => ({
  ...model,
  nodes: model.nodes.map(({ id }, node) => ({ id, at: points[node] })),
});

/** Gives the reason, where the topology does not fit. */
export function fitted(space: SearchSpace, model: DrawnModel, landmarks: Landmark[], lp: LpSolver): Fitted | string {
  const drawn = model.nodes.map(({ at }) => at);
  const guessed = stretched(drawn, landmarks);
  const match = matchOf(space, withPoints(model, guessed), lp);
  const { anchors } = lumpingFor(space, match);
  const plates = match.nodes.flatMap((node, i): Landmark[] =>
    node >= 0 && anchors[i].whole ? [[drawn[node], placeFor(anchors[i], guessed[node])]] : [],
  );
  const shape = stretched(drawn, [...landmarks, ...plates]);

  // The anchors come first, and then the model's other nodes.
  const others = [...drawn.keys()].filter((node) => match.anchors[node] < 0);
  const placeOf = (node: number): number =>
    match.anchors[node] < 0 ? anchors.length + others.indexOf(node) : match.anchors[node];
  const nodes = [
    ...anchors.map((anchor, i) => onAnchor(anchor, shape[match.nodes[i]] ?? anchor.base)),
    ...others.map((node) => onCut(space, match.cuts[node], shape[node])),
  ];
  const own = membersOf(model, placeOf);
  const square = [0, 1].map((axis) => own.filter(({ direction }) => Math.abs(direction![axis]) < SQUARE));
  const pullOf = ({ forces = [] }: Member): number => Math.max(0, ...forces.map(({ force }) => force));
  const likelyTiesFirst = (members: Member[]): Ends[] =>
    members.toSorted((a, b) => pullOf(b) - pullOf(a)).map(({ ends }) => ends);
  const points = placed(
    space,
    nodes,
    own.map(({ ends }) => ends),
    square.map(likelyTiesFirst),
  );
  const segmentOf = ({ ends: [from, to] }: Member): Segment => [points[from], points[to]];
  const astray = own.find((member) => leavesConcrete(space, segmentOf(member)));
  if (astray) return `member ${astray.id} cannot be kept in the concrete`;
  const collapsed = own.find((member) => distance(...segmentOf(member)) < 1);
  if (collapsed) return `member ${collapsed.id} has no length left`;

  const members = [...own, ...propsOf(space, match, points, own)];
  const ids = [...match.nodes, ...others].map((node, i) => model.nodes[node]?.id ?? freeName(model, `N${i + 1}`));
  const cuts = [...anchors.map(({ cut = -1 }) => cut), ...others.map((node) => match.cuts[node])];
  const shaped = modelOn(space, { ...match, cuts }, model.name, ids, points, members);
  const forces = forcesIn(space, shaped, lp);
  const ties = own.filter((_, i) => tensionIn(forces, i) > LEAST_TIE * space.load);
  const skewed = ties.find((tie) =>
    square.some((list, axis) => list.includes(tie) && Math.abs(directionOf(segmentOf(tie))[axis]) > SQUARE),
  );
  if (skewed) return `tie ${skewed.id} cannot stay level or plumb between the plates`;
  const ends = Int32Array.from(members.flatMap((member) => member.ends));
  return {
    model: shaped,
    layout: { split: match.split, points: flatPoints(points), cuts, ends, forces },
    ties: TIE_LAYOUTS.find(
      (layout) => layout === "free" || ties.every(({ direction }) => skewOf(...direction!, layout) <= SQUARE),
    )!,
  };
}

function freeName(model: DrawnModel, name: string): string {
  return model.nodes.some(({ id }) => id === name) ? freeName(model, `${name}'`) : name;
}

/** A node on an inclined line could not move along one axis alone, so it stays where it is put. */
function onSegment(at: Vec, segment: Segment): Placed {
  const isSquare = [0, 1].some((axis) => Math.abs(segment[0][axis] - segment[1][axis]) < 1e-6);
  return { at, limits: boundsOf(isSquare ? segment : [at]) };
}

function onAnchor(anchor: Anchor, point: Vec): Placed {
  const { base, slide, leastTravel, mostTravel } = anchor;
  return onSegment(placeFor(anchor, point), [along(base, slide, leastTravel), along(base, slide, mostTravel)]);
}

function onCut({ cuts }: SearchSpace, cut: number, at: Vec): Placed {
  if (cut < 0) return { at };
  const segment = plateEnds(cuts[cut].plate);
  return onSegment(nearestOnSegment(at, segment), segment);
}

/** Where nodes have merged, the members between them go, and those side by side become one. */
function membersOf(model: DrawnModel, placeOf: (node: number) => number): Member[] {
  const indexOf = (id: string): number => model.nodes.findIndex((node) => node.id === id);
  const members = model.members.map(({ id, from, to, forces }): Member => {
    return {
      id,
      ends: [placeOf(indexOf(from)), placeOf(indexOf(to))],
      direction: directionOf([model.nodes[indexOf(from)].at, model.nodes[indexOf(to)].at]),
      forces,
    };
  });
  return members.filter(
    ({ ends }, i) =>
      ends[0] !== ends[1] && members.findIndex((other) => ends.every((end) => other.ends.includes(end))) === i,
  );
}

/** Members for the loaded anchors that the model has no node for, such as a further station of a line load. */
function propsOf(space: SearchSpace, match: Match, points: readonly Vec[], members: readonly Member[]): Member[] {
  const { anchors } = lumpingFor(space, match);
  const joined = [...new Set(members.flatMap(({ ends }) => ends))];
  return range(anchors.length)
    .filter((anchor) => match.nodes[anchor] < 0 && anchors[anchor].support < 0)
    .flatMap((anchor) => {
      const gapTo = (node: number): number => distance(points[anchor], points[node]);
      return joined
        .filter((node) => gapTo(node) >= 1 && !leavesConcrete(space, [points[anchor], points[node]]))
        .sort((a, b) => gapTo(a) - gapTo(b))
        .slice(0, PROPS)
        .map((node): Member => ({ id: `added ${anchor + 1}-${node + 1}`, ends: [anchor, node] }));
    });
}

/** With the loads and supports on the nodes, and in the shares, that the search gives them. `cuts` are by place in `points`. */
function modelOn(
  space: SearchSpace,
  { split, sources, cuts }: Match,
  name: string,
  ids: readonly string[],
  points: readonly Vec[],
  members: readonly Member[],
): DrawnModel {
  const supports = space.problem.supports.map(({ name: source }, support) => ({
    source,
    nodes: ids.filter((_, node) => sources[node]?.includes(source) || space.cuts[cuts[node]]?.support === support),
  }));
  const loads = lumpingFor(space, { split }).loads.map(({ source, shares }) => ({
    source,
    nodes: shares.map(({ node }) => ids[node]),
    shares: shares.map(({ fraction }): Vec => [fraction, 0]),
  }));
  return {
    name,
    adapt: true,
    nodes: ids.map((id, node) => ({ id, at: points[node] })),
    members: members.map(({ id, ends, forces }) => ({ id, from: ids[ends[0]], to: ids[ends[1]], forces })),
    attach: [...supports, ...loads],
  };
}

/** Given forces come first: the programme would empty a member that is there to relieve a strut or to cover the elastic tension. */
function forcesIn({ problem, guide }: SearchSpace, model: DrawnModel, lp: LpSolver): Float64Array[] {
  const drawing = drawingOf(problem, model, guide);
  const frame = frameOf(
    drawing,
    model.nodes.map(({ at }) => at),
  );
  const forces = givenForces(drawing, frame) ?? distribute(drawing, frame, {}, lp).forces;
  return forces.map((each) => Float64Array.from(each.slice(0, model.members.length)));
}
