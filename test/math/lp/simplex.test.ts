import { expect, test } from "vitest";
import { seededRandom } from "../../../src/math/geometry/scalar.js";
import { loadLpSolver } from "../../../src/math/linalg/linear-program.js";
import { PiecewiseProgram, STRIDE } from "../../../src/math/lp/piecewise-program.js";
import { solveBySimplex } from "../../../src/math/lp/simplex.js";

/** Solves by HiGHS, with one bounded variable for each piece. Every column must start at a breakpoint at zero. */
function throughHighs(solve) {
  return (program) => {
    program.addSlacks();
    const { starts, breaks, slopes, breakCounts, firstBreaks } = program;
    const columns = [];
    const owners = [];
    for (let j = 0; j < program.columns; j++) {
      const entries = [];
      for (let e = starts[j]; e < starts[j + 1]; e++) entries.push([program.entryRows[e], program.entryValues[e]]);
      for (let piece = 0; piece <= breakCounts[j]; piece++) {
        const at = j * STRIDE + piece;
        if (!Number.isFinite(slopes[at])) continue;
        const span = piece === 0 || piece === breakCounts[j] ? Infinity : breaks[at] - breaks[at - 1];
        const [lower, upper] = piece > firstBreaks[j] ? [0, span] : [-span, 0];
        columns.push({ cost: slopes[at], lower, upper, entries });
        owners.push(j);
      }
    }
    const solution = solve({ rows: Array.from(program.rhs, (value) => ({ lower: value, upper: value })), columns });
    const values = new Float64Array(program.columns);
    expect(solution.status).toBe("optimal");
    solution.values.forEach((value, i) => (values[owners[i]] += value));
    return { values, duals: solution.duals };
  };
}

function randomProgramme(seed) {
  const random = seededRandom(seed);
  const rows = 2 + Math.floor(random() * 25);
  const columns = Array.from({ length: 3 * rows }, () => {
    const [push, pull] = [0.1 * random(), random()];
    return {
      breaks: [-random(), 0, random()],
      slopes: [-push - 2, -push, 0.1 * pull, random() < 0.3 ? Infinity : pull],
      entries: [...new Set([0, 1, 2, 3].map(() => Math.floor(random() * rows)))].map((row) => [row, 2 * random() - 1]),
    };
  });
  // Mostly zero, as the loads on a truss are, which makes the programme degenerate.
  const rhs = Array.from({ length: rows }, () => (random() < 0.3 ? 2 * random() - 1 : 0));
  return { rows, columns, rhs };
}

function solved({ rows, columns, rhs }, solver) {
  const program = new PiecewiseProgram();
  program.reset(rows);
  program.rhs.set(rhs);
  program.slackPrice.fill(10);
  for (const { breaks, slopes, entries } of columns) {
    program.addColumn(slopes[0]);
    breaks.forEach((at, i) => program.addBreak(at, slopes[i + 1], at === 0));
    for (const [row, value] of entries) program.addEntry(row, value);
  }
  const { values } = solver(program);
  const rest = [...rhs];
  let cost = 0;
  columns.forEach(({ breaks: [low, , high], slopes, entries }, j) => {
    const x = values[j];
    cost += slopes[1] * Math.max(low, Math.min(x, 0)) + slopes[2] * Math.min(high, Math.max(x, 0));
    cost += x < low ? slopes[0] * (x - low) : x > high + 1e-7 ? slopes[3] * (x - high) : 0;
    for (const [row, value] of entries) rest[row] -= value * x;
  });
  return cost + rest.reduce((total, value) => total + 10 * Math.abs(value), 0);
}

test("the simplex reaches the optimum that HiGHS finds", async () => {
  const highs = throughHighs(await loadLpSolver());
  for (let seed = 1; seed <= 150; seed++) {
    const programme = randomProgramme(seed);
    expect(solved(programme, solveBySimplex), `seed ${seed}`).toBeCloseTo(solved(programme, highs), 5);
  }
});

test("the simplex finds the cheapest path in a network of 1,000 rows and 20,000 columns", () => {
  // A hop of up to 20 places costs its length and 1 more, so 999 places cost 999 + 50.
  const program = new PiecewiseProgram();
  program.reset(1000);
  [program.rhs[0], program.rhs[999]] = [1, -1];
  program.slackPrice.fill(1e4);
  const costs = [];
  for (let from = 0; from < 1000; from++)
    for (let to = from + 1; to <= Math.min(999, from + 20); to++) {
      costs.push(to - from + 1);
      program.addColumn(-costs.at(-1));
      program.addBreak(0, costs.at(-1), true);
      program.addEntry(from, 1);
      program.addEntry(to, -1);
    }
  const { values } = solveBySimplex(program);
  expect(costs.reduce((total, cost, j) => total + cost * Math.abs(values[j]), 0)).toBeCloseTo(1049, 3);
  expect(Math.max(...values.subarray(costs.length).map(Math.abs))).toBeLessThan(1e-6);
});
