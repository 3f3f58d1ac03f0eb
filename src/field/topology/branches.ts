// Thinned lines as a graph of junctions and the branches between them, in pixels.
import { sum } from "../../math/geometry/scalar.js";
import { add, distance, scale, type Vec } from "../../math/geometry/vector.js";
import { AROUND, depthAt, pixelsOf, type Mask } from "./thinning.js";

export interface Junction {
  readonly at: Vec;
  /** The half-width of the material there. */
  readonly depth: number;
  /** How many pixels were merged into it. */
  readonly weight: number;
}

export interface Branch {
  readonly from: Junction;
  readonly to: Junction;
  readonly between: readonly Vec[];
}

/** A branch is part of its junction unless it is longer than the material is wide there, by this many pixels. */
const CLEAR = 1.5;

export const pathOf = ({ from, to, between }: Branch): Vec[] => [from.at, ...between, to.at];
const reversed = ({ from, to, between }: Branch): Branch => ({ from: to, to: from, between: between.toReversed() });

/** Spurs are pruned, and junctions that lie in one lump of material are merged. */
export function branchesOf(lines: Mask, material: Mask): Branch[] {
  let branches = joinedUp(linksOf(lines, material));
  for (;;) {
    const degrees = incidence(branches);
    const isTip = (junction: Junction): boolean => degrees.get(junction)!.length === 1;
    const [shortest] = branches.filter((branch) => slackOf(branch) < 0).sort((a, b) => slackOf(a) - slackOf(b));
    if (!shortest) return branches;
    const others = branches.filter((branch) => branch !== shortest);
    const { from, to } = shortest;
    branches = joinedUp(isTip(from) || isTip(to) || from === to ? others : merged(others, from, to));
  }
}

function slackOf(branch: Branch): number {
  const path = pathOf(branch);
  const length = sum(path.slice(1), (point, i) => distance(point, path[i]));
  const width = branch.from.depth + branch.to.depth + CLEAR;
  return length - (branch.from === branch.to ? Math.PI * width : width);
}

/** A branch for each pair of neighbouring pixels, but for the diagonals that cut a corner. */
function linksOf(lines: Mask, material: Mask): Branch[] {
  const pixels = pixelsOf(lines);
  const junctions = new Map<number, Junction>(
    pixels.map(([i, j]) => [lines.index(i, j), { at: [i, j], depth: depthAt(material, i, j), weight: 1 }]),
  );
  return pixels.flatMap(([i, j]) =>
    AROUND.slice(0, 4).flatMap(([dx, dy]) => {
      const to = junctions.get(lines.index(i + dx, j + dy));
      const cutsCorner = dx !== 0 && dy !== 0 && (lines.get(i + dx, j) || lines.get(i, j + dy));
      return to && !cutsCorner ? [{ from: junctions.get(lines.index(i, j))!, to, between: [] }] : [];
    }),
  );
}

function incidence(branches: readonly Branch[]): Map<Junction, Branch[]> {
  const meeting = new Map<Junction, Branch[]>();
  for (const branch of branches) {
    for (const end of [branch.from, branch.to]) meeting.set(end, [...(meeting.get(end) ?? []), branch]);
  }
  return meeting;
}

/** Joins the branches wherever just two meet. */
function joinedUp(branches: readonly Branch[]): Branch[] {
  const meeting = incidence(branches);
  const left = new Set(branches);
  const extended = (start: Branch): Branch => {
    let { to } = start;
    const between = [...start.between];
    while (meeting.get(to)!.length === 2) {
      const next = meeting.get(to)!.find((branch) => left.delete(branch));
      if (!next) break;
      const onward = next.from === to ? next : reversed(next);
      between.push(to.at, ...onward.between);
      to = onward.to;
    }
    return { from: start.from, to, between };
  };
  return branches.flatMap((branch) => (left.delete(branch) ? [extended(reversed(extended(branch)))] : []));
}

function merged(branches: readonly Branch[], a: Junction, b: Junction): Branch[] {
  const weight = a.weight + b.weight;
  const at = scale(add(scale(a.at, a.weight), scale(b.at, b.weight)), 1 / weight);
  const both = { at, depth: Math.max(a.depth, b.depth), weight };
  const moved = (end: Junction): Junction => (end === a || end === b ? both : end);
  return branches.map(({ from, to, between }) => ({ from: moved(from), to: moved(to), between }));
}
