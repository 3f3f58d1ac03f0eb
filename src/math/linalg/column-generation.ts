// A linear programme with too many columns to list: solve it on a few, add those that its duals favour, and go on.
import { loadedHighs, modelData, type Column, type LinearProgram, type LpSolution } from "./linear-program.js";

export interface Generation {
  /** It must be feasible and bounded on its own columns. */
  readonly start: Pick<LinearProgram, "rows" | "columns">;
  /** Columns that would lower the objective at these duals; none where the solution is optimal. */
  readonly price: (duals: Float64Array) => readonly Column[];
  readonly mostRounds: number;
  /** Steps of the simplex method, in all rounds together. */
  readonly mostIterations: number;
}

export interface Generated {
  /** Of the last round that was solved. Its values are in the order in which the columns came. */
  readonly solution: LpSolution;
  /** False where a limit came first, so that the true optimum may be lower. */
  readonly converged: boolean;
}

/** HiGHS's number for the primal simplex method. New columns leave the last basis feasible, so it carries on from there. */
const PRIMAL = 4;

/** Undefined where not even the start was solved. */
export async function generateColumns({
  start,
  price,
  mostRounds,
  mostIterations,
}: Generation): Promise<Generated | undefined> {
  const highs = await loadedHighs();
  const model = highs.createModel();
  let solution: LpSolution | undefined;
  try {
    model.options.set({ output_flag: false, solver: "simplex", presolve: "off" });
    model.passModel(modelData(start));
    for (let round = 0, left = mostIterations; round < mostRounds && left > 0; round++) {
      model.options.set({ simplex_iteration_limit: left });
      model.run();
      if (model.getModelStatus() !== highs.constants.modelStatus.optimal) break;
      left -= Number(model.info.get("simplex_iteration_count"));
      const { colValue, rowDual } = model.getSolution();
      solution = { status: "optimal", objective: model.getObjectiveValue(), values: colValue, duals: rowDual };
      const columns = price(rowDual);
      if (columns.length === 0) return { solution, converged: true };
      const { colCost, colLower, colUpper, matrix } = modelData({ rows: start.rows, columns });
      model.addCols({
        cost: Float64Array.from(colCost),
        lower: Float64Array.from(colLower),
        upper: Float64Array.from(colUpper),
        matrix: {
          ...matrix,
          starts: Int32Array.from(matrix.starts),
          indices: Int32Array.from(matrix.indices),
          values: Float64Array.from(matrix.values),
        },
      });
      model.options.set({ simplex_strategy: PRIMAL });
    }
  } catch (error) {
    // Numerical trouble is thrown. The rounds before it still stand.
    if (!(error instanceof highs.errors.HighsError)) throw error;
  } finally {
    model.dispose();
  }
  return solution && { solution, converged: false };
}
