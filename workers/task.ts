import { runHere, type TaskInput, type TaskName } from "../src/jobs/pipeline/tasks.js";
import { loadLpSolver } from "../src/math/linalg/linear-program.js";
import { InputError, type InputIssue } from "../src/problem/errors.js";

/** An error loses its class between threads, so bad input crosses as its issues. */
export type TaskReply = { readonly output: unknown } | { readonly issues: readonly InputIssue[] };

async function runTask(task: { name: TaskName; input: TaskInput<TaskName> }): Promise<TaskReply> {
  try {
    return { output: await runHere(task.name, task.input) };
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues };
    throw error;
  }
}

// Piscina waits for this promise, so HiGHS compiles while the main thread still reads and meshes the problem.
export default loadLpSolver().then(() => runTask);
