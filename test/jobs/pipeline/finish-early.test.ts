import { expect, test } from "vitest";
import { generate } from "../../../src/jobs/pipeline/generate.js";
import { runHere } from "../../../src/jobs/pipeline/tasks.js";
import { caseProblem } from "../../support/cases.js";

const problem = caseProblem("plain-beam", { search: { effort: "quick", ties: ["orthogonal"] } });

/** Runs tasks in turn, and aborts `controller` once a run of the search has ended. `late` has the tasks begun after that. */
function abortingRunner(controller, late = []) {
  let last = Promise.resolve();
  return (name, input, abandon) => {
    const output = last.then(async () => {
      abandon?.throwIfAborted();
      if (controller.signal.aborted) late.push(name);
      const own = await runHere(name, input);
      if (name === "explore") controller.abort();
      return own;
    });
    last = output.catch(() => {});
    return output;
  };
}

test("finishing early details and checks what was found, and searches no more", async () => {
  const [early, late] = [new AbortController(), []];
  const { result } = await generate(problem, {
    finishEarly: early.signal,
    runner: abortingRunner(early, late),
    verify: true,
  });
  expect(result).toMatchObject({ interrupted: true, optimum: { status: "optimal" } });
  expect(result.candidates[0].valid).toBe(true);
  expect(result.candidates[0].verification).toBeUndefined();
  expect([...new Set(late)]).toEqual(["finish"]);
});

test("finishing before anything is found blames the stop, and not the member", async () => {
  const { result } = await generate(problem, { finishEarly: AbortSignal.abort() });
  expect(result).toMatchObject({ interrupted: true, candidates: [], advice: [expect.stringMatching(/was stopped/)] });
});

test("aborting the signal still rejects", async () => {
  const stop = new AbortController();
  const running = generate(problem, { signal: stop.signal, finishEarly: stop.signal, runner: abortingRunner(stop) });
  await expect(running).rejects.toMatchObject({ name: "AbortError" });
});
