import { describe, expect, test } from "vitest";
import { designModel } from "../../../src/design/drawn/design-model.js";
import { loadLpSolver } from "../../../src/math/linalg/linear-program.js";
import { reinforcementOf } from "../../../src/verify/assess/as-built.js";
import { lowerBoundOf } from "../../../src/verify/assess/lower-bound.js";
import { strengthsOf } from "../../../src/verify/nonlinear/materials.js";
import { beam as drawnBeam } from "../../design/check/beam.js";
import { prism } from "../../verify/nonlinear/members.js";

const lp = await loadLpSolver();
const atMost = (upper) => ({ lower: -Infinity, upper });
const column = (cost, ...coefficients) => ({ cost, entries: coefficients.map((value, row) => [row, value]) });

/** Hillier and Lieberman's Wyndor Glass: the most of 3x + 5y is 36, at (2, 6), with shadow prices 0, 1.5 and 1. */
const WYNDOR = { rows: [4, 12, 18].map(atMost), columns: [column(-3, 1, 0, 3), column(-5, 0, 2, 2)] };

describe("the outcome of a linear programme", () => {
  test("is an optimum with its duals", () => {
    const { status, objective, values, duals } = lp(WYNDOR);
    expect(status).toBe("optimal");
    [-36, 2, 6, 0, -1.5, -1].forEach((value, i) => expect([objective, ...values, ...duals][i]).toBeCloseTo(value, 9));
  });

  test("is infeasible where the rows contradict each other, even if the cost could fall without end", () => {
    const rows = [atMost(1), { lower: 2, upper: Infinity }];
    expect(lp({ rows, columns: [column(1, 1, 1)] })).toEqual({ status: "infeasible" });
    expect(lp({ rows, columns: [column(-1, 1, 1), column(-1, -1, -1)] })).toEqual({ status: "infeasible" });
  });

  test("is unbounded where the cost falls without end", () => {
    expect(lp({ rows: [atMost(1)], columns: [column(-1, 1), column(0, -1)] })).toEqual({ status: "unbounded" });
  });

  test("is no answer at the limit of iterations", () => {
    const size = [...Array(12).keys()];
    const dense = {
      rows: size.map(() => ({ lower: 1, upper: Infinity })),
      columns: size.map((j) => column(1, ...size.map((i) => (i === j ? 12 : 1 / (1 + i + j))))),
    };
    expect(lp(dense).status).toBe("optimal");
    expect(lp({ ...dense, mostIterations: 2 })).toEqual({ status: "no answer" });
  });

  test("without columns depends on the rows", () => {
    expect(lp({ rows: [atMost(1)], columns: [] })).toMatchObject({ status: "optimal", objective: 0 });
    expect(lp({ rows: [atMost(-1)], columns: [] })).toEqual({ status: "infeasible" });
  });
});

describe("a solver that gives no answer", () => {
  const failingAfter = (solves) => (program) => (solves-- > 0 ? lp(program) : { status: "no answer" });

  test("does not make a drawn truss one that cannot balance", () => {
    const nodes = { L: [200, 150], R: [4200, 150], C: [2200, 1800] };
    const members = { LR: ["L", "R"], LC: ["L", "C"], CR: ["C", "R"] };
    const problem = drawnBeam(1000, { models: [{ name: "m", nodes, members }] });
    expect(() => designModel(problem, problem.models[0], failingAfter(0))).toThrow(/model m was not solved.*no answer/);
  });

  test("gives an assessment no bound, or one that is marked as unfinished", () => {
    const problem = prism(-10);
    const strengths = strengthsOf(problem, true);
    const site = { ...strengths.book, reinforcement: reinforcementOf(problem), strengths };
    const boundAfter = (solves) => lowerBoundOf(site, problem.combinations[0], [], failingAfter(solves));
    expect(() => boundAfter(0)).toThrow(/was not solved.*no answer/);
    expect(boundAfter(1).unfinished).toBe(true);
  });
});
