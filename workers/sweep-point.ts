import { runPoint } from "../src/node/sweep/run-point.js";
import type { PointJob, PointOutput } from "../src/node/sweep/types.js";

/** A fault may leave the WebAssembly solvers corrupt. Thrown outside the task, it ends the thread as well. */
const endThread = (error: unknown): Promise<never> =>
  new Promise(() =>
    setImmediate(() => {
      throw error;
    }),
  );

export default (job: PointJob): Promise<PointOutput> => runPoint(job).catch(endThread);
