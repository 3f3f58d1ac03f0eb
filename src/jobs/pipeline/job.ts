import { runHere, type TaskInput, type TaskName, type TaskOutput, type TaskRunner } from "./tasks.js";
import type { RunHooks } from "./types.js";

export interface JobOptions extends RunHooks {
  /** Default: one task after another, on the calling thread. */
  readonly runner?: TaskRunner;
  /** Load each valid candidate to failure by nonlinear analysis. */
  readonly verify?: boolean;
  /** Told of each task that `finishEarly` has left undone. */
  readonly onSkip?: (name: TaskName) => void;
}

/** The part of the whole job's progress that a stage takes up. */
export interface Stage {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** What a job that finishes early does without. See `finishAll` too. */
const DISPENSABLE: readonly TaskName[] = ["density", "explore", "optimum", "verify"];

const SKIPPED = Symbol("skipped");

/**
 * Runs one task on many inputs, reporting progress and heeding cancellation. Outputs come in the inputs' order.
 * Once the job is to finish early, those of dispensable tasks that have not ended are left out.
 */
export async function runAll<Name extends TaskName>(
  options: JobOptions,
  stage: Stage,
  name: Name,
  inputs: readonly TaskInput<Name>[],
): Promise<TaskOutput<Name>[]> {
  const outputs = await runUntil(
    options,
    stage,
    name,
    inputs,
    DISPENSABLE.includes(name) ? options.finishEarly : undefined,
  );
  return outputs.filter((output): output is TaskOutput<Name> => output !== SKIPPED);
}

/** Details finds, the best first. Once the job is to finish early and one design is valid, the rest come back undefined. */
export async function finishAll(
  options: JobOptions,
  stage: Stage,
  inputs: readonly TaskInput<"finish">[],
): Promise<(TaskOutput<"finish"> | undefined)[]> {
  const enough = new AbortController();
  let found = false;
  const onOutput = (design: TaskOutput<"finish">): void => {
    found ||= design?.valid === true;
    if (found && options.finishEarly?.aborted) enough.abort();
  };
  const outputs = await runUntil(options, stage, "finish", inputs, options.finishEarly && enough.signal, onOutput);
  return outputs.map((output) => (output === SKIPPED ? undefined : output));
}

async function runUntil<Name extends TaskName>(
  { runner, signal, onProgress, onSkip }: JobOptions,
  stage: Stage,
  name: Name,
  inputs: readonly TaskInput<Name>[],
  early?: AbortSignal,
  onOutput?: (output: TaskOutput<Name>) => void,
): Promise<(TaskOutput<Name> | typeof SKIPPED)[]> {
  let done = 0;
  const report = (): void =>
    onProgress?.({ stage: stage.name, fraction: stage.from + ((stage.to - stage.from) * done) / (inputs.length || 1) });
  const runOne = async (input: TaskInput<Name>): Promise<TaskOutput<Name> | typeof SKIPPED> => {
    signal?.throwIfAborted();
    try {
      early?.throwIfAborted();
      const output = await (runner ?? runHere)(name, input, early);
      signal?.throwIfAborted();
      done++;
      onOutput?.(output);
      report();
      return output;
    } catch (error) {
      if (signal?.aborted || !early?.aborted) throw error;
      onSkip?.(name);
      return SKIPPED;
    }
  };
  report();
  const outputs: (TaskOutput<Name> | typeof SKIPPED)[] = runner ? await Promise.all(inputs.map(runOne)) : [];
  for (const input of runner ? [] : inputs) {
    // A turn of the event loop lets a cancellation arrive.
    if (signal ?? early) await new Promise((resume) => setTimeout(resume));
    outputs.push(await runOne(input));
  }
  return outputs;
}
