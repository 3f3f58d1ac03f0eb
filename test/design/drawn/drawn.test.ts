import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { designModel } from "../../../src/design/drawn/design-model.js";
import { modelOf, modelYaml } from "../../../src/design/drawn/export-model.js";
import { loadLpSolver } from "../../../src/math/linalg/linear-program.js";
import { parseDocument, problemFrom } from "../../../src/problem/read.js";
import { caseFile } from "../../support/cases.js";
import { beam, failing } from "../check/beam.js";

const lp = await loadLpSolver();
const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`../../fixtures/drawn/${name}.json`, import.meta.url), "utf8"));
const checked = (problem) => designModel(problem, problem.models[0], lp);
const drawn = (nodes, pairs, changes = {}, load = 1000, more = {}) => {
  const members = Object.fromEntries(pairs.split(" ").map((pair) => [pair, [...pair]]));
  return checked(beam(load, { ...changes, models: [{ name: "m", nodes, members, ...more }] }));
};
const forceIn = (design, id, combination = "design") => design.members.find((m) => m.id === id).forces[combination];
const nodeOf = (design, id) => design.nodes.find((node) => node.id === id);
const sharesOf = (design, name) =>
  Object.fromEntries(
    design.actions.filter(({ source }) => source === name).map(({ node, forces }) => [node, forces.design[1]]),
  );

const TRIANGLE = { L: [200, 150], R: [4200, 150], C: [2200, 1800] };
const TRAPEZOID = { L: [200, 150], R: [4200, 150], C: [2075, 1800], D: [2325, 1800] };

/** The published trusses come without concrete, so each load and restraint gets a plate at its node in a large block. */
function publishedProblem({ nodes, loads, restraints, members }) {
  const plate = (id, inward) => ({
    centre: nodes[id],
    inward,
    tangent: [inward[1], -inward[0]],
    width: 300,
    depth: 300,
  });
  const [low, high] = [Math.min, Math.max].map((pick, end) =>
    [0, 1].map((k) => pick(...Object.values(nodes).map((p) => p[k])) + (2 * end - 1) * 500),
  );
  const supports = Object.entries(restraints).map(([id, held]) => {
    return {
      name: `at ${id}`,
      type: held === "xy" ? "pin" : "roller",
      anchored: true,
      plate: plate(id, held === "x" ? [1, 0] : [0, 1]),
    };
  });
  const [{ factors }] = beam().combinations;
  const forces = Object.entries(loads).map(([id, force]) => {
    return {
      name: `on ${id}`,
      case: factors[0].case,
      kind: "point",
      force,
      plate: plate(
        id,
        force.map((f) => f / Math.hypot(...force)),
      ),
    };
  });
  const model = {
    name: "published",
    nodes: Object.entries(nodes).map(([id, at]) => ({ id, at })),
    members: members.map(([id, from, to]) => ({ id, from, to })),
    attach: [...supports, ...forces].map(({ name }) => ({ source: name, nodes: [name.slice(3)] })),
  };
  const region = { outline: [low, [high[0], low[1]], high, [low[0], high[1]]], holes: [] };
  return { ...beam(), region, supports, loads: forces, models: [model] };
}

function expectPublishedForces(design, { members }) {
  const largest = Math.max(...members.map(([, , , force]) => Math.abs(force)));
  expect(failing(design).filter(({ kind }) => kind === "equilibrium")).toEqual([]);
  for (const [id, , , force] of members) expect(Math.abs(forceIn(design, id) - force)).toBeLessThan(0.01 * largest);
}

describe("published trusses", () => {
  const { trusses } = fixture("published-trusses");

  test.each(trusses)("$source", (truss) => expectPublishedForces(checked(publishedProblem(truss)), truss));

  test("the stepped beam in its concrete, with and without `attach`", () => {
    const file = fixture("stepped-beam");
    expectPublishedForces(checked(problemFrom(file)), trusses[0]);
    expectPublishedForces(
      checked(problemFrom({ ...file, models: [{ ...file.models[0], attach: undefined }] })),
      trusses[0],
    );
  });
});

describe("attachment", () => {
  test("a load takes the nearest node on its line", () => {
    const design = drawn({ ...TRIANGLE, M: [2200, 150] }, "LM MR LC RC CM");
    expect(design.valid).toBe(true);
    expect(sharesOf(design, "P")).toEqual({ C: -1000 });
    expect(forceIn(design, "LM")).toBeCloseTo((500 * 2000) / 1650, 4);
  });

  test("or the two nodes on either side of it", () => {
    expect(sharesOf(drawn(TRAPEZOID, "LR LC CD DR"), "P")).toEqual({ C: -500, D: -500 });
  });

  test("a line load goes to the nodes behind it, and keeps its span moment", () => {
    const loads = [{ name: "q", from: [200, 2000], to: [4200, 2000], perLength: [0, -200] }];
    const design = drawn({ ...TRAPEZOID, C: [1200, 1800], D: [3200, 1800] }, "LR LC CD DR", { loads });
    expect(design.valid).toBe(true);
    expect(forceIn(design, "LR")).toBeCloseTo((200 * 4 ** 2) / 8 / 1.65, 4);
  });

  test("self-weight keeps its moment at midspan", () => {
    const design = drawn(TRIANGLE, "LR LC RC", { selfWeight: { unitWeight: 25 } });
    expect(design.valid).toBe(true);
    expect(forceIn(design, "LR")).toBeCloseTo((1000 + (15 * 4 ** 2) / 8) / 1.65, 0);
  });

  test("a support that the model does not reach takes nothing", () => {
    const supports = [...caseFile("plain-beam").supports, { name: "M", type: "roller", at: [1500, 0], width: 200 }];
    const design = drawn(TRIANGLE, "LR LC RC", { supports });
    expect(design.valid).toBe(true);
    expect(sharesOf(design, "M")).toEqual({});
    expect(design.warnings[0]).toContain("No node lies behind M");
  });

  test("a fixed support takes the nodes on its cut", () => {
    const nodes = { A: [80, 0], B: [400, 0], C: [80, 1470], D: [762.8, 1470], E: [400, 1000] };
    const members = Object.fromEntries("AC CD DE CE EB AE".split(" ").map((pair) => [pair, [...pair]]));
    const design = checked(problemFrom({ ...caseFile("corbel"), models: [{ name: "m", nodes, members }] }));
    const moment = 500 * (750 - 400) + 80 * 1550;
    expect(sharesOf(design, "base").A).toBeCloseTo(-moment / 320, 1);
  });
});

describe("indeterminate trusses", () => {
  const nodes = { ...TRIANGLE, M: [2200, 150], U: [1200, 1800], V: [3200, 1800], X: [1200, 150], Y: [3200, 150] };
  const members = "LX XM MY YR LC RC LU UC CV VR UX VY XC YC";

  test("take the distribution with least steel: here the direct struts", () => {
    const design = drawn(nodes, members);
    expect(design.valid).toBe(true);
    expect(design.steel.tieWork).toBeCloseTo((4 * 500 * 2000) / 1650, 3);
  });

  test("send force round a strut that has no room for it", () => {
    const openings = [{ circle: { x: 1320, y: 900, diameter: 100 } }];
    const design = drawn({ ...nodes, U: [1000, 1800], X: [1000, 150] }, members, { openings }, 1200);
    expect(failing(design)).toEqual([]);
    expect(forceIn(design, "UX")).toBeGreaterThan(10);
    expect(forceIn(design, "LC")).toBeLessThan(-300);
  });

  test("share one set of ties between combinations", () => {
    const loads = [1200, 3200].map((x, i) => ({
      name: `P${i}`,
      case: `c${i}`,
      at: [x, 2000],
      width: 300,
      force: [0, -400],
    }));
    const combinations = { left: { c0: 1 }, right: { c1: 1 } };
    const design = drawn({ ...TRAPEZOID, C: [1200, 1800], D: [3200, 1800] }, "LR LC CD DR CR DL", {
      loads,
      combinations,
    });
    expect(design.valid).toBe(true);
    expect(design.steel.tieWork).toBeCloseTo((4 * 300 * 1000) / 1650, 3);
  });
});

describe("mechanisms", () => {
  test("one that just misses is nudged, and the move reported", () => {
    const design = drawn({ ...TRAPEZOID, D: [2325, 1803] }, "LR LC CD DR");
    expect(design.valid).toBe(true);
    expect(design.warnings[0]).toMatch(/To balance the loads, nodes were moved: [CD] by/);
    expect(nodeOf(design, "L").y).toBe(nodeOf(design, "R").y);
  });

  test("one that cannot balance is invalid, and names the node", () => {
    const design = drawn({ ...TRIANGLE, K: [1200, 1400] }, "LR LK KC RC");
    expect(design.valid).toBe(false);
    expect(design.governing.kind).toBe("equilibrium");
    expect(design.governing.remedy).toContain(`node ${design.governing.element} cannot balance`);
    expect(["K", "C"]).toContain(design.governing.element);
  });
});

test("a tie drawn in the cover moves to its bars, and takes the greater force", () => {
  const design = drawn({ ...TRIANGLE, L: [200, 20], R: [4200, 20] }, "LR LC RC", {}, 600);
  const { y } = nodeOf(design, "L");
  expect(failing(design)).toEqual([]);
  expect(y).toBeGreaterThan(45);
  expect(forceIn(design, "LR")).toBeCloseTo((300 * 2000) / (1800 - y), 3);
  expect(design.warnings[0]).toContain("centroids of their bars");
});

describe("export", () => {
  const loads = [{ name: "true: #1", at: [2200, 2000], width: 500, force: [150, -900] }];
  const design = drawn(TRAPEZOID, "LR LC CD DR CR", { loads, selfWeight: { unitWeight: 25 } });
  const { models } = parseDocument(modelYaml(modelOf(design, "a: b")));

  test("gives the same design back", () => {
    const again = checked(beam(0, { loads, selfWeight: { unitWeight: 25 }, models }));
    expect(again.valid).toBe(design.valid);
    expect(again.steel.total).toBeCloseTo(design.steel.total, 4);
    expect(again.members.map((m) => m.forces)).toEqual(design.members.map((m) => m.forces));
  });

  test("finds the forces afresh once a node is moved", () => {
    const moved = [{ ...models[0], nodes: { ...models[0].nodes, L: [200, 200], R: [4200, 200] } }];
    const again = checked(beam(0, { loads, selfWeight: { unitWeight: 25 }, models: moved }));
    expect(again.warnings[0]).toContain("found afresh");
    expect(forceIn(again, "LR")).toBeGreaterThan(forceIn(design, "LR"));
  });
});
