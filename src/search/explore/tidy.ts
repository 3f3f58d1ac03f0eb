// Turns a solution into a proper truss: symmetric where the problem is, with a node wherever struts cross, and
// without idle members or needless nodes.
import { meetingOf } from "../../math/geometry/segment.js";
import { distance, dot, lerp, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { flatEnds, flatPoints, indices, lumpingFor, type Layout } from "../layout.js";
import { crossingsOf } from "../relax/crossings.js";
import type { SearchSpace } from "../space/space.js";
import { mirrorNodes } from "../space/symmetry.js";
import { nodeSetOf, type NodeSet } from "./node-set.js";
import type { Pair } from "./pairs.js";

/** A chosen member has this many times a negligible force, so that half of it is left after the mean with its mirror image. */
export const LEAST_CHOSEN = 2;
/** Two members are one where they run on within this cosine (6°), as moving the nodes takes up so small a kink. */
const STRAIGHT = 0.995;
/** Their forces must then agree within this share, and this many kN. */
const SAME_FORCE = { share: 0.1, least: 1e-3 };
/** Crossings that get a node: this many, or one for every few members of a large truss. More mark a truss that is not worth mending. */
const [MOST_CROSSINGS, MEMBERS_PER_CROSSING] = [6, 8];
/** Above any layout's count, so that two nodes make one key. */
const MOST_NODES = 4096;

export interface Member {
  readonly from: number;
  readonly to: number;
  readonly forces: readonly number[];
}

/** The one maker of members, for the same reason as `groundNode`. */
export function memberOf(from: number, to: number, given: readonly number[]): Member {
  const forces: number[] = [];
  for (let k = 0; k < given.length; k++) forces.push(given[k]);
  return { from, to, forces };
}

export const renumbered = (members: readonly Member[], numberOf: (node: number) => number): Member[] =>
  members.map(({ from, to, forces }) => memberOf(numberOf(from), numberOf(to), forces));

export const loadedMembers = ({ tiny }: SearchSpace, pairs: readonly Pair[]): Member[] =>
  pairs
    .filter(({ forces }) => forces.some((force) => Math.abs(force) > LEAST_CHOSEN * tiny))
    .map(({ from, to, forces }) => memberOf(from, to, forces));

export function membersOf({ ends, forces }: Layout): Member[] {
  return indices(ends.length / 2).map((i) =>
    memberOf(
      ends[2 * i],
      ends[2 * i + 1],
      forces.map((each) => each[i]),
    ),
  );
}

/** Drops the members of a layout whose force is under `least`, and whatever that leaves needless. */
export const pruned = (space: SearchSpace, layout: Layout, least: number): Layout =>
  tidied(space, nodeSetOf(layout), membersOf(layout), least);

export function tidied(space: SearchSpace, nodeSet: NodeSet, chosen: readonly Member[], least: number): Layout {
  const places = nodeSet.nodes.map(({ at }) => at);
  const cuts = nodeSet.nodes.map(({ cut }) => cut);
  const anchorCount = lumpingFor(space, nodeSet).anchors.length;
  const carries = ({ forces }: Member): boolean => forces.some((force) => Math.abs(force) > least);
  let members = symmetrised(space, places, chosen).filter(carries);
  members = withoutNeedlessNodes(places, members, (node) => node >= anchorCount && cuts[node] < 0);
  members = withCrossingNodes(space, places, members);

  const used = new Set(flatEnds(members));
  const kept = indices(places.length).filter((node) => node < anchorCount || used.has(node));
  return layoutOf(
    space,
    nodeSet.split,
    kept.map((node) => places[node]),
    kept.map((node) => cuts[node] ?? -1),
    renumbered(members, (node) => kept.indexOf(node)),
  );
}

export const layoutOf = (
  { combinationCount }: SearchSpace,
  split: boolean,
  places: readonly Vec[],
  cuts: readonly number[],
  members: readonly Member[],
): Layout => ({
  split,
  points: flatPoints(places),
  cuts,
  ends: flatEnds(members),
  forces: indices(combinationCount).map((k) => new Float64Array(members.map(({ forces }) => forces[k]))),
});

/** A combination that mirrors itself takes the mean with its image. Of two that mirror each other, the first gives both. */
function symmetrised({ symmetry }: SearchSpace, places: readonly Vec[], members: readonly Member[]): readonly Member[] {
  if (!symmetry) return members;
  const images = mirrorNodes(symmetry, flatPoints(places));
  if (members.some(({ from, to }) => images[from] < 0 || images[to] < 0)) return members;
  const halves = members.map(({ from, to, forces }) =>
    memberOf(
      from,
      to,
      forces.map((force, k) => (force * (1 + Math.sign(symmetry.combinations[k] - k))) / 2),
    ),
  );
  const mirrored = halves.map(({ from, to, forces }) =>
    memberOf(
      images[from],
      images[to],
      symmetry.combinations.map((k) => forces[k]),
    ),
  );
  return merged(halves.concat(mirrored));
}

/** Adds up the members that join the same two nodes. */
export function merged(members: readonly Member[]): Member[] {
  const byEnds = new Map<number, Member>();
  for (const member of members) {
    if (member.from === member.to) continue;
    const key = Math.min(member.from, member.to) * MOST_NODES + Math.max(member.from, member.to);
    const earlier = byEnds.get(key);
    byEnds.set(
      key,
      earlier
        ? memberOf(
            member.from,
            member.to,
            member.forces.map((force, k) => force + earlier.forces[k]),
          )
        : member,
    );
  }
  return [...byEnds.values()];
}

function withoutNeedlessNodes(places: readonly Vec[], original: Member[], isFree: (node: number) => boolean): Member[] {
  let members = original;
  for (let node = 0; node < places.length; node++) {
    if (!isFree(node)) continue;
    const here = members.filter(({ from, to }) => from === node || to === node);
    const replacements = bypassOf(places, node, here);
    if (!replacements) continue;
    members = merged(members.filter((member) => !here.includes(member)).concat(replacements));
    node = -1;
  }
  return members;
}

/** The ways to make two pairs of four members: the first goes with `a`, and `b` with `c`. */
const PAIRINGS = [
  { a: 1, b: 2, c: 3 },
  { a: 2, b: 1, c: 3 },
  { a: 3, b: 1, c: 2 },
];

/** What can stand for an unloaded node's members: nothing for a lone one, and whole members for those that run straight through. */
function bypassOf(places: readonly Vec[], node: number, here: readonly Member[]): Member[] | undefined {
  if (here.length === 1) return [];
  if (here.length !== 2 && here.length !== 4) return undefined;
  const through = (first: number, second: number): Member | undefined =>
    joined(places, node, here[first], here[second]);
  for (const { a, b, c } of here.length === 2 ? PAIRINGS.slice(0, 1) : PAIRINGS) {
    const one = through(0, a);
    if (one && here.length === 2) return [one];
    const other = one && through(b, c);
    if (other && ![one, other].every(({ forces }) => forces.some((force) => force < 0))) return [one, other];
  }
  return undefined;
}

function joined(places: readonly Vec[], node: number, first: Member, second: Member): Member | undefined {
  const from = first.from + first.to - node;
  const to = second.from + second.to - node;
  if (
    first.forces.some(
      (force, k) => Math.abs(force - second.forces[k]) > SAME_FORCE.share * Math.abs(force) + SAME_FORCE.least,
    )
  )
    return undefined;
  return dot(unit(sub(places[from], places[node])), unit(sub(places[to], places[node]))) < -STRAIGHT
    ? memberOf(from, to, first.forces)
    : undefined;
}

/** Appends the new nodes to `places`. */
function withCrossingNodes(space: SearchSpace, places: Vec[], original: Member[]): Member[] {
  let members = original;
  for (let added = 0; added < Math.max(MOST_CROSSINGS, original.length / MEMBERS_PER_CROSSING); added++) {
    const crossings = crossingsOf(flatPoints(places), flatEnds(members));
    const at = crossings.findIndex((member, i) => {
      const [first, second] = [members[member], members[crossings[i ^ 1]]];
      return first.forces.some((force, k) => force < -space.tiny && second.forces[k] < -space.tiny);
    });
    if (at < 0) break;
    const pair = [members[crossings[at]], members[crossings[at ^ 1]]];
    const [first, second] = pair.map(({ from, to }) => [places[from], places[to]] as const);
    const point = lerp(...first, meetingOf(first, second)?.[0] ?? 0.5);
    if (places.some((place) => distance(place, point) < 1)) break;
    const node = places.push(point) - 1;
    members = [
      ...members.filter((member) => !pair.includes(member)),
      ...pair.flatMap(({ from, to, forces }) => [memberOf(from, node, forces), memberOf(node, to, forces)]),
    ];
  }
  return members;
}
