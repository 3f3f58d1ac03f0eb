// A search space that holds some of a problem's combinations, and the choice of the first few.
import { maxBy, sum } from "../../math/geometry/scalar.js";
import { distance, norm } from "../../math/geometry/vector.js";
import { indices } from "../layout.js";
import type { Lumping } from "./lumping.js";
import { spaceWith, type SearchSpace } from "./space.js";

/** A search starts with this many combinations, or one more to hold a mirror image. */
export const FIRST_SEARCHED = 3;

/** `chosen` are places among all the problem's combinations. Anchors and strengths stay those of the whole problem. */
export function withCombinations(space: SearchSpace, chosen: readonly number[]): SearchSpace {
  if (chosen.length === space.combinationCount && chosen.every((k, i) => k === i)) return space;
  const some = <T>(all: readonly T[]): T[] => chosen.map((k) => all[k]);
  const lumpingOf = ({ anchors, loads }: Lumping): Lumping => ({
    anchors,
    loads: loads.map(({ totals, section, ...load }) => ({
      ...load,
      totals: some(totals),
      section: section && { ...section, moments: some(section.moments), shears: some(section.shears) },
    })),
  });
  const { guide, lumpings, symmetry, springs } = space;
  const images = symmetry && some(symmetry.combinations).map((k) => chosen.indexOf(k));
  return spaceWith(space, {
    combinationCount: chosen.length,
    guide: { ...guide, raster: { ...guide.raster, stresses: some(guide.raster.stresses) } },
    lumpings: [lumpingOf(lumpings[0]), lumpingOf(lumpings[1])],
    springs: springs.flatMap((limit) =>
      chosen.includes(limit.combination) ? [{ ...limit, combination: chosen.indexOf(limit.combination) }] : [],
    ),
    symmetry: images?.every((k) => k >= 0) ? { axis: symmetry!.axis, combinations: images } : undefined,
  });
}

/** Adds the first of `wanted` to `chosen`, each with its mirror image, until there are `count` or more. */
export function enlarged(
  { symmetry }: SearchSpace,
  chosen: readonly number[],
  wanted: readonly number[],
  count: number,
): number[] {
  const all = new Set(chosen);
  for (const k of wanted) if (all.size < count) all.add(k).add(symmetry?.combinations[k] ?? k);
  return [...all].sort((a, b) => a - b);
}

/** All, where they are few. Otherwise the heaviest, and in turn the one whose loads differ most from those chosen. */
export function firstCombinations(space: SearchSpace): number[] {
  const all = indices(space.combinationCount);
  if (all.length <= FIRST_SEARCHED) return all;
  const { loads } = space.lumpings[0];
  const difference = (a: number, b: number): number =>
    sum(
      loads,
      ({ totals, section }) =>
        distance(totals[a], totals[b]) +
        (section ? Math.abs(section.moments[a] - section.moments[b]) / section.plate.width : 0),
    );
  let chosen = enlarged(space, [], [maxBy(all, (k) => sum(loads, ({ totals }) => norm(totals[k])))!], 1);
  while (chosen.length < FIRST_SEARCHED) {
    const others = all.filter((k) => !chosen.includes(k));
    const farthest = maxBy(others, (k) => Math.min(...chosen.map((each) => difference(k, each))))!;
    chosen = enlarged(space, chosen, [farthest], Infinity);
  }
  return chosen;
}
