// The ways in which the search changes a layout's nodes and members.
import { maxBy, minBy, sum } from "../../math/geometry/scalar.js";
import { meetingOf } from "../../math/geometry/segment.js";
import { along, distance, dot, leftOf, lerp, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { coverOf, greatestForceIn, lumpingFor, tensionIn, wantedIn, type Layout } from "../layout.js";
import { groundNode, nodeSetOf, pointOf, withNodes, type NodeSet } from "./node-set.js";
import {
  endsOf,
  memberIndices,
  pick,
  reachFrom,
  someMember,
  somePlaces,
  withImage,
  withoutSomeNode,
  type MoveContext,
} from "./picks.js";
import { rechoose, type Change } from "./rechoose.js";
import { membersOf, merged, renumbered, tidied } from "./tidy.js";

type Move = (context: MoveContext) => Layout | undefined;

const apply = (
  { space, goal, layout, random }: MoveContext,
  { nodeSet, banned = [], zone }: Pick<Change, "nodeSet"> & Partial<Change>,
): Layout | undefined => rechoose(space, goal, layout, { nodeSet, banned, zone }, random);
const adding = ({ space }: MoveContext, nodeSet: NodeSet, points: readonly Vec[]): NodeSet =>
  withNodes(space, nodeSet, points, 0.7 * space.minLength);

const removeNode: Move = (context) => {
  const removal = withoutSomeNode(context);
  return removal && apply(context, { nodeSet: removal });
};

const relocateNode: Move = (context) => {
  const removal = withoutSomeNode(context);
  return removal && apply(context, { nodeSet: adding(context, removal, somePlaces(context, 6)) });
};

const addNodes: Move = (context) =>
  apply(context, { nodeSet: adding(context, nodeSetOf(context.layout), somePlaces(context, 8)) });

const banMember: Move = (context) => {
  const banned = withImage(
    context,
    someMember(context, (m) => greatestForceIn(context.layout.forces, m), 2),
  );
  return apply(context, {
    nodeSet: adding(context, nodeSetOf(context.layout), context.random() < 0.5 ? [] : somePlaces(context, 6)),
    banned,
  });
};

/** Leaves a mechanism, for the nodes to move until it balances. */
const dropMember: Move = (context) => {
  const { space, layout } = context;
  const gone = withImage(
    context,
    someMember(context, (m) => greatestForceIn(layout.forces, m), 4),
  );
  if (greatestForceIn(layout.forces, gone[0]) > 0.25 * space.load) return undefined;
  return tidied(
    space,
    nodeSetOf(layout),
    membersOf(layout).filter((_, m) => !gone.includes(m)),
    space.tiny,
  );
};

const mergeNodes: Move = (context) => {
  const { space, layout, random } = context;
  const anchorCount = lumpingFor(space, layout).anchors.length;
  const nodes = [...nodeSetOf(layout).nodes];
  const into = nodes.map((_, i) => i);
  for (const member of withImage(
    context,
    someMember(context, (m) => distance(...endsOf(layout, m)), 4),
  )) {
    const [kept, gone] = [into[layout.ends[2 * member]], into[layout.ends[2 * member + 1]]].sort((a, b) => a - b);
    if (gone < anchorCount || kept === gone) return undefined;
    const stays = kept < anchorCount || nodes[kept].cut >= 0 ? kept : nodes[gone].cut >= 0 ? gone : -1;
    const place = stays >= 0 ? nodes[stays] : groundNode(lerp(nodes[kept].at, nodes[gone].at, 0.5));
    nodes[kept] = groundNode(place.at, place.cut, [...nodes[kept].oldNodes, gone]);
    into[gone] = kept;
  }
  if (random() < 0.6)
    return apply(context, { nodeSet: { split: layout.split, nodes: nodes.filter((_, i) => into[i] === i) } });
  const members = merged(renumbered(membersOf(layout), (node) => into[node]));
  return tidied(space, { split: layout.split, nodes }, members, space.tiny);
};

/** Replaces a strut by two steeper ones and a stirrup between them. */
const addStirrup: Move = (context) => {
  const { layout, random } = context;
  const member = someMember(context, (m) => (tensionIn(layout.forces, m) > 0 ? 0 : -distance(...endsOf(layout, m))), 3);
  const [a, b] = endsOf(layout, member);
  const [x, y] = lerp(a, b, 0.35 + 0.3 * random());
  const flat = Math.abs(b[0] - a[0]) > Math.abs(b[1] - a[1]);
  const places: Vec[] = flat
    ? [
        [x, a[1]],
        [x, b[1]],
      ]
    : [
        [a[0], y],
        [b[0], y],
      ];
  return apply(context, { nodeSet: adding(context, nodeSetOf(layout), places), banned: withImage(context, member) });
};

/** Offers a square tie from face to face, with a node wherever it crosses a member. */
const addTieLine: Move = (context) => {
  const { space, layout, random } = context;
  const through =
    random() < 0.3 ? pointOf(layout, Math.floor(random() * layout.cuts.length)) : pick(context.proposals, random);
  const way: Vec = random() < 0.6 ? [1, 0] : [0, 1];
  const line = [
    along(through, way, -reachFrom(space, through, [-way[0], -way[1]])),
    along(through, way, reachFrom(space, through, way)),
  ] as const;
  const crossings = memberIndices(layout).flatMap((member) => {
    const meeting = meetingOf(line, endsOf(layout, member));
    return meeting?.every((t) => t > 0 && t < 1) ? [lerp(...line, meeting[0])] : [];
  });
  const ends = line.map((end) => lerp(end, through, 0.4 * random() ** 2));
  const nodeSet = (random() < 0.3 && withoutSomeNode(context)) || nodeSetOf(layout);
  return apply(context, {
    nodeSet: adding(context, nodeSet, [through, ...ends, ...crossings, ...somePlaces(context, 2)]),
  });
};

/** Offers a tie through a zone of elastic tension that has too little. */
const coverZone: Move = (context) => {
  const { space, goal, layout, random } = context;
  const zone = maxBy(
    space.guide.zones,
    (each) =>
      random() *
      (each.main ? 1 : each.weight) *
      (1.1 * wantedIn(space, goal, space.guide.zones.indexOf(each)) - coverOf(layout, each)),
  );
  if (!zone || goal.aim === "bare") return addNodes(context);
  const axes: Vec[] = [
    [1, 0],
    [0, 1],
  ];
  const directions =
    goal.ties === "free" && random() < 0.6
      ? [zone.direction]
      : goal.ties === "diagonal"
        ? [...axes, unit([1, 1]), unit([1, -1])]
        : axes;
  const places = directions
    .filter((direction) => Math.abs(dot(direction, zone.direction)) > 0.5)
    .flatMap((direction) => {
      const through = along(zone.centre, leftOf(zone.direction), zone.halfWidth * (2 * random() - 1) * 0.8);
      return [1, -1].map((sign) => {
        const way: Vec = [sign * direction[0], sign * direction[1]];
        return along(
          through,
          way,
          Math.min(reachFrom(space, through, way), (zone.halfLength + space.step) * (0.7 + 3 * random() ** 2)),
        );
      });
    });
  return apply(context, { nodeSet: adding(context, nodeSetOf(layout), [...places, ...somePlaces(context, 3)]), zone });
};

/** Splits the point loads in two, or makes them whole. */
const toggleSplit: Move = (context) => {
  const { space, layout } = context;
  const old = lumpingFor(space, layout).anchors;
  const { anchors } = lumpingFor(space, { split: !layout.split });
  if (anchors.length === old.length) return undefined;
  const moved = anchors.map((_, i) => {
    const nearest = minBy(old.keys(), (j) => distance(old[j].base, anchors[i].base))!;
    const travel = dot(sub(pointOf(layout, nearest), old[nearest].base), old[nearest].slide);
    return groundNode(
      along(anchors[i].base, anchors[i].slide, travel),
      anchors[i].cut,
      distance(old[nearest].base, anchors[i].base) < 1 ? [nearest] : [],
    );
  });
  return apply(context, {
    nodeSet: { split: !layout.split, nodes: [...moved, ...nodeSetOf(layout).nodes.slice(old.length)] },
  });
};

const MOVES: readonly (readonly [Move, number])[] = [
  [removeNode, 5],
  [relocateNode, 4],
  [addNodes, 4],
  [banMember, 3],
  [dropMember, 2],
  [mergeNodes, 3],
  [addStirrup, 1],
  [addTieLine, 3],
  [coverZone, 2],
  [toggleSplit, 0.5],
];
const THINNING: readonly (readonly [Move, number])[] = [
  [removeNode, 6],
  [mergeNodes, 3],
  [banMember, 0.5],
];

/** A neighbour of the layout, or undefined where the move came to nothing. */
export function someNeighbour(context: MoveContext, thinning: boolean): Layout | undefined {
  if (context.layout.ends.length === 0) return undefined;
  const moves = thinning ? THINNING : MOVES;
  let draw = context.random() * sum(moves, ([, weight]) => weight);
  return (moves.find(([, weight]) => (draw -= weight) < 0) ?? moves[0])[0](context);
}
