import loadHighs, { type Highs, type ModelData } from "highs";

export interface Column {
  readonly cost: number;
  /** Default 0. */
  readonly lower?: number;
  /** Default Infinity. */
  readonly upper?: number;
  /** Pairs of row and coefficient, each row at most once. */
  readonly entries: readonly (readonly [number, number])[];
}

/** Minimise Σ cost·x within the bounds of rows and columns. */
export interface LinearProgram {
  readonly rows: readonly { readonly lower: number; readonly upper: number }[];
  readonly columns: readonly Column[];
  /** Steps of the simplex method. Never a time, so that every machine gives the same outcome. Default: by its size. */
  readonly mostIterations?: number;
}

export interface LpSolution {
  readonly status: "optimal";
  readonly objective: number;
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

/** Only `infeasible` shows that nothing meets the rows. `no answer`, at the limit or for rounding, shows nothing. */
export type LpOutcome = LpSolution | { readonly status: "infeasible" | "unbounded" | "no answer" };

export type LpSolver = (program: LinearProgram) => LpOutcome;

/** The simplex method usually takes fewer steps than there are rows and columns; one that takes this many has stalled. */
const ITERATIONS = { least: 1000, perRowOrColumn: 20 };
/** HiGHS drops smaller coefficients too, but warns of them. */
const LEAST_COEFFICIENT = 1e-9;

/** For a programme that is feasible and bounded by its making, so that any other outcome is the solver's failure. */
export const solverFailure = (subject: string, status: string): Error =>
  new Error(
    `The linear programme for ${subject} was not solved (HiGHS: ${status}). That shows no fault in the member.`,
  );

let loading: Promise<Highs> | undefined;

/** Loads HiGHS once per thread. A browser passes the address of highs.wasm on its first call. */
export const loadedHighs = (wasmUrl?: string): Promise<Highs> =>
  (loading ??= loadHighs(wasmUrl ? { locateFile: () => wasmUrl } : {}));

export async function loadLpSolver(wasmUrl?: string): Promise<LpSolver> {
  const highs = await loadedHighs(wasmUrl);
  return (program) => solve(highs, program);
}

function solve(highs: Highs, program: LinearProgram): LpOutcome {
  const { rows, columns } = program;
  // HiGHS calls a programme without columns "empty", whatever its rows ask.
  if (columns.length === 0) {
    return rows.every(({ lower, upper }) => lower <= 0 && upper >= 0)
      ? { status: "optimal", objective: 0, values: new Float64Array(0), duals: new Float64Array(rows.length) }
      : { status: "infeasible" };
  }
  const data = modelData(program);
  const limit = program.mostIterations ?? ITERATIONS.least + ITERATIONS.perRowOrColumn * (rows.length + columns.length);
  const outcome = run(highs, data, limit, "choose");
  // Presolve's reductions round, and may confuse infeasible with unbounded. The simplex method alone has the last word.
  return outcome.status === "optimal" ? outcome : run(highs, data, limit, "off");
}

export function modelData({ rows, columns }: LinearProgram): ModelData {
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (const { entries } of columns) {
    for (const [row, value] of entries) {
      if (Math.abs(value) < LEAST_COEFFICIENT) continue;
      indices.push(row);
      values.push(value);
    }
    starts.push(indices.length);
  }
  const size = { numRows: rows.length, numCols: columns.length };
  return {
    ...size,
    colCost: columns.map((column) => column.cost),
    colLower: columns.map((column) => column.lower ?? 0),
    colUpper: columns.map((column) => column.upper ?? Infinity),
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    matrix: { format: "csc", ...size, starts, indices, values },
  };
}

function run(highs: Highs, data: ModelData, limit: number, presolve: "choose" | "off"): LpOutcome {
  const { optimal, infeasible, unbounded } = highs.constants.modelStatus;
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, solver: "simplex", presolve, simplex_iteration_limit: limit });
    model.passModel(data);
    try {
      model.run();
    } catch (error) {
      // Numerical trouble is thrown, and leaves its status on the model.
      if (!(error instanceof highs.errors.HighsError)) throw error;
    }
    const status = model.getModelStatus();
    if (status !== optimal)
      return { status: status === infeasible ? "infeasible" : status === unbounded ? "unbounded" : "no answer" };
    const { colValue, rowDual } = model.getSolution();
    return { status: "optimal", objective: model.getObjectiveValue(), values: colValue, duals: rowDual };
  } finally {
    model.dispose();
  }
}
