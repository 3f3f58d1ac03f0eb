import { expect, test } from "vitest";
import { segmentOf } from "../../../src/design/truss/measures.js";
import { sum } from "../../../src/math/geometry/scalar.js";
import { distanceToSegment } from "../../../src/math/geometry/segment.js";
import { along, norm, sub, unit } from "../../../src/math/geometry/vector.js";
import { assess } from "../../../src/verify/assess/assess.js";
import { crowdingOf } from "../../../src/verify/assess/crowding.js";
import { failureDrawing, lowerBoundDrawing } from "../../../viz/drawing/nonlinear.js";
import { pin, pointLoad, roller } from "../../support/members.js";
import { beam, edgeLoad, flexuralFactor, mesh, prism, tie } from "../nonlinear/members.js";

const SLOW = 120_000;
const measured = (problem) => assess(problem, { mean: true });

function expectWithin(value, low, high) {
  expect(value).toBeGreaterThan(low);
  expect(value).toBeLessThanOrEqual(high * (1 + 1e-6));
}

test.each([
  [true, 200 * 500, 30],
  [false, (200 * 500) / 1.15, 20],
])(
  "with mean %s, the bound of an under-reinforced beam is just under its plastic moment",
  async (mean, tension, stress) => {
    const { lowerBound, truss } = await assess(beam(), { mean });
    expectWithin(lowerBound / flexuralFactor(tension, stress), 0.93, 1);
    expect(truss.limits[0].what).toBe("bar R1");
  },
  SLOW,
);

test(
  "a prism's struts, however many, carry no more than its section",
  async () => {
    // EN 1992-1-1:2004: 0.6·ν'·fc for a strut, and ν'·fc for a node.
    expectWithin((await measured(prism(-10))).lowerBound, (0.85 * 0.6 * 0.88 * 30) / 10, (0.88 * 30) / 10);
  },
  SLOW,
);

test(
  "a hanger's bound is within the yield of its mesh, and without a mesh a hung load has none",
  async () => {
    expectWithin((await measured(prism(2, { mesh: mesh(0.01, 0.01) }))).lowerBound, 0.75 * 2.5, 2.5);
    const hung = await measured(beam({ loads: [edgeLoad("floor", [600, 0], [2400, 0], [0, -100])] }));
    expect(hung.lowerBound).toBeLessThan(0.1);
  },
  SLOW,
);

test(
  "a small plate sets the bound by its bearing",
  async () => {
    const supports = [pin("A", [200, 0], { width: 20 }), roller("B", [2800, 0])];
    const bearing = (0.85 * 0.88 * 30 * 20 * 100) / 100e3;
    expectWithin((await measured(beam({ supports }))).lowerBound, 0.9 * bearing, (bearing * 1) / 0.85);
  },
  SLOW,
);

test(
  "the truss round a core is in equilibrium with the loads and clear of the hole",
  async () => {
    const loads = [pointLoad([1100, 800], [15, -100], { name: "<P>" })];
    const common = { mesh: mesh(0.002, 0.002), reinforcement: [tie(1200)], loads, selfWeight: { unitWeight: 25 } };
    const problem = beam({ ...common, name: "<script>", openings: [{ circle: { x: 650, y: 400, diameter: 300 } }] });
    const [cored, solid] = [await measured(problem), await measured(beam(common))];
    expectWithin(cored.lowerBound, 0.3 * solid.lowerBound, 0.9 * solid.lowerBound);
    expect(cored.nonlinear).toBeLessThan(0.9 * solid.nonlinear);

    const { truss, lowerBound } = cored;
    const unbalanced = new Map(truss.nodes.map(({ id }) => [id, [0, 0]]));
    const apply = (node, direction, size) => unbalanced.set(node, along(unbalanced.get(node), direction, size));
    for (const { node, forces } of truss.actions) apply(node, forces.design, 1);
    for (const member of truss.members) {
      const [from, to] = segmentOf(truss, member);
      apply(member.from, unit(sub(to, from)), member.forces.design);
      apply(member.to, unit(sub(from, to)), member.forces.design);
      expect(member.usage).toBeLessThan(1 + 1e-6);
      expect(distanceToSegment([650, 400], [from, to])).toBeGreaterThan(145);
    }
    for (const force of unbalanced.values()) expect(norm(force)).toBeLessThan(0.05);
    const total = (source, axis) =>
      sum(truss.actions, (action) => (action.source === source ? action.forces.design[axis] : 0));
    expect(total("<P>", 1)).toBeCloseTo(-100 * lowerBound, 2);
    expect(total("A", 0)).toBeCloseTo(-15 * lowerBound, 2);
    expect(total("selfWeight", 1)).toBeCloseTo(-25 * 0.1 * (2.4 - Math.PI * 0.15 ** 2) * lowerBound, 1);

    const options = { title: problem.name };
    for (const { source } of [
      lowerBoundDrawing(problem, truss, options),
      failureDrawing(problem, cored.analysis, options),
    ]) {
      expect(source).toContain("&lt;script&gt;");
      expect(source).not.toMatch(/<script|<P>|NaN/);
    }
  },
  SLOW,
);

test(
  "a beam without a mesh carries its own weight, overhangs included",
  async () => {
    const { lowerBound } = await measured(beam({ selfWeight: { unitWeight: 25 } }));
    // 2 kN/m over the span adds 1.69 kN·m to the loads' 90.
    expectWithin(lowerBound / (flexuralFactor(200 * 500, 30) * (90 / 91.69)), 0.9, 1.005);
  },
  SLOW,
);

test("struts that overlap add their stresses, unless they cross squarely", () => {
  const strut = (start, direction) => ({
    strut: { start, direction, length: 1000, widths: [100, 100], perWidth: 1 },
    force: 80,
  });
  const worst = (other) => Math.max(...crowdingOf([strut([0, 0], [1, 0]), other]).map(({ usage }) => usage));
  expect(worst(strut([0, 50], [1, 0]))).toBeCloseTo(1.6);
  expect(worst(strut([0, 101], [1, 0]))).toBeCloseTo(0.8);
  expect(worst(strut([500, -500], [0, 1]))).toBeCloseTo(0.8);
});

test(
  "breaches of detailing rules are warnings",
  async () => {
    const bar = {
      path: [
        [20, 25],
        [2980, 25],
      ],
      diameter: 25,
      count: 2,
      ends: ["hook", "hook"],
    };
    const { warnings, lowerBound } = await assess(beam({ reinforcement: [bar], mesh: mesh(0, 0.001) }));
    expect(warnings.join("\n")).toMatch(/vertical mesh is 0.1%[^]*13 mm of cover[^]*10 mm apart/);
    expect(lowerBound).toBeGreaterThan(0.2);
  },
  SLOW,
);

test("a member without steel is refused", async () => {
  await expect(assess(beam({ reinforcement: [] }))).rejects.toThrow(/reinforcement: there is no steel/);
});
