import { join } from "node:path";
import { expect, test } from "vitest";
import { loadProblem } from "../../src/node/host/load-problem.js";
import { parseProblem } from "../../src/problem/read.js";
import { TEMPLATES } from "../../src/problem/templates.js";
import { CASE_NAMES, caseProblem } from "../support/cases.js";
import { ROOT } from "../support/command.js";

const example = (name) => loadProblem(join(ROOT, "examples", `${name}.yaml`));

test.each(CASE_NAMES)("the example %s is the case that the tests design", (name) =>
  expect(example(name)).toEqual(caseProblem(name)),
);

test.each(TEMPLATES)("the template $name reads without a warning", ({ text }) =>
  expect(parseProblem(text).warnings).toEqual([]),
);

test("the long wall has two openings and five combinations", () => {
  const { region, combinations } = example("long-wall");
  expect([region.holes.length, combinations.length]).toEqual([2, 5]);
});
