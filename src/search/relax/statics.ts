import { BasisInverse } from "../../math/lp/basis-inverse.js";
import { indices } from "../layout.js";
import type { Frame } from "./frame.js";

/** A member that is nearer than this to depending on the others is left out of the basis. */
const FIRM_PIVOT = 0.02;

const inverses: BasisInverse[] = [];

/**
 * Equilibrium of one combination on a frame. The reactions and the heaviest members form a basis, whose forces follow
 * from the rest. Where they are too few (a mechanism), imbalance makes up the basis. Only one frame is solved at a time.
 */
export class Statics {
  /** Loaded members outside the basis: their forces are free to choose. */
  readonly redundants: number[] = [];
  /** The rows that hold imbalance. */
  readonly openRows: number[] = [];
  /** The column that is basic in each row, or -1 for the row's imbalance. */
  private readonly basic: Int32Array;
  private readonly pivotRows: number[] = [];
  private readonly inverse: BasisInverse;
  private readonly residual: Float64Array;

  constructor(
    private readonly frame: Frame,
    private readonly combination: number,
  ) {
    const rows = 2 * frame.nodeCount;
    const forces = frame.forces[combination];
    const inverse = (this.inverse = inverses[combination] ??= new BasisInverse());
    this.basic = new Int32Array(rows).fill(-1);
    this.residual = new Float64Array(rows);
    const heaviestFirst = indices(frame.memberCount).sort((a, b) => Math.abs(forces[b]) - Math.abs(forces[a]));
    inverse.reset(rows);
    for (const column of [...frame.reactions.map((_, i) => frame.memberCount + i), ...heaviestFirst]) {
      this.takeImage(column);
      let best = -1;
      let largest = FIRM_PIVOT;
      for (let row = 0; row < rows; row++) {
        if (this.basic[row] < 0 && Math.abs(inverse.image[row]) > largest)
          largest = Math.abs(inverse.image[(best = row)]);
      }
      if (best >= 0) {
        inverse.pivot(best);
        this.basic[best] = column;
        this.pivotRows.push(best);
      } else if (Math.abs(forces[column]) > frame.space.tiny) this.redundants.push(column);
      else forces[column] = 0;
    }
    for (let row = 0; row < rows; row++) if (this.basic[row] < 0) this.openRows.push(row);
  }

  /** Inverts the same basis after the nodes have moved; false where it has become singular. */
  refactor(): boolean {
    this.inverse.reset(this.basic.length);
    for (const row of this.pivotRows) {
      this.takeImage(this.basic[row]);
      if (Math.abs(this.inverse.image[row]) < 1e-5) return false;
      this.inverse.pivot(row);
    }
    return true;
  }

  /** Restores equilibrium: exactly where the nodes are as last factored, and to first order near there. */
  settle(): void {
    const { frame, residual, basic, inverse } = this;
    const { ends, outX, outY, reactions, memberCount } = frame;
    const forces = frame.forces[this.combination];
    const imbalance = frame.imbalance[this.combination];
    const loads = frame.loads[this.combination];
    for (let row = 0; row < residual.length; row++) residual[row] = loads[row] + imbalance[row];
    for (let arm = 0; arm < ends.length; arm++) {
      residual[2 * ends[arm]] += forces[arm >> 1] * outX[arm];
      residual[2 * ends[arm] + 1] += forces[arm >> 1] * outY[arm];
    }
    for (let i = 0; i < reactions.length; i++) {
      residual[2 * reactions[i].node] += forces[memberCount + i] * reactions[i].dx;
      residual[2 * reactions[i].node + 1] += forces[memberCount + i] * reactions[i].dy;
    }
    const rounding = 1e-13 * frame.space.load;
    inverse.clearImage();
    for (let row = 0; row < residual.length; row++)
      if (Math.abs(residual[row]) > rounding) inverse.addToImage(row, residual[row]);
    for (let row = 0; row < residual.length; row++) {
      if (basic[row] < 0) imbalance[row] -= inverse.image[row];
      else forces[basic[row]] -= inverse.image[row];
    }
  }

  private takeImage(column: number): void {
    const { frame, inverse } = this;
    inverse.clearImage();
    if (column >= frame.memberCount) {
      const { node, dx, dy } = frame.reactions[column - frame.memberCount];
      this.addForce(node, dx, dy);
    } else
      for (let arm = 2 * column; arm < 2 * column + 2; arm++)
        this.addForce(frame.ends[arm], frame.outX[arm], frame.outY[arm]);
  }

  private addForce(node: number, fx: number, fy: number): void {
    if (fx !== 0) this.inverse.addToImage(2 * node, fx);
    if (fy !== 0) this.inverse.addToImage(2 * node + 1, fy);
  }
}
