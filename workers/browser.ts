// The workbench's Web Worker.
import type { RunHooks } from "../src/jobs/pipeline/types.js";
import { InputError } from "../src/problem/errors.js";
import { JOBS, type JobName, type Reply } from "../viz/workbench/jobs.js";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<{ id: number; name: JobName; input: never }>) => {
  const { id, name, input } = data;
  const hooks: RunHooks = {
    onProgress: (progress) => reply({ id, progress }),
    onCandidates: (candidates) => reply({ id, candidates }),
  };
  try {
    reply({ id, output: await JOBS[name](input, hooks) });
  } catch (error) {
    const issues = error instanceof InputError ? error.issues : undefined;
    reply({ id, issues, failure: error instanceof Error ? error.message : String(error) });
  }
});
