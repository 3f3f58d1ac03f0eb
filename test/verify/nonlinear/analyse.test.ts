import { afterEach, describe, expect, test, vi } from "vitest";
import { reinforcementOf } from "../../../src/verify/assess/as-built.js";
import { analyseToFailure } from "../../../src/verify/nonlinear/analyse.js";
import { Structure } from "../../../src/verify/nonlinear/structure.js";
import { member, pin, pointLoad, rect, roller } from "../../support/members.js";
import { beam, edgeLoad, flexuralFactor, materials, mesh, prism, tie } from "./members.js";

const analyse = (problem, mean = true) => analyseToFailure(problem, reinforcementOf(problem), mean);

function expectLimit(result, expected, tolerance) {
  expect(result.limitFound).toBe(true);
  expect(Math.abs(result.loadFactor / expected - 1)).toBeLessThan(tolerance);
}

afterEach(() => vi.restoreAllMocks());

describe("panels", () => {
  test.each([
    ["as measured", {}, true, 30],
    ["less brittleness", { concrete: { fc: 80 } }, true, 80 * Math.cbrt(30 / 80)],
    ["less the brittleness of its code", { code: "ec2-2023", concrete: { fc: 80 } }, true, 80 * Math.cbrt(40 / 80)],
    ["over γc", {}, false, 20],
    ["times φ·0.85", { code: "aci318-19" }, false, 0.75 * 0.85 * 30],
  ])("a prism crushes at its strength %s", (_, more, mean, strength) => {
    const result = analyse(prism(-10, more), mean);
    expectLimit(result, strength / 10, 0.005);
    expect(result.kind).toBe("crushing");
  });

  test("a hanger fails when its mesh yields, having stretched by σ·l/Es", () => {
    const result = analyse(prism(2.8, { mesh: mesh(0, 0.01) }));
    expectLimit(result, 5 / 2.8, 0.01);
    expect(result.mode).toBe("the mesh yields");
    // At service load the steel has 200 MPa. The load's anchors stiffen the top 70 mm.
    expect(result.service.deflection).toBeGreaterThan((0.97 * 200 * 1130) / 200e3);
    expect(result.service.deflection).toBeLessThan((200 * 1200) / 200e3);
  });

  const square = (loads, more) =>
    member(
      rect(0, 0, 4000, 4000),
      [pin("A", [1000, 0], { width: 2000 }), pin("B", [3000, 0], { width: 2000, ...more.support })],
      loads,
      { ...materials, mesh: more.mesh },
    );

  test("tension across a strut softens it by 1/(0.8 + 170·ε1)", () => {
    const loads = [
      edgeLoad("top", [0, 4000], [4000, 4000], [0, -2000]),
      edgeLoad("left", [0, 0], [0, 4000], [-600, 0]),
      edgeLoad("right", [4000, 0], [4000, 4000], [600, 0]),
    ];
    // 20·λ·(0.8 + 170·ε1) = 30, with ε1 = 6·λ/(ρ·Es).
    const k = (170 * 6) / (0.02 * 200e3);
    expectLimit(
      analyse(square(loads, { mesh: mesh(0.02, 0), support: { type: "roller" } })),
      (Math.sqrt(0.64 + 6 * k) - 0.8) / (2 * k),
      0.02,
    );
  });

  test("a panel in pure shear carries √(ρx·ρy)·fy", () => {
    const loads = [
      edgeLoad("top", [0, 4000], [4000, 4000], [100, 0]),
      edgeLoad("left", [0, 0], [0, 4000], [0, -100]),
      edgeLoad("right", [4000, 0], [4000, 4000], [0, 100]),
    ];
    expectLimit(analyse(square(loads, { mesh: mesh(0.004, 0.002) })), Math.sqrt(0.004 * 0.002) * 500, 0.05);
  });
});

describe("beams", () => {
  test("an under-reinforced beam reaches its plastic moment between the loads", () => {
    const result = analyse(beam());
    expectLimit(result, flexuralFactor(200 * 500, 30), 0.03);
    expect(result.bars[0].peak).toBeGreaterThan(495);
    expect(Math.max(...result.curve.map(([, factor]) => factor))).toBeCloseTo(result.loadFactor, 3);
    const top = result.compression.filter(({ at }) => Math.abs(at[0] - 1500) < 200 && at[1] > 740);
    expect(top.length).toBeGreaterThan(0);
    for (const { angle } of top) expect(Math.min(angle, 180 - angle)).toBeLessThan(10);
  });

  test("at service load the bar has the stress of the cracked section", () => {
    const { service } = analyse(beam({ reinforcement: [tie(400)] }));
    const share = ((200e3 / (22000 * 3 ** 0.3)) * 400) / (100 * 740);
    const depth = Math.sqrt(share ** 2 + 2 * share) - share;
    const stress = (100e3 * 900) / 1.4 / (400 * 740 * (1 - depth / 3));
    expect(Math.abs(service.cracks[0].stress / stress - 1)).toBeLessThan(0.05);
  });

  test.each([
    ["bending", { mesh: mesh(0.002, 0.002) }],
    ["shear", { mesh: mesh(0.002, 0.002), reinforcement: [tie(2000)] }],
    [
      "shear beside a hole",
      { mesh: mesh(0.003, 0.003), reinforcement: [tie(1200)], openings: [rect(550, 300, 200, 200)] },
    ],
  ])(
    "halving the element size moves the failure in %s by under 5%%",
    (_, more) => {
      expectLimit(analyse(beam(more)), analyse(beam({ ...more, analysis: { refinement: 4 } })).loadFactor, 0.05);
    },
    120_000,
  );

  test("a straight bar that stops at the supports pulls out", () => {
    const bar = {
      path: [
        [150, 60],
        [2850, 60],
      ],
      diameter: 25,
      count: 1,
    };
    const [short, headed] = ["straight", "plate"].map((end) =>
      analyse(beam({ reinforcement: [{ ...bar, ends: [end, end] }] })),
    );
    expect(short.loadFactor).toBeLessThan(0.6 * headed.loadFactor);
    expect(short.kind).toBe("anchorage");
  });

  test("a plate that reaches beyond the bar's end still bears, on the concrete that is held", () => {
    const result = analyse(
      beam({
        reinforcement: [
          tie(200, {
            path: [
              [140, 60],
              [2860, 60],
            ],
          }),
        ],
      }),
    );
    expectLimit(result, flexuralFactor(200 * 500, 30), 0.04);
  });

  test("steel on the wrong face carries next to nothing", () => {
    const result = analyse(
      beam({
        reinforcement: [
          tie(200, {
            path: [
              [20, 790],
              [2980, 790],
            ],
          }),
        ],
      }),
    );
    expect(result.loadFactor).toBeLessThan(0.05);
    expect(result.service).toBeUndefined();
  });

  test("the weakest combination is the answer", () => {
    const loads = [1100, 1900].map((x) => pointLoad([x, 800], [0, -100], { case: "G" }));
    const result = analyse(beam({ loads, combinations: { light: { G: 1 }, heavy: { G: 2 } } }));
    expect(result.combination).toBe("heavy");
    expectLimit(result, flexuralFactor(200 * 500, 30) / 2, 0.03);
  });
});

describe("plates", () => {
  test("a plate narrower than the member crushes the concrete at fc·√(A2/A1)", () => {
    const supports = [pin("A", [200, 0], { depth: 25, width: 50 }), roller("B", [2800, 0])];
    const result = analyse(beam({ supports, reinforcement: [tie(400)] }));
    expectLimit(result, (2 * 30 * 25 * 50) / 100e3, 0.005);
    expect(result.kind).toBe("bearing");
  });

  test("a plate as wide as the member carries no more than fc", () => {
    const loads = [pointLoad([1500, 800], [0, -100], { width: 60 })];
    const result = analyse(beam({ loads, reinforcement: [tie(1000)], mesh: mesh(0.005, 0.001) }));
    expectLimit(result, ((30 + 0.001 * 400) * 60 * 100) / 100e3, 0.01);
  });

  test("a support that is not anchored lets the member overturn, and an anchored one holds it", () => {
    const overhanging = (anchored) =>
      beam({
        supports: [pin("A", [200, 0], { anchored }), roller("B", [2000, 0])],
        loads: [pointLoad([2800, 800], [0, -50])],
        mesh: mesh(0.005, 0.005),
      });
    const loose = analyse(overhanging(false));
    expect(loose.loadFactor).toBeLessThan(1e-3);
    expect([loose.kind, loose.limitFound]).toEqual(["instability", true]);
    expect(analyse(overhanging(true)).loadFactor).toBeGreaterThan(1);
  });
});

test("a solver that breaks down reports a load that was carried, and no limit", () => {
  const problem = beam({ mesh: mesh(0.002, 0.002), reinforcement: [tie(600)] });
  const limit = analyse(problem).loadFactor;
  const factor = Structure.prototype.factor;
  let calls = 0;
  vi.spyOn(Structure.prototype, "factor").mockImplementation(function (...args) {
    return factor.apply(this, args) && ++calls < 18;
  });
  const result = analyse(problem);
  expect([result.limitFound, result.kind]).toEqual([false, "unknown"]);
  expect(result.loadFactor).toBeGreaterThan(0);
  expect(result.loadFactor).toBeLessThan(limit);
});
