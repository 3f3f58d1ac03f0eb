import { expect, test } from "vitest";
import { designTruss } from "../../src/design/design.js";
import { massOf } from "../../src/design/figures.js";
import { pin, pointLoad, rect, roller } from "../support/members.js";
import { beam, trussOf, worst } from "./check/beam.js";
import { detail, only, tieBars, wall } from "./detail/trusses.js";

test.each([1, -1])("nodes under one plate share its spare room evenly, from side %i", (side) => {
  const feet = { A: -240, B: -50, C: 100 };
  const truss = trussOf(
    { ...Object.fromEntries(Object.entries(feet).map(([id, x]) => [id, [2200 + side * x, 1900]])), D: [2200, 1000] },
    Object.fromEntries(Object.keys(feet).map((id) => [`S${id}`, [id, "D", -90]])),
    Object.keys(feet).map((id) => ["P", id, 0, -90]),
  );
  const design = designTruss(beam(270), truss);
  // A has 10 mm to the edge of the plate, and B and C have 150 mm between them. The plate is 300 mm deep.
  expect(Object.keys(feet).map((id) => worst(design, "bearing", id).demand)).toEqual(
    [20, 150, 150].map((length) => expect.closeTo(90e3 / (length * 300), 6)),
  );
});

test.each([5000, 6000, 7000])("a tie that is spliced every %i mm weighs the same from either end", (stockLength) => {
  const problem = wall({
    ...only(20),
    outline: rect(0, 0, 20000, 2000),
    supports: [pin("A", [1000, 0]), roller("B", [19000, 0])],
    loads: [pointLoad([10000, 2000], [0, -100])],
    detailing: { cage: true, stockLength },
  });
  const nodes = { L: [150, 100], R: [15500, 100] };
  const [forward, backward] = [
    ["L", "R"],
    ["R", "L"],
  ].map((ends) => massOf(tieBars(detail(problem, trussOf(nodes, { T: [...ends, 260] }, [])))));
  expect(backward).toBeCloseTo(forward, 9);
});

test("a bar that must pass a plate by a round length is not made longer by noise in its nodes", () => {
  const lengthAt = (x) => {
    const problem = wall({
      ...only(10),
      outline: rect(x, 0, 9000, 2000),
      supports: [pin("A", [x + 2000, 0], { width: 500 }), roller("B", [x + 7000, 0], { width: 500 })],
      loads: [pointLoad([x + 4500, 2000], [0, -100])],
    });
    const [left, right] = [2000, 7000].map((along) => [x + along + 1e-9, 100]);
    const actions = [
      ["A", "L", 0, 50],
      ["B", "R", 0, 50],
    ];
    const truss = trussOf({ L: left, R: right }, { T: ["L", "R", 50] }, actions);
    const [start, end] = tieBars(detail(problem, truss))[0].path;
    return end[0] - start[0];
  };
  // From node to node, and half of each plate.
  for (const x of [0, 12345.678]) expect(lengthAt(x)).toBeCloseTo(5000 + 2 * 250, 3);
});
