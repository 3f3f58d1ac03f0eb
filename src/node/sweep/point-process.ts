// A point's thread lives in a process of its own. When a thread fills its heap, V8 often aborts the whole process, and
// only a process can be held to a limit that counts WebAssembly and typed arrays.
import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import { workerEntry } from "../host/assets.js";

export interface Request {
  /** An export of workers/sweep-point.ts. */
  readonly name: "default" | "selfCheck";
  readonly input?: unknown;
}

export type Reply =
  | { readonly output: unknown }
  | { readonly fault: string }
  | { readonly outOfMemory: true }
  | { readonly timedOut: true };

/** Characters of a process's error stream that are kept to say why it died. */
const LAST_WORDS = 20_000;

interface Running {
  readonly child: ChildProcess;
  readonly death: Promise<Reply>;
  answer?: (reply: Reply) => void;
}

/** Starts when it is first asked, and afresh after any failure, which may have left the solvers corrupt. */
export class PointProcess {
  private running?: Running;
  private closed = false;

  /** One request at a time. */
  async ask(request: Request, seconds: number): Promise<Reply> {
    if (this.closed) return { fault: "its process was ended" };
    const used = this.running !== undefined;
    const running = (this.running ??= this.start());
    let timer: NodeJS.Timeout | undefined;
    const reply = await new Promise<Reply>((resolve) => {
      running.answer = resolve;
      timer = setTimeout(() => resolve({ timedOut: true }), 1000 * seconds);
      // A failure to send shows as the process's death.
      running.child.send?.(request, () => {});
    });
    clearTimeout(timer);
    if ("output" in reply) return reply;
    await this.end();
    // Memory that earlier points left behind must not count against this one.
    return used && "outOfMemory" in reply ? this.ask(request, seconds) : reply;
  }

  close(): Promise<void> {
    this.closed = true;
    return this.end();
  }

  private async end(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    if (!running) return;
    holdOpen(running.child, "ref");
    running.child.kill("SIGKILL");
    await running.death;
  }

  private start(): Running {
    const { filename, execArgv } = workerEntry("sweep-process");
    const child = fork(new URL(filename), {
      execArgv,
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    const running: Running = { child, death: deathOf(child) };
    child.on("message", (reply: Reply) => running.answer?.(reply));
    void running.death.then((reply) => {
      if (this.running === running) this.running = undefined;
      running.answer?.(reply);
    });
    holdOpen(child, "unref");
    return running;
  }
}

/** An idle process does not keep this one alive, and ends with it. While it works, the request's timer does that. */
function holdOpen(child: ChildProcess, how: "ref" | "unref"): void {
  for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.[how]();
}

function deathOf(child: ChildProcess): Promise<Reply> {
  let said = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => (said = (said + text).slice(-LAST_WORDS)));
  return new Promise((resolve) => {
    child.on("error", ({ message }) => resolve({ fault: message }));
    child.on("close", (code, signal) => {
      if (said.includes("heap out of memory")) return resolve({ outOfMemory: true });
      resolve({ fault: /^\w*Error\b.*/m.exec(said)?.[0] ?? `its process ended with ${signal ?? `exit code ${code}`}` });
    });
  });
}
