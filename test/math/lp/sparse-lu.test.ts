import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { seededRandom } from "../../../src/math/geometry/scalar.js";
import { SparseLu } from "../../../src/math/lp/sparse-lu.js";

function offer(factors, column) {
  factors.startColumn();
  column.forEach((value, row) => value !== 0 && factors.add(row, value));
  factors.eliminate();
  const row = factors.bestRow(1e-9);
  if (row >= 0) factors.pivot(row);
  return row;
}

test("the factors solve as ml-matrix does, when used again at other sizes", () => {
  const [factors, random] = [new SparseLu(), seededRandom(1)];
  for (const size of [5, 40, 12]) {
    const vector = (entry) => Array.from({ length: size }, (_, i) => entry(i));
    const columns = vector((j) => vector((i) => (i === (j + 3) % size || random() < 0.15 ? 0.2 + random() : 0)));
    factors.reset(size);
    const rows = columns.map((column) => offer(factors, column));
    const rhs = vector(random);
    const expected = solve(new Matrix(columns).transpose(), Matrix.columnVector(rhs)).to1DArray();
    const solved = Float64Array.from(rhs);
    factors.solve(solved);
    rows.forEach((row, j) => expect(solved[row]).toBeCloseTo(expected[j], 8));
  }
});

test("a dependent column gets no pivot, and a row without one holds what the basis cannot make up", () => {
  const factors = new SparseLu();
  factors.reset(2);
  expect([offer(factors, [2, 1]), offer(factors, [4, 2])]).toEqual([0, -1]);
  const vector = Float64Array.of(6, 10);
  factors.solve(vector);
  expect([...vector]).toEqual([3, 7]);
});
