import { describe, expect, it } from "vitest";
import { loadLpSolver } from "../../../src/math/linalg/linear-program.js";
import { parseProblem } from "../../../src/problem/read.js";
import { TEMPLATES } from "../../../src/problem/templates.js";
import { rebalanced } from "../../../viz/workbench/editing/rebalance.js";
import {
  withMember,
  withMemberSplit,
  withNodeAt,
  withoutMember,
  withoutNode,
} from "../../../viz/workbench/editing/truss.js";

const problem = parseProblem(`${TEMPLATES[0].text}
models:
  - name: trapezium
    nodes: { a: [200, 150], b: [2075, 1850], c: [2325, 1850], d: [4200, 150] }
    members: { ab: [a, b], bc: [b, c], cd: [c, d], ad: [a, d] }
    attach: { P: { b: 0.5, c: 0.5 } }
`);
const [model] = problem.models;
const ids = (parts) => parts.map(({ id }) => id);

describe("editing a truss", () => {
  it("takes a node's members and its share of a load away with it", () => {
    const { nodes, members, attach } = withoutNode(model, "b");
    expect([ids(nodes), ids(members)]).toEqual([
      ["a", "c", "d"],
      ["cd", "ad"],
    ]);
    expect(attach).toEqual([{ source: "P", nodes: ["c"] }]);
  });

  it("drops a node that no member reaches", () => {
    expect(ids(withoutMember(withoutMember(model, "ab"), "ad").nodes)).toEqual(["b", "c", "d"]);
  });

  it("splits a member in the middle", () => {
    const { nodes, members } = withMemberSplit(model, "ad");
    expect(nodes.at(-1)).toEqual({ id: "N1", at: [2200, 150] });
    expect(members.slice(-2)).toMatchObject([
      { from: "a", to: "N1" },
      { from: "N1", to: "d" },
    ]);
  });

  it("refuses a second member between two nodes, and a node on top of another", () => {
    expect(() => withMember(model, "b", "a")).toThrow("member ab already joins b and a");
    expect(() => withNodeAt(model, "b", [2325, 1850])).toThrow("node c is already there");
  });

  it("makes the other nodes follow until the truss is the moment diagram again", async () => {
    const shaped = rebalanced(
      problem,
      withNodeAt(model, "b", [2075, 1700]),
      { id: "b", from: [2075, 1850] },
      await loadLpSolver(),
    );
    const [a, b, c, d] = shaped.model.nodes.map(({ at }) => at);
    expect(b[0]).toBeCloseTo(2075, 1);
    expect(b[1]).toBeCloseTo(1700, 1);
    expect(a[1]).toBeCloseTo(d[1], 3);
    // With one thrust all along, depth is in proportion to the moment: reaction × distance, and the reactions are equal.
    expect((c[1] - d[1]) / (d[0] - c[0])).toBeCloseTo((b[1] - a[1]) / (b[0] - a[0]), 3);
    expect(shaped.followers).toEqual(["c"]);
  });
});
