// Which points of a study try each other's trusses.
import { groups, pairs, sort } from "d3";
import { sum } from "../../math/geometry/scalar.js";
import { numbersOf } from "./labels.js";
import { isUnder, placesOf } from "./points.js";
import type { Study } from "./types.js";

export interface Neighbourhood {
  /** By point, in rising order. Each is a neighbour of its neighbours. */
  readonly neighbours: readonly (readonly number[])[];
  /** No point is more steps than this from another that it can reach. */
  readonly breadth: number;
}

/** In a hypercube, a point takes its nearest two for each axis, as in a grid, but no more than this. */
const MOST_NEAREST = 8;

/**
 * Of the points that take part; one that does not is stepped over. Points that differ in a key of `search` are never
 * neighbours: such a study is of the search itself, or of a limit that the other point's truss need not keep.
 */
export function neighbourhoodOf(study: Study, takingPart: readonly number[]): Neighbourhood {
  const { parameters, points, axes, sampling } = study;
  const places = placesOf(study);
  const ofSearch = [...parameters.keys()].filter((index) => isUnder("search", parameters[index]));
  const free = [...axes.keys()].filter((axis) => !axes[axis].every((index) => ofSearch.includes(index)));
  const grouped = (others: (point: number) => unknown): number[][] =>
    groups(takingPart, (point) => JSON.stringify([ofSearch.map((index) => points[point][index]), others(point)])).map(
      ([, group]) => group,
    );
  const inLine = (axis: number): number[][][] => {
    const numbers = numbersOf(study, axes[axis][0])?.values;
    const lines = grouped((point) => !sampling && places[point].with(axis, 0));
    return lines.map((line) => pairs(sort(line, (point) => numbers?.[point] ?? places[point][axis])));
  };
  const scattered = sampling && free.length > 1;
  const count = Math.min(MOST_NEAREST, 2 * free.length);
  const shares = places.map((place) => free.map((axis) => place[axis]));
  const links = scattered ? grouped(() => 0).map((group) => nearest(group, shares, count)) : free.flatMap(inLine);
  const neighbours = points.map(() => new Set<number>());
  for (const [a, b] of links.flat()) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return {
    neighbours: neighbours.map((own) => sort(own)),
    breadth: sampling ? takingPart.length : sum(free, (axis) => places.at(-1)![axis]),
  };
}

/** Each point with its `count` nearest. The search spreads along the first axis until that alone is too far. */
function nearest(group: readonly number[], shares: readonly number[][], count: number): number[][] {
  const order = sort(group, (point) => shares[point][0]);
  return order.flatMap((point, rank) => {
    let best: { other: number; square: number }[] = [];
    for (const way of [-1, 1]) {
      for (let at = rank + way; at >= 0 && at < order.length; at += way) {
        const [other, worst] = [order[at], best[count - 1]?.square ?? Infinity];
        if ((shares[other][0] - shares[point][0]) ** 2 >= worst) break;
        const square = sum(shares[point], (share, axis) => (share - shares[other][axis]) ** 2);
        if (square < worst) best = sort([...best, { other, square }], (each) => each.square).slice(0, count);
      }
    }
    return best.map(({ other }) => [point, other]);
  });
}
