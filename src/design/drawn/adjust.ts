// Moves nodes as little as it can until the truss balances, its loads are on their lines, and given gaps are open.
import type { Vec } from "../../math/geometry/vector.js";
import type { Column, LpSolver } from "../../math/linalg/linear-program.js";
import { designLoad } from "../../problem/loading.js";
import { isCut } from "../../rules/plates.js";
import { negligibleForce } from "../check/setting.js";
import { distribute, forceProgram, type Limits, type Solution } from "./distribute.js";
import { frameOf, imbalanceOf, type Drawing, type Frame } from "./frame.js";

/** A length that must not be negative, mm. */
export type Gap = (points: readonly Vec[]) => number;

const ROUNDS = 8;
/** The move by which slopes are measured, and the miss that counts as none, mm. */
const PROBE = 1e-3;
const EXACT = 0.05;
/** For a move of the whole limit: above any steel that it could save, below any imbalance that it could cure. */
const MOVE_PRICE = 10;
/** A tie this near to level or plumb (a sine) is kept so. */
const SQUARE = 1e-6;

export const settled = ({ balanced, frame }: Solution): boolean =>
  balanced && frame.misses.every((miss) => Math.abs(miss) <= EXACT);

/** Undefined where no moves of up to `limit` mm each way were found that do it, which does not prove that none exist. */
export function adjusted(
  drawing: Drawing,
  start: Solution,
  { limit, gaps, limits }: { readonly limit: number; readonly gaps: readonly Gap[]; readonly limits: Limits },
  lp: LpSolver,
): Solution | undefined {
  const groups = movingGroups(drawing, start);
  const moves = groups.map(() => 0);
  const frameAt = (amounts: readonly number[]): Frame => {
    const coordinates = start.frame.points.flat();
    groups.forEach((group, i) => group.forEach((coordinate) => (coordinates[coordinate] += amounts[i])));
    return frameOf(
      drawing,
      start.frame.points.map((_, node): Vec => [coordinates[2 * node], coordinates[2 * node + 1]]),
    );
  };
  const load = designLoad(drawing.problem) || 1;
  let { frame, forces } = start;
  for (let round = 0; round < ROUNDS; round++) {
    const program = forceProgram(drawing, frame, limits);
    const balance = (at: Frame): number[] =>
      forces.flatMap((values, k) => imbalanceOf(at, values, k).map((rest) => rest / load));
    const lengths = (at: Frame): number[] =>
      [...at.misses, ...gaps.map((gap) => gap(at.points))].map((mm) => mm / limit);
    const [balanceNow, lengthsNow] = [balance(frame), lengths(frame)];
    const slopes = groups.map((_, group): Column["entries"] => {
      const probed = frameAt(moves.map((move, i) => (i === group ? move + PROBE : move)));
      return [
        ...balance(probed).map((value, row) => [row, value - balanceNow[row]]),
        ...lengths(probed).map((value, i) => [program.rows.length + i, value - lengthsNow[i]]),
      ].flatMap(([row, change]) => (Math.abs(change) > 1e-14 ? [[row, (change * limit) / PROBE] as const] : []));
    });
    const rows = [
      ...program.rows.map((row) => ({ ...row })),
      ...lengthsNow.map((value, i) => ({ lower: -value, upper: i < frame.misses.length ? -value : Infinity })),
    ];
    // The columns are whole moves from the start, so the rows give back what has been moved already.
    slopes.forEach((entries, group) => {
      for (const [row, slope] of entries) {
        rows[row].lower += (slope * moves[group]) / limit;
        rows[row].upper += (slope * moves[group]) / limit;
      }
    });
    const moveColumns = slopes.flatMap((entries, group) =>
      [1, -1].map((sign): Column => {
        return {
          cost: MOVE_PRICE * groups[group].length,
          upper: 1,
          entries: entries.map(([row, slope]) => [row, sign * slope]),
        };
      }),
    );
    const outcome = lp({ rows, columns: [...program.columns, ...moveColumns] });
    if (outcome.status !== "optimal") return undefined;
    const { values } = outcome;
    groups.forEach(
      (_, i) =>
        (moves[i] = limit * (values[program.columns.length + 2 * i] - values[program.columns.length + 2 * i + 1])),
    );
    [frame, forces] = [frameAt(moves), program.forcesIn(values)];
    const solution = distribute(drawing, frame, limits, lp);
    if (settled(solution) && gaps.every((gap) => gap(frame.points) >= -EXACT)) return solution;
  }
  return undefined;
}

/** Coordinates (2·node + axis) that move together, so that level and plumb ties stay so and nodes stay on their cuts. */
function movingGroups({ problem, ends, attachments }: Drawing, { frame, forces }: Solution): number[][] {
  const negligible = negligibleForce(problem);
  let groups = frame.points.flatMap((_, node) => [[2 * node], [2 * node + 1]]);
  ends.forEach(([from, to], member) => {
    if (forces.every((values) => values[member] <= negligible)) return;
    const axis = frame.unknowns[member].effects[0][1].findIndex((part) => Math.abs(part) < SQUARE);
    if (axis < 0) return;
    const joined = groups.filter((group) => group.includes(2 * from + axis) || group.includes(2 * to + axis));
    groups = [...groups.filter((group) => !joined.includes(group)), joined.flat()];
  });
  const held = attachments.flatMap(({ source, nodes }) =>
    source && isCut(source)
      ? nodes.flatMap((node) =>
          [0, 1].filter((k) => Math.abs(source.plate.inward[k]) > SQUARE).map((k) => 2 * node + k),
        )
      : [],
  );
  return groups.filter((group) => !group.some((coordinate) => held.includes(coordinate)));
}
