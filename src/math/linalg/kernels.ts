import { KERNELS } from "./kernels.generated.js";

/** The exports of assembly/index.ts. All but the counts are byte addresses in `buffer`. */
interface Kernels {
  readonly buffer: ArrayBuffer;
  factor(fronts: number, count: number, scratch: number): number;
  solve(fronts: number, count: number, vector: number, scratch: number): void;
}

const PAGE_BYTES = 65536;
const MOST_BYTES = 2 ** 31;

let compiled: WebAssembly.Module | undefined;

/** Each solver has a memory of its own, which is collected with it. */
export function createKernels(bytes: number): Kernels {
  if (bytes > MOST_BYTES) {
    throw new RangeError(
      `The mesh is too fine: solving it needs ${Math.ceil(bytes / 2 ** 20)} MiB, and the limit is 2048 MiB.`,
    );
  }
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS), (letter) => letter.charCodeAt(0)));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { ...(exports as unknown as Kernels), buffer: memory.buffer };
}
