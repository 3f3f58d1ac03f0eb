import loadHighs, { type Highs } from "highs";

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
}

export interface LpSolution {
  readonly objective: number;
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

/** Returns undefined where the programme has no optimum. */
export type LpSolver = (program: LinearProgram) => LpSolution | undefined;

let loading: Promise<LpSolver> | undefined;

/** Loads HiGHS once per thread. A browser passes the address of highs.wasm on its first call. */
export function loadLpSolver(wasmUrl?: string): Promise<LpSolver> {
  loading ??= loadHighs(wasmUrl ? { locateFile: () => wasmUrl } : {}).then(
    (highs) => (program) => solve(highs, program),
  );
  return loading;
}

function solve(highs: Highs, { rows, columns }: LinearProgram): LpSolution | undefined {
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (const { entries } of columns) {
    for (const [row, value] of entries) {
      if (Math.abs(value) < 1e-9) continue;
      indices.push(row);
      values.push(value);
    }
    starts.push(indices.length);
  }
  const size = { numRows: rows.length, numCols: columns.length };
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false });
    model.passModel({
      ...size,
      colCost: columns.map((column) => column.cost),
      colLower: columns.map((column) => column.lower ?? 0),
      colUpper: columns.map((column) => column.upper ?? Infinity),
      rowLower: rows.map((row) => row.lower),
      rowUpper: rows.map((row) => row.upper),
      matrix: { format: "csc", ...size, starts, indices, values },
    });
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) return undefined;
    const { colValue, rowDual } = model.getSolution();
    return { objective: model.getObjectiveValue(), values: colValue, duals: rowDual };
  } finally {
    model.dispose();
  }
}
