// The neighbourhood of annealing: the ways in which it changes a layout's nodes and members.
import { maxBy, minBy, sum } from "../../math/geometry/scalar.js";
import { meetingOf } from "../../math/geometry/segment.js";
import { along, distance, dot, leftOf, lerp, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { coverOf, greatestForceIn, lumpingFor, tensionIn, wantedIn, type Layout } from "../layout.js";
import { groundNode, nodeSetOf, pointOf, withNodes, type NodeSet } from "./node-set.js";
import {
  drawn,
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

/** New nodes keep this part of the shortest member apart; moving them opens the rest. */
const NODE_GAP = 0.7;
/** The most random nodes that a move offers. The programme uses few of them, and each makes it slower. */
const NEW_NODES = { adding: 8, replacing: 6, byZone: 3, byTieLine: 2 };
/** A move takes the lightest, shortest or longest of this many members. The more drastic it is, the more it looks at. */
const DRAWS = { ban: 2, stirrup: 3, drop: 4, merge: 4 };
/** The chance that a banned member must be replaced without new nodes. */
const BAN_ALONE = 0.5;
/** Of the design load. Moving the nodes cannot make up for a heavier member. */
const HEAVIEST_DROPPED = 0.25;
/** The chance that members are chosen anew after two nodes merge. Otherwise they stay, and the nodes must move to balance. */
const RECHOOSE_MERGED = 0.6;
/** Along a strut: near its middle, so that both new struts are steeper. */
const STIRRUP_PLACE = { least: 0.35, spread: 0.3 };

const TIE_LINE = {
  /** Chances: that it runs through a node, and not a proposed place; that it is level, as most chords are; that a node makes way. */
  throughNode: 0.3,
  level: 0.6,
  replacesNode: 0.3,
  /** The part by which an end stops short of its face: mostly little. */
  shortening: { least: 0, spread: 0.4, power: 2 },
};

const ZONE_TIE = {
  /** On the tension that is wanted, so that a zone that is only just covered can be drawn too. */
  margin: 1.1,
  /** The chance that a free tie follows the zone, and not an axis. */
  alongZone: 0.6,
  /** A tie that turns further from the zone gives it too little. */
  leastCosine: 0.5,
  /** The part of the zone's width that the tie keeps to. */
  band: 0.8,
  /** In lengths of the zone: mostly about one, and at times far enough to reach a chord. */
  length: { least: 0.7, spread: 3, power: 2 },
};

type Move = (context: MoveContext) => Layout | undefined;

const apply = (
  { space, goal, layout, random }: MoveContext,
  { nodeSet, banned = [], zone }: Pick<Change, "nodeSet"> & Partial<Change>,
): Layout | undefined => rechoose(space, goal, layout, { nodeSet, banned, zone }, random);
const adding = ({ space }: MoveContext, nodeSet: NodeSet, points: readonly Vec[]): NodeSet =>
  withNodes(space, nodeSet, points, NODE_GAP * space.minLength);

const removeNode: Move = (context) => {
  const removal = withoutSomeNode(context);
  return removal && apply(context, { nodeSet: removal });
};

const relocateNode: Move = (context) => {
  const removal = withoutSomeNode(context);
  return removal && apply(context, { nodeSet: adding(context, removal, somePlaces(context, NEW_NODES.replacing)) });
};

const addNodes: Move = (context) =>
  apply(context, { nodeSet: adding(context, nodeSetOf(context.layout), somePlaces(context, NEW_NODES.adding)) });

const banMember: Move = (context) => {
  const banned = withImage(
    context,
    someMember(context, (m) => greatestForceIn(context.layout.forces, m), DRAWS.ban),
  );
  return apply(context, {
    nodeSet: adding(
      context,
      nodeSetOf(context.layout),
      context.random() < BAN_ALONE ? [] : somePlaces(context, NEW_NODES.replacing),
    ),
    banned,
  });
};

/** Leaves a mechanism, for the nodes to move until it balances. */
const dropMember: Move = (context) => {
  const { space, layout } = context;
  const gone = withImage(
    context,
    someMember(context, (m) => greatestForceIn(layout.forces, m), DRAWS.drop),
  );
  if (greatestForceIn(layout.forces, gone[0]) > HEAVIEST_DROPPED * space.load) return undefined;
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
    someMember(context, (m) => distance(...endsOf(layout, m)), DRAWS.merge),
  )) {
    const [kept, gone] = [into[layout.ends[2 * member]], into[layout.ends[2 * member + 1]]].sort((a, b) => a - b);
    if (gone < anchorCount || kept === gone) return undefined;
    const stays = kept < anchorCount || nodes[kept].cut >= 0 ? kept : nodes[gone].cut >= 0 ? gone : -1;
    const place = stays >= 0 ? nodes[stays] : groundNode(lerp(nodes[kept].at, nodes[gone].at, 0.5));
    nodes[kept] = groundNode(place.at, place.cut, [...nodes[kept].oldNodes, gone]);
    into[gone] = kept;
  }
  if (random() < RECHOOSE_MERGED)
    return apply(context, { nodeSet: { split: layout.split, nodes: nodes.filter((_, i) => into[i] === i) } });
  const members = merged(renumbered(membersOf(layout), (node) => into[node]));
  return tidied(space, { split: layout.split, nodes }, members, space.tiny);
};

/** Replaces a strut by two steeper ones and a stirrup between them. */
const addStirrup: Move = (context) => {
  const { layout, random } = context;
  const member = someMember(
    context,
    (m) => (tensionIn(layout.forces, m) > 0 ? 0 : -distance(...endsOf(layout, m))),
    DRAWS.stirrup,
  );
  const [a, b] = endsOf(layout, member);
  const [x, y] = lerp(a, b, drawn(STIRRUP_PLACE, random));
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
    random() < TIE_LINE.throughNode
      ? pointOf(layout, Math.floor(random() * layout.cuts.length))
      : pick(context.proposals, random);
  const way: Vec = random() < TIE_LINE.level ? [1, 0] : [0, 1];
  const line = [
    along(through, way, -reachFrom(space, through, [-way[0], -way[1]])),
    along(through, way, reachFrom(space, through, way)),
  ] as const;
  const crossings = memberIndices(layout).flatMap((member) => {
    const meeting = meetingOf(line, endsOf(layout, member));
    return meeting?.every((t) => t > 0 && t < 1) ? [lerp(...line, meeting[0])] : [];
  });
  const ends = line.map((end) => lerp(end, through, drawn(TIE_LINE.shortening, random)));
  const nodeSet = (random() < TIE_LINE.replacesNode && withoutSomeNode(context)) || nodeSetOf(layout);
  return apply(context, {
    nodeSet: adding(context, nodeSet, [through, ...ends, ...crossings, ...somePlaces(context, NEW_NODES.byTieLine)]),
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
      (ZONE_TIE.margin * wantedIn(space, goal, space.guide.zones.indexOf(each)) - coverOf(layout, each)),
  );
  if (!zone || goal.aim === "bare") return addNodes(context);
  const axes: Vec[] = [
    [1, 0],
    [0, 1],
  ];
  const directions =
    goal.ties === "free" && random() < ZONE_TIE.alongZone
      ? [zone.direction]
      : goal.ties === "diagonal"
        ? [...axes, unit([1, 1]), unit([1, -1])]
        : axes;
  const places = directions
    .filter((direction) => Math.abs(dot(direction, zone.direction)) > ZONE_TIE.leastCosine)
    .flatMap((direction) => {
      const through = along(zone.centre, leftOf(zone.direction), zone.halfWidth * (2 * random() - 1) * ZONE_TIE.band);
      return [1, -1].map((sign) => {
        const way: Vec = [sign * direction[0], sign * direction[1]];
        return along(
          through,
          way,
          Math.min(reachFrom(space, through, way), (zone.halfLength + space.step) * drawn(ZONE_TIE.length, random)),
        );
      });
    });
  return apply(context, {
    nodeSet: adding(context, nodeSetOf(layout), [...places, ...somePlaces(context, NEW_NODES.byZone)]),
    zone,
  });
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

/** Each move with how often it is drawn. Those that simplify come most often, since the others add several nodes at once. */
export const MOVES: readonly (readonly [Move, number])[] = [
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
/** The moves that make a layout smaller. */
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
