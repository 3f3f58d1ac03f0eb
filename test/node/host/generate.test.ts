import { expect, test } from "vitest";
import { generate } from "../../../src/node/host/generate.js";
import { problemFrom } from "../../../src/problem/read.js";
import { QUICK_BEAM } from "../../support/sweeps.js";

test("an abort ends a run on threads with the caller's reason", async () => {
  const controller = new AbortController();
  const onProgress = () => setImmediate(() => controller.abort(new Error("enough")));
  const run = generate(problemFrom(QUICK_BEAM), { threads: 2, signal: controller.signal, onProgress });
  await expect(run).rejects.toThrow("enough");
});

test.each([0, 1.5, NaN])("%f threads are refused", async (threads) => {
  await expect(generate(problemFrom(QUICK_BEAM), { threads })).rejects.toThrow("threads must be a whole number");
});
