// A run of `generate` or `check`, on a worker of its own so that it can be ended at any moment.
import type { Progress } from "../../src/jobs/pipeline/types.js";
import type { Candidate } from "../../src/jobs/rank/types.js";
import type { Problem } from "../../src/problem/types.js";
import { notify } from "./notice.js";
import type { Session } from "./session.js";
import { Thread } from "./thread.js";

interface Running {
  readonly problem: Problem;
  readonly key?: string;
  /** Absent where there is no search to stop. */
  readonly stopping?: AbortController;
  progress: Progress;
  /** Those found so far. */
  candidates: readonly Candidate[];
}

export class DesignRun {
  running?: Running;
  verify = false;
  private readonly thread = new Thread();

  constructor(
    private readonly session: Session,
    private readonly onChange: (what: "progress" | "candidates") => void,
  ) {
    session.watch(() => {
      if (!this.running || this.running.key === session.reading.key) return;
      this.cancel();
      notify("The search was stopped, because the problem changed.");
    });
  }

  async start(drawnOnly: boolean): Promise<void> {
    const { problem, key } = this.session.reading;
    const earlier = this.session.outcome;
    if (!problem || this.running) return;
    const running: Running = {
      problem,
      key,
      stopping: drawnOnly ? undefined : new AbortController(),
      progress: { stage: "Starting", fraction: 0 },
      candidates: [],
    };
    const report = (what: "progress" | "candidates") => (value: unknown) => {
      Object.assign(running, { [what]: value });
      this.onChange(what);
    };
    this.running = running;
    this.onChange("candidates");
    try {
      const hooks = {
        onProgress: report("progress"),
        onCandidates: report("candidates"),
        finishEarly: running.stopping?.signal,
      };
      const outcome = await this.thread.run("design", { problem, drawnOnly, verify: this.verify }, hooks);
      this.running = undefined;
      const { interrupted, candidates } = outcome.result;
      if (interrupted && !candidates.some(({ valid }) => valid))
        notify("The search was stopped before it found a valid design.");
      else if (interrupted && earlier && !earlier.result.interrupted)
        notify("The search was stopped. The designs of the earlier, whole search are kept.");
      else this.session.change({ outcome, chosen: undefined });
    } finally {
      this.cancel();
    }
  }

  /** Ends the search, and keeps the best designs so far. */
  stop(): void {
    this.running?.stopping?.abort();
    this.onChange("progress");
  }

  cancel(): void {
    this.thread.stop();
    this.running = undefined;
    this.onChange("candidates");
  }
}
