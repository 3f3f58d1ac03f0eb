// In: a problem. Out: the least tie work of any truss on the nodes of a fine ground structure, to hold designs against.
import { clamp } from "../../math/geometry/scalar.js";
import type { Vec } from "../../math/geometry/vector.js";
import type { Effort, Problem } from "../../problem/types.js";
import { Strengths } from "../space/strengths.js";
import { heavyAndUnlike, novelty, sizeOfLoads } from "./combinations.js";
import { groundStructureOf, outlineOf, type GroundStructure } from "./ground-structure.js";
import { loadingOn, lumpedLoads } from "./loading.js";
import { leastTieWork, type LeastWork } from "./member-adding.js";

export interface Optimum extends LeastWork {
  readonly nodes: number;
  /** The grid lines are at most this far apart, in x and in y; mm. */
  readonly spacing: Vec;
  /** From the faces to the outermost nodes, mm. */
  readonly tieDepth: number;
  /** Those that were solved together, sharing their ties. */
  readonly combinations: readonly string[];
  /** Whether any other combination is one of those scaled down. If not, the optimum for all may be higher. */
  readonly coversAll: boolean;
}

/** Sizes are nodes × combinations, which is half the rows of the programme. The time grows with about their cube. */
interface Fineness {
  readonly usualNodes: number;
  /** A member with many corners and plates gets this many nodes for each of them, if that is more. */
  readonly perOutlineNode: number;
  readonly mostSize: number;
  readonly mostCombinations: number;
  /** Simplex steps × rows, which the time follows. */
  readonly mostWork: number;
}

const USUAL: Fineness = { usualNodes: 150, perOutlineNode: 5, mostSize: 520, mostCombinations: 3, mostWork: 3e7 };
const FINENESS: Readonly<Record<Effort, Fineness>> = {
  quick: USUAL,
  normal: USUAL,
  thorough: { usualNodes: 400, perOutlineNode: 8, mostSize: 1000, mostCombinations: 4, mostWork: 2e8 },
};
/** Combinations are given up before the nodes fall below this many for each of the outline's. */
const LEAST_PER_OUTLINE_NODE = 2.5;
/** For each combination that is wanted, this many are weighed, each alone on this part of the nodes. */
const SCREENING = { perWanted: 2, nodes: 0.4 };

export async function groundOptimum(problem: Problem): Promise<Optimum> {
  const { usualNodes, perOutlineNode, mostSize, mostCombinations, mostWork } = FINENESS[problem.search.effort];
  const tieDepth = new Strengths(problem).tieRoom(0);
  const lumped = lumpedLoads(problem, tieDepth);
  const { forces } = lumped;
  const outline = outlineOf(problem, lumped.places, tieDepth);
  const solve = (structure: GroundStructure, combinations: readonly number[], work: number): Promise<LeastWork> =>
    leastTieWork(
      structure,
      combinations.map((k) => loadingOn(problem, structure.nodes, lumped, k)),
      work,
    );
  const nodesFor = (count: number): number =>
    Math.min(mostSize / count, Math.max(usualNodes / Math.sqrt(count), perOutlineNode * outline.nodes.length));

  const wanted = clamp(Math.floor(mostSize / (LEAST_PER_OUTLINE_NODE * outline.nodes.length)), 1, mostCombinations);
  let chosen = heavyAndUnlike(forces, new Map(forces.map(sizeOfLoads).entries()), SCREENING.perWanted * wanted);
  if (chosen.length > wanted) {
    // The greatest loads need not pull most: wind does more than weight.
    const coarse = groundStructureOf(outline, SCREENING.nodes * nodesFor(wanted));
    const works = new Map<number, number>();
    for (const k of chosen)
      works.set(k, (await solve(coarse, [k], (SCREENING.nodes * mostWork) / chosen.length)).tieWork ?? 0);
    chosen = heavyAndUnlike(forces, works, wanted);
  }
  chosen.sort((a, b) => a - b);
  const structure = groundStructureOf(outline, nodesFor(chosen.length));
  return {
    ...(await solve(structure, chosen, mostWork)),
    nodes: structure.nodes.length,
    spacing: [Math.ceil(structure.spacing[0]), Math.ceil(structure.spacing[1])],
    tieDepth,
    combinations: chosen.map((k) => problem.combinations[k].name),
    coversAll: forces.every((_, k) => novelty(forces, chosen, k) === 0),
  };
}
