// The search solves some ten thousand programmes of a few dozen rows. HiGHS takes longer to set one up than the dense
// simplex in ./assembly takes to solve it, and its answers need only be good: the checker verifies what comes of them.
import { KERNELS } from "./kernels.generated.js";
import { STRIDE, type PiecewiseProgram, type PiecewiseSolution } from "./piecewise-program.js";

/** The export of assembly/index.ts. */
type Solve = (...countsAndAddresses: number[]) => void;

const PAGE_BYTES = 65536;

const memory = new WebAssembly.Memory({ initial: 1 });
let solve: Solve | undefined;
let wholes = new Int32Array(0);
let reals = new Float64Array(0);

/** Growing the memory, from either side, empties the views of it. */
function reserve(bytes: number): void {
  if (bytes <= reals.byteLength) return;
  memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES)));
  wholes = new Int32Array(memory.buffer);
  reals = new Float64Array(memory.buffer);
}

function instantiate(): Solve {
  const compiled = new WebAssembly.Module(Uint8Array.from(atob(KERNELS), (letter) => letter.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports.solve as Solve;
}

export function solveBySimplex(program: PiecewiseProgram): PiecewiseSolution {
  program.addSlacks();
  const { rows, columns, likely } = program;
  const entries = program.starts[columns];
  let free = 0;
  const allocate = (count: number): number => {
    reserve((free += 8 * count));
    return free - 8 * count;
  };
  const copy = (array: Int32Array | Float64Array, count: number): number => {
    const address = allocate(count);
    (array instanceof Int32Array ? wholes : reals).set(array.subarray(0, count), address / array.BYTES_PER_ELEMENT);
    return address;
  };
  const [likelyAt, values, duals] = [allocate(likely.length), allocate(columns), allocate(rows)];
  wholes.set(likely, likelyAt / 4);
  reals.set(program.rhs, values / 8 + columns - rows);
  (solve ??= instantiate())(
    rows,
    columns,
    likely.length,
    likelyAt,
    copy(program.starts, columns + 1),
    copy(program.entryRows, entries),
    copy(program.entryValues, entries),
    copy(program.breaks, columns * STRIDE),
    copy(program.slopes, columns * STRIDE),
    copy(program.breakCounts, columns),
    copy(program.firstBreaks, columns),
    values,
    duals,
    free,
  );
  reserve(free);
  return { values: reals.slice(values / 8, values / 8 + columns), duals: reals.slice(duals / 8, duals / 8 + rows) };
}
