import { runHere, type TaskInput, type TaskName, type TaskOutput, type TaskRunner } from "./tasks.js";
import type { RunHooks } from "./types.js";

export interface JobOptions extends RunHooks {
  /** Default: one task after another, on the calling thread. */
  readonly runner?: TaskRunner;
  /** Load each valid candidate to failure by nonlinear analysis. */
  readonly verify?: boolean;
}

/** The part of the whole job's progress that a stage takes up. */
export interface Stage {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** Runs one task on many inputs, reporting progress and heeding cancellation. Outputs come in the inputs' order. */
export async function runAll<Name extends TaskName>(
  { runner, signal, onProgress }: JobOptions,
  stage: Stage,
  name: Name,
  inputs: readonly TaskInput<Name>[],
): Promise<TaskOutput<Name>[]> {
  let done = 0;
  const report = (): void =>
    onProgress?.({ stage: stage.name, fraction: stage.from + ((stage.to - stage.from) * done) / (inputs.length || 1) });
  const runOne = async (input: TaskInput<Name>): Promise<TaskOutput<Name>> => {
    signal?.throwIfAborted();
    const output = await (runner ?? runHere)(name, input);
    signal?.throwIfAborted();
    done++;
    report();
    return output;
  };
  report();
  if (runner) return Promise.all(inputs.map(runOne));
  const outputs: TaskOutput<Name>[] = [];
  for (const input of inputs) {
    // A turn of the event loop lets a cancellation arrive.
    if (signal) await new Promise((resume) => setTimeout(resume));
    outputs.push(await runOne(input));
  }
  return outputs;
}
