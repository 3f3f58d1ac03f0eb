import { cross, dot, leftOf, type Vec } from "../../math/geometry/vector.js";
import { indices, nearestBearing, skewOf, tensionIn } from "../layout.js";
import { mirrorNodes } from "../space/symmetry.js";
import type { Frame } from "./frame.js";
import { CONTRADICTION, TRACE, TRACE_SNAP } from "./tuning.js";

/** One way in which the nodes can move: pairs of a coordinate's index and how far it goes. */
export type Freedom = readonly number[];

let cells = new Float64Array(0);

/** Linear conditions on the nodes' coordinates, kept orthonormal by Gram–Schmidt; the last entry of a row is its right-hand side. */
class Conditions {
  consistent = true;
  private end = 0;

  constructor(private readonly size: number) {
    if (cells.length < (size + 1) ** 2) cells = new Float64Array((size + 1) ** 2);
  }

  /** Requires Σ direction·point = value over one or two nodes. True where that says something new. */
  add(value: number, node: number, direction: Vec, other = node, otherDirection: Vec = [0, 0]): boolean {
    const { size, end } = this;
    const a = 2 * node;
    const b = 2 * other;
    for (let i = 0; i < size; i++) cells[end + i] = 0;
    for (let axis = 0; axis < 2; axis++) {
      cells[end + a + axis] += direction[axis];
      cells[end + b + axis] += otherDirection[axis];
    }
    cells[end + size] = value;
    for (let row = 0; row < end; row += size + 1) {
      const overlap =
        cells[row + a] * direction[0] +
        cells[row + a + 1] * direction[1] +
        cells[row + b] * otherDirection[0] +
        cells[row + b + 1] * otherDirection[1];
      if (Math.abs(overlap) > 1e-14) for (let i = 0; i <= size; i++) cells[end + i] -= overlap * cells[row + i];
    }
    let square = 0;
    for (let i = 0; i < size; i++) square += cells[end + i] ** 2;
    if (square < 1e-8) {
      this.consistent &&= Math.abs(cells[end + size]) < CONTRADICTION;
      return false;
    }
    const factor = 1 / Math.sqrt(square);
    for (let i = 0; i <= size; i++) cells[end + i] *= factor;
    this.end += size + 1;
    return true;
  }

  /** Moves the points the least distance that meets every condition. */
  enforce(points: Float64Array): void {
    const { size } = this;
    for (let row = 0; row < this.end; row += size + 1) {
      let miss = cells[row + size];
      for (let i = 0; i < size; i++) miss -= cells[row + i] * points[i];
      for (let i = 0; i < size; i++) points[i] += miss * cells[row + i];
    }
  }

  /** A basis of the nodes' moves that keep every condition. Taking it uses the conditions up. */
  freedoms(nodes: readonly number[]): Freedom[] {
    const freedoms: Freedom[] = [];
    for (let i = 0; i < 2 * nodes.length; i++) {
      const row = this.end;
      if (!this.add(0, nodes[i >> 1], i % 2 ? [0, 1] : [1, 0])) continue;
      const freedom: number[] = [];
      let largest = 0;
      for (let j = 0; j < this.size; j++) largest = Math.max(largest, Math.abs(cells[row + j]));
      for (let j = 0; j < this.size; j++)
        if (Math.abs(cells[row + j]) > 1e-12) freedom.push(j, cells[row + j] / largest);
      freedoms.push(freedom);
    }
    return freedoms;
  }
}

/**
 * Puts the anchors on their lines, squares up the ties whose skew is under `snap`, and keeps any symmetry.
 * Returns the ways in which the nodes can then still move, or undefined where the conditions contradict each other.
 */
export function alignNodes(
  frame: Frame,
  snap: number,
  focus: readonly number[] = indices(frame.nodeCount),
): Freedom[] | undefined {
  const { space, points, anchors, ends, outX, outY } = frame;
  const conditions = new Conditions(points.length);
  const onLine = (node: number, through: Vec, direction: Vec): unknown =>
    conditions.add(cross(direction, through), node, [-direction[1], direction[0]]);

  anchors.forEach(({ base, slide, twin, pinned }, node) => {
    onLine(node, base, slide);
    if (pinned) onLine(node, base, leftOf(slide));
    if (twin > node)
      conditions.add(dot(base, slide) - dot(anchors[twin].base, slide), node, slide, twin, [-slide[0], -slide[1]]);
  });
  frame.cuts.forEach((cut, node) => {
    if (cut >= 0) onLine(node, space.cuts[cut].plate.centre, space.cuts[cut].plate.tangent);
  });
  if (space.symmetry) {
    const { axis } = space.symmetry;
    mirrorNodes(space.symmetry, points).forEach((image, node) => {
      if (image < node) return;
      conditions.add(2 * axis, node, [1, 0], image, [1, 0]);
      conditions.add(0, node, [0, 1], image, [0, -1]);
    });
  }
  for (let member = 0; member < frame.memberCount; member++) {
    const arm = 2 * member;
    // A trace of tension in a strut is a fault for the steps to mend, and no reason to swing the strut round.
    const tension = tensionIn(frame.forces, member);
    const reach = tension > TRACE * space.load ? snap : TRACE_SNAP * snap;
    if (tension <= space.tiny || skewOf(outX[arm], outY[arm], frame.goal.ties) > reach) continue;
    const bearing = nearestBearing(outX[arm], outY[arm], frame.goal.ties);
    const [nx, ny] = [-Math.sin(bearing), Math.cos(bearing)].map((part) => (Math.abs(part) < 1e-9 ? 0 : part));
    conditions.add(0, ends[arm], [nx, ny], ends[arm + 1], [-nx, -ny]);
  }
  if (!conditions.consistent && frame.goal.ties !== "free") return undefined;
  conditions.enforce(points);
  frame.measure();
  return conditions.freedoms(focus);
}
