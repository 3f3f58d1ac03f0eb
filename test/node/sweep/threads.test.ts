import { expect, test } from "vitest";
import { onThreads } from "../../../src/node/sweep/threads.js";
import { QUICK_BEAM } from "../../support/sweeps.js";

test("a point that overruns, faults or is bad does not stop the rest, and jobs are taken one at a time", async () => {
  const good = { data: QUICK_BEAM, files: {}, record: [], timeout: 280 };
  const changes = [{ timeout: 0.001 }, { record: null }, { data: { ...QUICK_BEAM, thickness: -1 } }, {}];
  const summaries = [];
  function* jobs() {
    for (const [index, change] of changes.entries()) {
      expect(summaries).toHaveLength(index);
      yield { ...good, ...change, index };
    }
  }
  await onThreads(1)(jobs(), (_, { summary }) => summaries.push(summary), new AbortController().signal);
  expect(summaries).toMatchObject([
    { status: "error", message: "timed out after 0.001 s" },
    { status: "error", message: expect.stringMatching(/^internal fault: /) },
    { status: "error", message: expect.stringMatching(/^thickness: /) },
    { status: "valid" },
  ]);
});
