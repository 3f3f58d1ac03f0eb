import { describe, expect, test } from "vitest";
import { containsSegment, clearanceAt } from "../../src/math/geometry/region.js";
import { loadLpSolver } from "../../src/math/linalg/linear-program.js";
import { heavyAndUnlike } from "../../src/search/bound/combinations.js";
import { groundStructureOf, JOINT, jointOf, outlineOf } from "../../src/search/bound/ground-structure.js";
import { loadingOn, lumpedLoads } from "../../src/search/bound/loading.js";
import { leastTieWork } from "../../src/search/bound/member-adding.js";
import { groundOptimum } from "../../src/search/bound/optimum.js";
import { caseProblem } from "../support/cases.js";
import { member, pin, pointLoad, rect, roller } from "../support/members.js";

const fixed = (from, to) => ({ name: "base", type: "fixed", from, to });
const beam = (loads, more = {}) =>
  member(rect(0, 0, 2400, 1200), [pin("A", [200, 0]), roller("B", [2200, 0])], loads, more);

/** The truss of a closed form lies on the nodes, so the optimum is no higher. Curved ties, as Michell's, save a little on it. */
function expectJustUnder(tieWork, closedForm) {
  expect(tieWork).toBeLessThanOrEqual(closedForm);
  expect(tieWork).toBeGreaterThan(0.97 * closedForm);
}

describe("closed forms", () => {
  test("a deep beam needs nearly the M/z of a tied arch over its span", async () => {
    const { status, tieWork, tieDepth, coversAll } = await groundOptimum(beam([pointLoad([1200, 1200], [0, -100])]));
    // The load acts as two halves, 50 mm from its middle.
    const arch = ((50 * 0.95) / (1.2 - 0.002 * tieDepth)) * 2;
    expect({ status, coversAll }).toEqual({ status: "optimal", coversAll: true });
    expectJustUnder(tieWork, arch);
  });

  test("a bracket needs nearly M/z from its load to the wall", async () => {
    const bracket = member(
      rect(0, 0, 600, 800),
      [fixed([0, 0], [0, 800])],
      [pointLoad([400, 800], [0, -100], { width: 20 })],
    );
    const { tieWork, tieDepth } = await groundOptimum(bracket);
    // Two halves, at 395 and 405 mm.
    expectJustUnder(tieWork, (50 * (0.395 ** 2 + 0.405 ** 2)) / (0.8 - 0.002 * tieDepth));
  });

  test("a column that is pressed needs no tie", async () => {
    const column = member(rect(0, 0, 400, 2000), [fixed([0, 0], [400, 0])], [pointLoad([200, 2000], [0, -100])]);
    expect((await groundOptimum(column)).tieWork).toBeCloseTo(0, 6);
  });

  // A prism between two cuts, 2 m long.
  const prism = (combinations) =>
    member(
      rect(0, 0, 2000, 600),
      [fixed([0, 0], [0, 600])],
      [{ name: "end", case: "N", from: [2000, 0], to: [2000, 600], force: [100, 0], moment: 0 }],
      { combinations },
    );

  test("a pull needs force × length, and a lighter pull or a push adds nothing to it", async () => {
    const optimum = await groundOptimum(prism({ light: { N: 0.5 }, pull: { N: 1 }, push: { N: -3 } }));
    expect(optimum).toMatchObject({ combinations: ["pull", "push"], coversAll: true });
    expect(optimum.tieWork).toBeCloseTo(200, 1);
  });

  test("pure bending needs M/z × length, and as much again for the other sign", async () => {
    const end = { name: "end", case: "M", from: [2000, 0], to: [2000, 600], force: [0, 0], moment: 10 };
    const bent = (combinations) =>
      groundOptimum(member(rect(0, 0, 2000, 600), [fixed([0, 0], [0, 600])], [end], { combinations }));
    const { tieWork, tieDepth } = await bent({ sagging: { M: 1 } });
    const chord = (10 / (0.6 - 0.002 * tieDepth)) * 2;
    expect(tieWork).toBeCloseTo(chord, 1);
    expect((await bent({ sagging: { M: 1 }, hogging: { M: -1 } })).tieWork).toBeCloseTo(2 * chord, 1);
  });
});

describe("member adding", () => {
  const problem = caseProblem("door-wall");
  const lumped = lumpedLoads(problem, 50);
  const structure = groundStructureOf(outlineOf(problem, lumped.places, 50), 45);
  const { nodes } = structure;
  const loadings = [0, 1].map((k) => loadingOn(problem, nodes, lumped, k));

  test("reaches the optimum of the textbook programme, with every pair and a row for each tie's area", async () => {
    const rows = loadings.flatMap(({ loads }) => loads.flat().map((load) => ({ lower: -load, upper: -load })));
    const at = (k, node, [x, y]) => [0, 1].map((axis) => [2 * (k * nodes.length + node) + axis, [x, y][axis]]);
    const columns = loadings.flatMap(({ free }, k) =>
      free.map(({ parts, least, most }) => ({
        cost: 0,
        lower: least,
        upper: most,
        entries: parts.flatMap(([node, way]) => at(k, node, way)),
      })),
    );
    nodes.forEach((a, i) =>
      nodes.slice(0, i).forEach((b, j) => {
        const joint = jointOf(structure, a, b);
        if (joint === JOINT.none) return;
        const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
        const [x, y] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
        const limits = loadings.map(() => rows.push({ lower: -Infinity, upper: 0 }) - 1);
        columns.push({
          cost: length / 1000,
          upper: joint === JOINT.tie ? Infinity : 0,
          entries: limits.map((row) => [row, -1]),
        });
        limits.forEach((row, k) =>
          columns.push({ cost: 0, lower: -Infinity, entries: [...at(k, i, [x, y]), ...at(k, j, [-x, -y]), [row, 1]] }),
        );
      }),
    );
    const whole = (await loadLpSolver())({ rows, columns });
    expect(whole.objective).toBeGreaterThan(100);
    expect((await leastTieWork(structure, loadings, 1e8)).tieWork / whole.objective).toBeCloseTo(1, 3);
  });

  test("claims nothing where its limit comes first", async () => {
    expect(await leastTieWork(structure, loadings, 1000)).toEqual({ status: "no answer" });
  });

  test("keeps nodes at tie depth and members in the concrete", () => {
    for (const node of nodes) expect(clearanceAt(problem.region, node)).toBeGreaterThan(49);
    for (const a of nodes)
      for (const b of nodes)
        if (a !== b && jointOf(structure, a, b) !== JOINT.none)
          expect(containsSegment(problem.region, [a, b])).toBe(true);
  });
});

test("a member that overturns has no optimum", async () => {
  const tipping = member(
    rect(0, 0, 2400, 1200),
    [pin("A", [200, 0]), roller("B", [1000, 0])],
    [pointLoad([2200, 1200], [0, -100])],
  );
  const optimum = await groundOptimum(tipping);
  expect(optimum.status).toBe("unbalanced");
  expect(optimum.tieWork).toBeUndefined();
});

test("of many combinations, the wind is taken before more weight", async () => {
  const loads = [
    ...[300, 900].map((x) => pointLoad([x, 3000], [0, -100], { case: `G${x}` })),
    pointLoad([0, 2800], [80, 0], { case: "W" }),
  ];
  const combinations = {
    both: { G300: 3, G900: 3 },
    left: { G300: 4 },
    right: { G900: 4 },
    west: { G300: 1, G900: 1, W: 1 },
    east: { G300: 1, G900: 1, W: -1 },
  };
  const optimum = await groundOptimum(
    member(rect(0, 0, 1200, 3000), [fixed([0, 0], [1200, 0])], loads, { combinations }),
  );
  expect(optimum.combinations).toEqual(expect.arrayContaining(["west", "east"]));
  expect(optimum.coversAll).toBe(false);
});

test("a combination that is another scaled down is never chosen", () => {
  const loads = [[[0, -1]], [[0, -2]], [[0, 1]]];
  expect(heavyAndUnlike(loads, new Map([1, 2, 1].entries()), 3)).toEqual([1, 2]);
});
