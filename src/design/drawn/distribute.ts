// The forces in a drawn truss: of all that balance every combination, those that need the least tie steel.
import { sizeOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { distance } from "../../math/geometry/vector.js";
import type { Column, LinearProgram, LpSolver } from "../../math/linalg/linear-program.js";
import { designLoad } from "../../problem/loading.js";
import { codeFor } from "../../rules/codes/index.js";
import { componentOf } from "../../rules/reactions.js";
import { negligibleForce } from "../check/setting.js";
import { tendonForce } from "../check/ties.js";
import { reactionLimits } from "../design.js";
import { imbalanceOf, type Drawing, type Forces, type Frame } from "./frame.js";

/** Prices, against 1 for a tie as long as the member that carries the design load. Each outweighs those before it. */
const PRICE = { strut: 1e-3, spare: 1e-4, overload: 30, pull: 300, imbalance: 1e5 };

export interface Limits {
  /** The compression that each member should keep within. */
  readonly compression?: Forces;
  /** The members' forces, where they are not to be chosen. */
  readonly given?: Forces;
}

/** In units of the design load. Its first rows are the nodes' equations, a combination after another. */
interface ForceProgram extends LinearProgram {
  readonly forcesIn: (values: Float64Array) => Forces;
}

export function forceProgram(drawing: Drawing, frame: Frame, { compression, given }: Limits): ForceProgram {
  const { problem, model, ends } = drawing;
  const [load, size, code] = [designLoad(problem) || 1, sizeOf(problem.region), codeFor(problem)];
  const freedoms = 2 * frame.points.length;
  const rows = problem.combinations.flatMap((_, k) =>
    imbalanceOf(frame, given?.[k] ?? [], k).map((rest) => ({ lower: -rest / load, upper: -rest / load })),
  );
  const columns: Column[] = rows.flatMap((_, row) =>
    [1, -1].map((sign): Column => ({ cost: PRICE.imbalance, entries: [[row, sign]] })),
  );
  const owners: { column: number; combination: number; unknown: number; sign: number }[] = [];

  // A limit on a reaction gives way only where the truss cannot balance within it.
  const limits = reactionLimits(problem, drawing.elastic).map((limit) => {
    const per = load * (limit.component === "rotation" ? size : 1);
    const row = rows.push({ lower: limit.least / per, upper: limit.most / per }) - 1;
    for (const sign of [1, -1]) columns.push({ cost: PRICE.pull, entries: [[row, sign]] });
    return { ...limit, ...problem.supports[limit.support], row, per: per / load };
  });

  frame.unknowns.forEach(({ effects, support, pressesOnly }, unknown) => {
    const add = (
      combination: number,
      sign: number,
      cost: number,
      upper = Infinity,
      extra: Column["entries"] = [],
    ): void => {
      const entries = effects.flatMap(([node, force]) =>
        force.map((part, k) => [combination * freedoms + 2 * node + k, sign * part] as const),
      );
      owners.push({ column: columns.length, combination, unknown, sign });
      columns.push({ cost, upper, entries: [...entries, ...extra] });
    };
    if (support !== undefined) {
      problem.combinations.forEach((_, k) => {
        const limited = (sign: number): Column["entries"] =>
          limits
            .filter(({ name, combination }) => name === support && combination === k)
            .map(({ row, plate, component, per }) => [
              row,
              (sign * sum(effects, ([node, force]) => componentOf(plate, component, frame.points[node], force))) / per,
            ]);
        add(k, 1, PRICE.spare, Infinity, limited(1));
        add(k, -1, pressesOnly ? PRICE.pull : PRICE.spare, Infinity, limited(-1));
      });
      return;
    }
    const length = distance(frame.points[ends[unknown][0]], frame.points[ends[unknown][1]]) / size;
    if (given || length === 0) return;
    // One amount of steel serves every combination: tension − steel ≤ what the tendon carries.
    const upper = tendonForce(code, model.members[unknown]) / load;
    const covered = problem.combinations.map(() => rows.push({ lower: -Infinity, upper }) - 1);
    columns.push({ cost: length, entries: covered.map((row) => [row, -1]) });
    covered.forEach((row, k) => {
      add(k, 1, PRICE.strut * length, Infinity, [[row, 1]]);
      const most = compression?.[k][unknown] ?? Infinity;
      add(k, -1, PRICE.strut * length, most / load);
      if (most < Infinity) add(k, -1, PRICE.overload);
    });
  });

  const forcesIn = (values: Float64Array): Forces => {
    const forces = problem.combinations.map((_, k) => frame.unknowns.map((_, i) => given?.[k][i] ?? 0));
    for (const { column, combination, unknown, sign } of owners)
      forces[combination][unknown] += sign * values[column] * load;
    return forces;
  };
  return { rows, columns, forcesIn };
}

export interface Solution {
  readonly frame: Frame;
  /** Where the truss cannot balance, those that come nearest. */
  readonly forces: Forces;
  readonly balanced: boolean;
  /** What the solver said in place of an optimum. The truss may then balance, though these forces do not. */
  readonly unsolved?: string;
}

export function distribute(drawing: Drawing, frame: Frame, limits: Limits, lp: LpSolver): Solution {
  const program = forceProgram(drawing, frame, limits);
  const outcome = lp(program);
  if (outcome.status !== "optimal") {
    const forces = program.forcesIn(new Float64Array(program.columns.length));
    return { frame, forces, balanced: false, unsolved: outcome.status };
  }
  const forces = program.forcesIn(outcome.values);
  const tolerance = negligibleForce(drawing.problem) / 2;
  const balanced = forces.every((values, k) =>
    imbalanceOf(frame, values, k).every((rest) => Math.abs(rest) <= tolerance),
  );
  return { frame, forces, balanced };
}
