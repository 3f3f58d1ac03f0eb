import { expect, test } from "vitest";
import { adviceFor } from "../../../src/jobs/rank/advice.js";
import { gapsOf, optimumText } from "../../../src/jobs/rank/gap.js";
import { member, pin, pointLoad, rect, roller } from "../../support/members.js";

const beam = (x, more = {}) =>
  member(rect(0, 0, 2400, 1200), [pin("A", [200, 0], more), roller("B", [1200, 0])], [pointLoad([x, 1200], [0, -100])]);
const optimum = (more) => ({
  status: "optimal",
  tieWork: 200,
  nodes: 90,
  spacing: [200, 150],
  combinations: ["design"],
  coversAll: true,
  ...more,
});
const advice = async (problem, more = {}) => (await adviceFor(problem, { candidates: [], ...more })).join(" ");

test("says that no truss exists where the member overturns, with the pull that statics gives", async () => {
  // 100 kN × 0.8 m beyond B, held at 1 m from it.
  expect(await advice(beam(2000))).toMatch(/^No truss exists.*at least 80 kN.*make A an anchored support\.$/);
});

test.each([
  ["a ground structure balances", { optimum: optimum() }, /search failed.*a truss exists/],
  ["it does not", { optimum: optimum({ status: "unbalanced" }) }, /search failed.*90 nodes.*nothing of other nodes/],
  ["it has no answer", { optimum: optimum({ status: "no answer" }) }, /search failed[^.]*\. Try/],
  ["the search was stopped", { interrupted: true }, /^The search was stopped/],
])("a member that stands is never said to have no truss, where %s", async (_, findings, expected) => {
  for (const problem of [beam(700), beam(2000, { anchored: true })]) {
    const text = await advice(problem, findings);
    expect(text).toMatch(expected);
    expect(text).not.toMatch(/no truss exists/i);
  }
});

const designs = [
  [300, true],
  [190, true],
  [100, false],
].map(([tieWork, valid], i) => ({ id: `C${i + 1}`, valid, steel: { tieWork } }));
const textOf = (own) => optimumText(beam(700), { ...own, gaps: gapsOf(beam(700), own, designs) }).join(" ");

test("gives the gaps of the recommended design and of the valid one with the least tie work", () => {
  expect(textOf(optimum())).toMatch(/90 nodes.*C1.*50\.0% above.*C2.*5\.0% below.*proves that no truss on those nodes/);
});

test("claims no bound for a programme that did not end, and no percentage of nothing", () => {
  expect(textOf(optimum({ status: "unfinished" }))).toMatch(/proves no bound/);
  expect(textOf(optimum({ tieWork: 1e-9 }))).not.toMatch(/%/);
  expect(textOf(optimum({ coversAll: false }))).toMatch(/others can only raise it/);
});
