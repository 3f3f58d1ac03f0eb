// Turns a solution into a proper truss: symmetric where the problem is, with a node wherever struts cross, and
// without idle members or needless nodes.
import { meetingOf } from "../../math/geometry/segment.js";
import { distance, dot, lerp, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { flatEnds, flatPoints, indices, lumpingFor, type Layout } from "../layout.js";
import { crossingsOf } from "../relax/crossings.js";
import type { SearchSpace } from "../space/space.js";
import { mirrorNodes } from "../space/symmetry.js";
import { draftOf, type Draft } from "./draft.js";
import type { Pair } from "./pairs.js";

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly forces: readonly number[];
}

/** The one maker of links, for the same reason as `draftNode`. */
export function linkOf(from: number, to: number, given: readonly number[]): Link {
  const forces: number[] = [];
  for (let k = 0; k < given.length; k++) forces.push(given[k]);
  return { from, to, forces };
}

export const renumbered = (links: readonly Link[], numberOf: (node: number) => number): Link[] =>
  links.map(({ from, to, forces }) => linkOf(numberOf(from), numberOf(to), forces));

export const usedLinks = ({ tiny }: SearchSpace, pairs: readonly Pair[]): Link[] =>
  pairs
    .filter(({ forces }) => forces.some((force) => Math.abs(force) > 2 * tiny))
    .map(({ from, to, forces }) => linkOf(from, to, forces));

export function linksOf({ ends, forces }: Layout): Link[] {
  return indices(ends.length / 2).map((i) =>
    linkOf(
      ends[2 * i],
      ends[2 * i + 1],
      forces.map((each) => each[i]),
    ),
  );
}

/** Drops the members of a layout whose force is under `least`, and whatever that leaves needless. */
export const pruned = (space: SearchSpace, layout: Layout, least: number): Layout =>
  tidied(space, draftOf(layout), linksOf(layout), least);

export function tidied(space: SearchSpace, draft: Draft, chosen: readonly Link[], least: number): Layout {
  const places = draft.nodes.map(({ at }) => at);
  const cuts = draft.nodes.map(({ cut }) => cut);
  const anchorCount = lumpingFor(space, draft).anchors.length;
  const carries = ({ forces }: Link): boolean => forces.some((force) => Math.abs(force) > least);
  let links = symmetrised(space, places, chosen).filter(carries);
  links = withoutNeedlessNodes(places, links, (node) => node >= anchorCount && cuts[node] < 0);
  links = withCrossingNodes(space, places, links);

  const used = new Set(flatEnds(links));
  const kept = indices(places.length).filter((node) => node < anchorCount || used.has(node));
  return layoutOf(
    space,
    draft.split,
    kept.map((node) => places[node]),
    kept.map((node) => cuts[node] ?? -1),
    renumbered(links, (node) => kept.indexOf(node)),
  );
}

export const layoutOf = (
  { combinationCount }: SearchSpace,
  split: boolean,
  places: readonly Vec[],
  cuts: readonly number[],
  links: readonly Link[],
): Layout => ({
  split,
  points: flatPoints(places),
  cuts,
  ends: flatEnds(links),
  forces: indices(combinationCount).map((k) => new Float64Array(links.map(({ forces }) => forces[k]))),
});

/** A combination that mirrors itself takes the mean with its image. Of two that mirror each other, the first gives both. */
function symmetrised({ symmetry }: SearchSpace, places: readonly Vec[], links: readonly Link[]): readonly Link[] {
  if (!symmetry) return links;
  const images = mirrorNodes(symmetry, flatPoints(places));
  if (links.some(({ from, to }) => images[from] < 0 || images[to] < 0)) return links;
  const halves = links.map(({ from, to, forces }) =>
    linkOf(
      from,
      to,
      forces.map((force, k) => (force * (1 + Math.sign(symmetry.combinations[k] - k))) / 2),
    ),
  );
  const mirrored = halves.map(({ from, to, forces }) =>
    linkOf(
      images[from],
      images[to],
      symmetry.combinations.map((k) => forces[k]),
    ),
  );
  return merged(halves.concat(mirrored));
}

/** Adds up the links that join the same two nodes. */
export function merged(links: readonly Link[]): Link[] {
  const byEnds = new Map<number, Link>();
  for (const link of links) {
    if (link.from === link.to) continue;
    const key = Math.min(link.from, link.to) * 4096 + Math.max(link.from, link.to);
    const earlier = byEnds.get(key);
    byEnds.set(
      key,
      earlier
        ? linkOf(
            link.from,
            link.to,
            link.forces.map((force, k) => force + earlier.forces[k]),
          )
        : link,
    );
  }
  return [...byEnds.values()];
}

function withoutNeedlessNodes(places: readonly Vec[], original: Link[], isFree: (node: number) => boolean): Link[] {
  let links = original;
  for (let node = 0; node < places.length; node++) {
    if (!isFree(node)) continue;
    const here = links.filter(({ from, to }) => from === node || to === node);
    const replacements = bypassOf(places, node, here);
    if (!replacements) continue;
    links = merged(links.filter((link) => !here.includes(link)).concat(replacements));
    node = -1;
  }
  return links;
}

/** The ways to make two pairs of four links: the first goes with `a`, and `b` with `c`. */
const PAIRINGS = [
  { a: 1, b: 2, c: 3 },
  { a: 2, b: 1, c: 3 },
  { a: 3, b: 1, c: 2 },
];

/** What can stand for an unloaded node's links: nothing for a lone one, and whole links for those that run straight through. */
function bypassOf(places: readonly Vec[], node: number, here: readonly Link[]): Link[] | undefined {
  if (here.length === 1) return [];
  if (here.length !== 2 && here.length !== 4) return undefined;
  const through = (first: number, second: number): Link | undefined => joined(places, node, here[first], here[second]);
  for (const { a, b, c } of here.length === 2 ? PAIRINGS.slice(0, 1) : PAIRINGS) {
    const one = through(0, a);
    if (one && here.length === 2) return [one];
    const other = one && through(b, c);
    if (other && ![one, other].every(({ forces }) => forces.some((force) => force < 0))) return [one, other];
  }
  return undefined;
}

function joined(places: readonly Vec[], node: number, first: Link, second: Link): Link | undefined {
  const from = first.from + first.to - node;
  const to = second.from + second.to - node;
  if (first.forces.some((force, k) => Math.abs(force - second.forces[k]) > 0.1 * Math.abs(force) + 1e-3))
    return undefined;
  return dot(unit(sub(places[from], places[node])), unit(sub(places[to], places[node]))) < -0.995
    ? linkOf(from, to, first.forces)
    : undefined;
}

/** Crossings that get a node: this many, or one for every few links of a large truss. More mark a truss that is not worth mending. */
const [MOST_CROSSINGS, LINKS_A_CROSSING] = [6, 8];

/** Appends the new nodes to `places`. */
function withCrossingNodes(space: SearchSpace, places: Vec[], original: Link[]): Link[] {
  let links = original;
  for (let added = 0; added < Math.max(MOST_CROSSINGS, original.length / LINKS_A_CROSSING); added++) {
    const crossings = crossingsOf(flatPoints(places), flatEnds(links));
    const at = crossings.findIndex((member, i) => {
      const [first, second] = [links[member], links[crossings[i ^ 1]]];
      return first.forces.some((force, k) => force < -space.tiny && second.forces[k] < -space.tiny);
    });
    if (at < 0) break;
    const pair = [links[crossings[at]], links[crossings[at ^ 1]]];
    const [first, second] = pair.map(({ from, to }) => [places[from], places[to]] as const);
    const point = lerp(...first, meetingOf(first, second)?.[0] ?? 0.5);
    if (places.some((place) => distance(place, point) < 1)) break;
    const node = places.push(point) - 1;
    links = [
      ...links.filter((link) => !pair.includes(link)),
      ...pair.flatMap(({ from, to, forces }) => [linkOf(from, node, forces), linkOf(node, to, forces)]),
    ];
  }
  return links;
}
