// The memory that a thread may use. V8 limits only its heap; the solvers' WebAssembly and typed arrays lie outside it.
import { InputError } from "../../problem/errors.js";

const SETTING = "STRUTWORK_THREAD_MB";
const USUAL_MB = 512;
/** Less would not hold the program. */
const LEAST_MB = 64;
const WATCH_MS = 100;

export const MEGABYTE = 2 ** 20;

export function megabytesPerThread(): number {
  const megabytes = Number(process.env[SETTING] || USUAL_MB);
  if (Number.isInteger(megabytes) && megabytes >= LEAST_MB) return megabytes;
  throw new InputError([{ field: SETTING, message: `must be a whole number of megabytes, ${LEAST_MB} or more` }]);
}

export class OutOfMemory extends InputError {
  constructor() {
    const message = `a thread needs more than its ${megabytesPerThread()} MB of memory`;
    super([{ field: "", message, remedy: `Set ${SETTING} to a larger number.` }]);
  }
}

let ownsProcess = false;

/** Declares that all memory of this process is Strutwork's, which is not so where it is used as a library. */
export function claimProcess(): void {
  ownsProcess = true;
}

/** Calls `onExcess` once the process has grown by more than the share of so many threads. Returns how to stop. */
export function watchMemory(threads: number, onExcess: () => void): () => void {
  if (!ownsProcess) return () => {};
  const most = process.memoryUsage.rss() + threads * megabytesPerThread() * MEGABYTE;
  const timer = setInterval(() => process.memoryUsage.rss() > most && onExcess(), WATCH_MS).unref();
  return () => clearInterval(timer);
}
