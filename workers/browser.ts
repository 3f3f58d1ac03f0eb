// The workbench's Web Worker.
import type { RunHooks } from "../src/jobs/pipeline/types.js";
import { InputError } from "../src/problem/errors.js";
import { JOBS, type JobName, type Reply } from "../viz/workbench/jobs.js";

const reply = (message: Reply): void => postMessage(message);

type Order = { readonly id: number } & (
  { readonly name: JobName; readonly input: never } | { readonly finishEarly: true }
);

const running = new Map<number, AbortController>();

addEventListener("message", async ({ data }: MessageEvent<Order>) => {
  if ("finishEarly" in data) return running.get(data.id)?.abort();
  const { id, name, input } = data;
  const early = new AbortController();
  running.set(id, early);
  const hooks: RunHooks = {
    finishEarly: early.signal,
    onProgress: (progress) => reply({ id, progress }),
    onCandidates: (candidates) => reply({ id, candidates }),
  };
  try {
    reply({ id, output: await JOBS[name](input, hooks) });
  } catch (error) {
    const issues = error instanceof InputError ? error.issues : undefined;
    reply({ id, issues, failure: error instanceof Error ? error.message : String(error) });
  } finally {
    running.delete(id);
  }
});
