// The least tie work on a ground structure (Dorn, Gomory and Greenberg 1964), by member adding (Gilbert and Tyas 2003):
// near neighbours are joined first, then the pairs that the virtual displacements, which are the duals, strain too far.
// Struts cost nothing. So a tie can pull with its whole force in each combination that it serves, a strut on the same
// line taking back the surplus, and combinations share ties without any row that links them.
import { magnitude } from "../../math/geometry/flat.js";
import { sizeOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { distance, type Vec } from "../../math/geometry/vector.js";
import { generateColumns } from "../../math/linalg/column-generation.js";
import type { Column } from "../../math/linalg/linear-program.js";
import { JOINT, jointOf, type GroundStructure } from "./ground-structure.js";

/** A force that costs nothing, between two limits, as multiples of its `parts`. */
export interface FreeForce {
  readonly parts: readonly (readonly [node: number, direction: Vec])[];
  readonly least: number;
  readonly most: number;
}

/** One combination, kN. */
export interface Loading {
  readonly loads: readonly Vec[];
  readonly free: readonly FreeForce[];
}

export interface LeastWork {
  /**
   * `optimal`: no other member between the nodes would lower the tie work. `unfinished`: a limit came first, so the
   * optimum may be lower. `unbalanced`: no truss on these nodes came into equilibrium. `no answer` shows nothing.
   */
  readonly status: "optimal" | "unfinished" | "unbalanced" | "no answer";
  /** Of the first two, kN·m. */
  readonly tieWork?: number;
}

/** Pairs within this many spacings are joined at the start. */
const NEIGHBOURS = 1.2;
/** The virtual strain by which a pair may pass its limit and stay out. */
const STRAIN_TOLERANCE = 1e-4;
/** Five to fifteen are usual. */
const MOST_ROUNDS = 60;
/** Of a force left out of balance, against a tie across the whole member. It lets the first, few members be solved. */
const IMBALANCE_PRICE = 1000;
/** Less imbalance than this part of the greatest load is rounding. */
const ROUNDING = 1e-5;

interface Member {
  readonly from: number;
  readonly to: number;
  readonly isTie: boolean;
  /** A bit for each combination in which it acts. */
  readonly acts: number;
}

/** `mostWork` bounds the simplex steps × rows. */
export async function leastTieWork(
  structure: GroundStructure,
  loadings: readonly Loading[],
  mostWork: number,
): Promise<LeastWork> {
  const { nodes, spacing } = structure;
  // The programme is in units of these two.
  const size = sizeOf(structure.boundary.region);
  const unitForce = Math.max(...loadings.flatMap(({ loads }) => loads.map((load) => Math.hypot(...load)))) || 1;
  const rowOf = (combination: number, node: number): number => 2 * (combination * nodes.length + node);
  const entriesOf = (combination: number, parts: FreeForce["parts"]): [number, number][] =>
    parts.flatMap(([node, [x, y]]): [number, number][] => [
      [rowOf(combination, node), x],
      [rowOf(combination, node) + 1, y],
    ]);

  const rows = loadings.flatMap(({ loads }) =>
    loads.flat().map((load) => ({ lower: -load / unitForce, upper: -load / unitForce })),
  );
  const imbalances = rows.flatMap(({ lower }, row): Column[] =>
    lower === 0 ? [] : [{ cost: IMBALANCE_PRICE, entries: [[row, Math.sign(lower)]] }],
  );
  const free = loadings.flatMap((loading, k) =>
    loading.free.map(({ parts, least, most }): Column => ({
      cost: 0,
      lower: least / unitForce,
      upper: most / unitForce,
      entries: entriesOf(k, parts),
    })),
  );
  function columnOf({ from, to, isTie, acts }: Member): Column {
    const length = distance(nodes[from], nodes[to]);
    const [x, y] = [0, 1].map((axis) => ((isTie ? 1 : -1) * (nodes[to][axis] - nodes[from][axis])) / length);
    const entries = loadings.flatMap((_, k) =>
      acts & (1 << k)
        ? entriesOf(k, [
            [from, [x, y]],
            [to, [-x, -y]],
          ])
        : [],
    );
    return { cost: isTie ? length / size : 0, entries };
  }

  const joints = new Uint8Array(nodes.length ** 2);
  const allows = (from: number, to: number, joint: number): boolean =>
    (joints[from * nodes.length + to] ||= jointOf(structure, nodes[from], nodes[to])) >= joint;

  const cellsApart = (a: Vec, b: Vec): number => magnitude((a[0] - b[0]) / spacing[0], (a[1] - b[1]) / spacing[1]);
  const neighbours: Member[] = [];
  for (let from = 0; from < nodes.length; from++)
    for (let to = 0; to < from; to++) {
      if (cellsApart(nodes[from], nodes[to]) > NEIGHBOURS || !allows(from, to, JOINT.strut)) continue;
      loadings.forEach((_, k) => neighbours.push({ from, to, isTie: false, acts: 1 << k }));
      if (allows(from, to, JOINT.tie)) neighbours.push({ from, to, isTie: true, acts: (1 << loadings.length) - 1 });
    }

  /** At the optimum no pair shortens in any combination, and its stretches in all of them add up to 1 at most. */
  function overstrained(duals: Float64Array): Column[] {
    const found: (Member & { excess: number })[] = [];
    for (let from = 0; from < nodes.length; from++)
      for (let to = 0; to < from; to++) {
        if (joints[from * nodes.length + to] === JOINT.none) continue;
        const dx = nodes[to][0] - nodes[from][0];
        const dy = nodes[to][1] - nodes[from][1];
        const perLength = size / (dx * dx + dy * dy);
        let stretch = 0;
        let stretched = 0;
        for (let k = 0; k < loadings.length; k++) {
          const a = rowOf(k, from);
          const b = rowOf(k, to);
          const strain = ((duals[a] - duals[b]) * dx + (duals[a + 1] - duals[b + 1]) * dy) * perLength;
          if (strain > 0) {
            stretch += strain;
            stretched |= 1 << k;
          } else if (strain < -STRAIN_TOLERANCE && allows(from, to, JOINT.strut))
            found.push({ from, to, isTie: false, acts: 1 << k, excess: -strain });
        }
        if (stretch > 1 + STRAIN_TOLERANCE && allows(from, to, JOINT.tie))
          found.push({ from, to, isTie: true, acts: stretched, excess: stretch - 1 });
      }
    // A basis has room for no more than there are rows.
    return found
      .sort((a, b) => b.excess - a.excess)
      .slice(0, rows.length)
      .map(columnOf);
  }

  const generated = await generateColumns({
    start: { rows, columns: [...imbalances, ...free, ...neighbours.map(columnOf)] },
    price: overstrained,
    mostRounds: MOST_ROUNDS,
    mostIterations: Math.ceil(mostWork / rows.length),
  });
  if (!generated) return { status: "no answer" };
  const { solution, converged } = generated;
  const imbalance = sum(imbalances, (_, i) => solution.values[i]);
  if (imbalance > ROUNDING) return { status: converged ? "unbalanced" : "no answer" };
  const work = Math.max(0, solution.objective - IMBALANCE_PRICE * imbalance);
  return { status: converged ? "optimal" : "unfinished", tieWork: (work * unitForce * size) / 1000 };
}
