import type { Design } from "../../design/types.js";
import { optimiseDensity } from "../../field/topology/simp.js";
import type { Problem } from "../../problem/types.js";
import { adapt } from "../../search/adapt/adapt.js";
import { groundOptimum } from "../../search/bound/optimum.js";
import { explore } from "../../search/explore/explore.js";
import { finish } from "../../search/finish.js";
import { verifyDesign } from "../../verify/nonlinear/verify.js";

/** The jobs that can run on another thread, each from plain data to plain data. */
const TASKS = {
  adapt,
  density: ({ problem, volumeFraction }: { problem: Problem; volumeFraction: number }) =>
    optimiseDensity(problem, volumeFraction),
  explore,
  finish,
  optimum: groundOptimum,
  verify: ({ problem, design }: { problem: Problem; design: Design }) => verifyDesign(problem, design),
} as const;

type Tasks = typeof TASKS;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

/** Runs a task somewhere. A task's output never depends on where, or on what ran before it. It may reject on `abandon`. */
export type TaskRunner = <Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  abandon?: AbortSignal,
) => Promise<TaskOutput<Name>>;

export const runHere: TaskRunner = async (name, input) => (TASKS[name] as (input: unknown) => never)(input);
