// A Web Worker that runs workers/browser.ts.
import type { RunHooks } from "../../src/jobs/pipeline/types.js";
import { InputError } from "../../src/problem/errors.js";
import type { JobInput, JobName, JobOutput, Reply } from "./jobs.js";

interface Waiting {
  readonly hooks: RunHooks;
  readonly resolve: (output: never) => void;
  readonly reject: (error: Error) => void;
}

export class Thread {
  private worker?: Worker;
  private readonly waiting = new Map<number, Waiting>();
  private sent = 0;

  /** Aborting `hooks.signal` ends the worker, and rejects. `hooks.finishEarly` is passed on to the job. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, hooks: RunHooks = {}): Promise<JobOutput<Name>> {
    const id = ++this.sent;
    const whileWaiting = (signal: AbortSignal | undefined, act: () => void): void =>
      signal?.addEventListener("abort", () => this.waiting.has(id) && act());
    return new Promise((resolve, reject) => {
      this.waiting.set(id, { hooks, resolve, reject });
      whileWaiting(hooks.finishEarly, () => this.worker?.postMessage({ id, finishEarly: true }));
      whileWaiting(hooks.signal, () => {
        this.stop();
        reject(hooks.signal?.reason);
      });
      (this.worker ??= this.start()).postMessage({ id, name, input });
    });
  }

  /** Ends the worker at once. The jobs that it had never answer, and the next one starts another. */
  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      const error = new Error(event.message || "the worker could not be loaded; is the server still running?");
      for (const { reject } of this.waiting.values()) reject(error);
      this.stop();
    };
    return worker;
  }

  private receive(reply: Reply): void {
    const job = this.waiting.get(reply.id);
    if (!job) return;
    if ("progress" in reply) return job.hooks.onProgress?.(reply.progress);
    if ("candidates" in reply) return job.hooks.onCandidates?.(reply.candidates);
    this.waiting.delete(reply.id);
    if ("output" in reply) job.resolve(reply.output as never);
    else job.reject(reply.issues ? new InputError(reply.issues) : new Error(reply.failure));
  }
}
