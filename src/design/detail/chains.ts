// Ties that one set of bars runs through.
import { degreesBetween, scale } from "../../math/geometry/vector.js";
import type { Tie } from "./ties.js";

/** Each tie starts at the node where the one before it ends. */
export type Chain = readonly Tie[];

export interface Link {
  readonly node: string;
  readonly ties: readonly [Tie, Tie];
  /** The angle that a bar turns through, degrees. */
  readonly turn: number;
}

/** Up to this turn, ties are in line, degrees. */
export const IN_LINE = 2;
const SHARPEST = 100;

/** Every pair of ties that a bar could run through, the straightest first. */
export function linksOf(ties: readonly Tie[]): Link[] {
  const ends = ties.flatMap((tie) => tie.ends.map((zone) => ({ tie, zone })));
  const links = ends.flatMap((first, i) =>
    ends
      .slice(i + 1)
      .filter(({ tie }) => JSON.stringify(tie.fixed) === JSON.stringify(first.tie.fixed))
      .filter(({ zone }) => zone.node === first.zone.node && !zone.joint && !first.zone.joint)
      .map(({ tie, zone }) => ({
        node: zone.node,
        ties: [first.tie, tie] as const,
        turn: degreesBetween(first.zone.out, scale(zone.out, -1)),
        hung: zone.hungLength + first.zone.hungLength > 0,
      })),
  );
  return links.filter(({ turn, hung }) => turn <= (hung ? IN_LINE : SHARPEST)).sort((a, b) => a.turn - b.turn);
}

export const rival = (a: Link, b: Link): boolean => a.node === b.node && a.ties.some((tie) => b.ties.includes(tie));

/** Of links that want the same end of a tie, the first. */
export const compatible = (links: readonly Link[]): Link[] =>
  links.reduce<Link[]>((kept, link) => (kept.some((other) => rival(link, other)) ? kept : [...kept, link]), []);

const reversed = (tie: Tie): Tie => ({ ...tie, ends: [tie.ends[1], tie.ends[0]], axis: scale(tie.axis, -1) });

export function chainsOf(ties: readonly Tie[], links: readonly Link[]): Chain[] {
  const left = new Set(ties.map(({ id }) => id));
  const grown = (chain: Chain): Chain => {
    const { id, ends } = chain.at(-1)!;
    const link = links.find(({ node, ties: pair }) => node === ends[1].node && pair.some((tie) => tie.id === id));
    const next = link?.ties.find((tie) => tie.id !== id);
    if (!next || !left.delete(next.id)) return chain;
    return grown([...chain, next.ends[0].node === ends[1].node ? next : reversed(next)]);
  };
  const turned = (chain: Chain): Chain => chain.map(reversed).reverse();
  return ties.flatMap((tie) => (left.delete(tie.id) ? [turned(grown(turned(grown([tie]))))] : []));
}
