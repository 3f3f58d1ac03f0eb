// The force method: a statically determinate basis of members, and redundants whose forces are free.
import { SparseLu } from "../../math/lp/sparse-lu.js";
import { indices } from "../layout.js";
import type { Frame } from "./frame.js";

/** A member that is nearer than this to depending on the others is left out of the basis. */
const FIRM_PIVOT = 0.02;
/** A basis with a pivot below this has become a mechanism. */
const LEAST_PIVOT = 1e-5;
/** A force out of balance by less than this share of the design load is rounding error. */
const ROUNDING = 1e-13;

const factorsByCombination: SparseLu[] = [];

/**
 * Equilibrium of one combination on a frame. The reactions and the heaviest members form a basis, whose forces follow
 * from the rest. Where they are too few (a mechanism), imbalance makes up the basis. Only one frame is solved at a time.
 */
export class Statics {
  /** Loaded members outside the basis: their forces are free to choose. */
  readonly redundants: number[] = [];
  /** The rows that hold imbalance. */
  readonly openRows: number[] = [];
  /** The members and reactions of the basis, in the order of their pivots. */
  private readonly basis: number[] = [];
  private readonly factors: SparseLu;

  constructor(
    private readonly frame: Frame,
    private readonly combination: number,
  ) {
    const rows = 2 * frame.nodeCount;
    const forces = frame.forces[combination];
    const factors = (this.factors = factorsByCombination[combination] ??= new SparseLu());
    const heaviestFirst = indices(frame.memberCount).sort((a, b) => Math.abs(forces[b]) - Math.abs(forces[a]));
    const reactions = frame.reactions.length;
    factors.reset(rows);
    for (let i = 0; i < forces.length; i++) {
      const column = i < reactions ? frame.memberCount + i : heaviestFirst[i - reactions];
      this.eliminate(column);
      const row = factors.bestRow(FIRM_PIVOT);
      if (row >= 0) {
        factors.pivot(row);
        this.basis.push(column);
      } else if (Math.abs(forces[column]) > frame.space.tiny) this.redundants.push(column);
      else forces[column] = 0;
    }
    for (let row = 0; row < rows; row++) if (!factors.hasPivot[row]) this.openRows.push(row);
  }

  /** Factors the same basis after the nodes have moved; false where it has become singular. */
  refactor(): boolean {
    const { factors, basis } = this;
    factors.reset(2 * this.frame.nodeCount);
    for (let p = 0; p < basis.length; p++) {
      const row = factors.pivotRows[p];
      this.eliminate(basis[p]);
      if (Math.abs(factors.work[row]) < LEAST_PIVOT) return false;
      factors.pivot(row);
    }
    return true;
  }

  /** Restores equilibrium: exactly where the nodes are as last factored, and to first order near there. */
  settle(): void {
    const { frame, factors, basis, openRows } = this;
    const { work, pivotRows } = factors;
    const forces = frame.forces[this.combination];
    const imbalance = frame.imbalance[this.combination];
    const loads = frame.loads[this.combination];
    for (let row = 0; row < loads.length; row++) work[row] = loads[row] + imbalance[row];
    for (let column = 0; column < forces.length; column++) this.addColumn(column, forces[column]);
    const rounding = ROUNDING * frame.space.load;
    for (let row = 0; row < loads.length; row++) if (Math.abs(work[row]) < rounding) work[row] = 0;
    factors.solve();
    for (let p = 0; p < basis.length; p++) forces[basis[p]] -= work[pivotRows[p]];
    for (let i = 0; i < openRows.length; i++) imbalance[openRows[i]] -= work[openRows[i]];
  }

  private eliminate(column: number): void {
    this.factors.clearWork();
    this.addColumn(column, 1);
    this.factors.eliminate();
  }

  /** Adds to the work vector what a force in a member or a reaction puts on its nodes. */
  private addColumn(column: number, force: number): void {
    const { ends, outX, outY, memberCount, reactions } = this.frame;
    const { work } = this.factors;
    if (column < memberCount) {
      const from = 2 * ends[2 * column];
      const to = 2 * ends[2 * column + 1];
      const fx = force * outX[2 * column];
      const fy = force * outY[2 * column];
      work[from] += fx;
      work[from + 1] += fy;
      work[to] -= fx;
      work[to + 1] -= fy;
    } else {
      const { node, dx, dy } = reactions[column - memberCount];
      work[2 * node] += force * dx;
      work[2 * node + 1] += force * dy;
    }
  }
}
