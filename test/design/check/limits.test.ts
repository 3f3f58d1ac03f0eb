// Each kind of check, just inside and just outside a limit that is worked out by hand.
import { describe, expect, test } from "vitest";
import { barPlacing } from "../../../src/design/check/placing.js";
import { settingOf } from "../../../src/design/check/setting.js";
import { tieChecks } from "../../../src/design/check/ties.js";
import { designTruss } from "../../../src/design/design.js";
import { codeFor } from "../../../src/rules/codes/index.js";
import { beam, designed, triangle, trussOf, worst } from "./beam.js";

/** `designAt(1)` is exactly at the limit. */
function expectLimit(kind, designAt, element?) {
  const [inside, outside] = [designAt(0.995), designAt(1.005)];
  expect(worst(inside, kind, element)?.utilisation ?? 0).toBeLessThanOrEqual(1);
  expect(worst(outside, kind, element).utilisation).toBeGreaterThan(1);
  expect(worst(outside, kind, element).remedy).toBeTruthy();
  expect(outside.valid).toBe(false);
}

const [CCC, CCT, BOTTLE] = [19.125, 15.3, 14.34375];
const [RISE, STRUT] = [1650, Math.hypot(2000, 1650)];
const [SIN, COS] = [RISE / STRUT, 2000 / STRUT];
const withAction = (truss, source, change) => ({
  ...truss,
  actions: truss.actions.map((a) => (a.source === source ? { ...a, forces: { design: change(a.forces.design) } } : a)),
});
const opening = (x, y, width, height) => ({ openings: [{ rect: { x, y, width, height } }] });

test("the plain beam is valid, and every record can be followed", () => {
  const design = designed(1500);
  expect(design.valid).toBe(true);
  for (const check of design.checks) {
    expect(check.clause).toBeTruthy();
    expect(check.formula).not.toMatch(/NaN|undefined|Infinity/);
  }
  expect(JSON.parse(JSON.stringify(design)).checks).toEqual(design.checks);
});

test("a strut that leaves a cut fits at every load, down to the slope at which its edge dips below the cut", () => {
  // It lies inside its node for 1.1 · 0.99 of its width at the node's strength, so tan θ ≥ (CCC / BOTTLE) / (2 · 1.089).
  const leastSlope = CCC / BOTTLE / (2 * 1.089);
  const fitAt = (slope) => {
    const [foot, head, fx, fy] = [[600, 0], [600 + 1800 / slope, 1800], -300 / slope, -300];
    const problem = beam(0, {
      supports: [{ name: "base", type: "fixed", from: [0, 0], to: [4400, 0] }],
      loads: [{ name: "P", at: [600 + 2000 / slope, 2000], width: 500, force: [fx, fy] }],
    });
    const truss = trussOf({ F: foot, H: head }, { S: ["F", "H", -Math.hypot(fx, fy)] }, [
      ["P", "H", fx, fy],
      ["base", "F", -fx, -fy],
    ]);
    return worst(designTruss(problem, truss), "strut-fit").utilisation;
  };
  expect(fitAt(1.03 * leastSlope)).toBeLessThanOrEqual(1);
  expect(fitAt(0.97 * leastSlope)).toBeGreaterThan(1);
});

describe("statics", () => {
  test("equilibrium", () => {
    const pushed = (k) => withAction(triangle(), "A", ([x, y]) => [x, y + 0.15 * k]);
    expectLimit("equilibrium", (k) => designTruss(beam(), pushed(k)), "L");
  });

  test("a force that is not a number fails", () => {
    expect(
      designTruss(
        beam(),
        withAction(triangle(), "P", () => [0, NaN]),
      ).valid,
    ).toBe(false);
  });

  test("the whole load is carried", () => expectLimit("load", (k) => designTruss(beam(), triangle(1500 - 0.15 * k))));

  test("a force from no load or support fails", () => {
    const truss = triangle();
    const actions = truss.actions.map((a) => (a.source === "B" ? { ...a, source: "sky hook" } : a));
    expect(worst(designTruss(beam(), { ...truss, actions }), "load").element).toBe("sky hook");
  });

  test("a load stays on its line", () => expectLimit("load-line", (k) => designed(1500, { x: 2200 + 4.4 * k })));

  test("self-weight acts at the centroid", () => {
    const weight = 25 * 4.4 * 2 * 0.3;
    const weighted = (k) => {
      const shift = (weight * 4.4 * k) / 2000;
      const { actions, ...rest } = triangle();
      const shares = trussOf({}, {}, [
        ["selfWeight", "C", 0, shift - weight],
        ["selfWeight", "R", 0, -shift],
      ]);
      return designTruss(beam(1500, { selfWeight: { unitWeight: 25 } }), {
        ...rest,
        actions: [...actions, ...shares.actions],
      });
    };
    expectLimit("load-line", weighted, "selfWeight");
  });

  test("a lumped line load keeps its span moment", () => {
    const loads = [{ name: "q", from: [200, 2000], to: [4200, 2000], perLength: [0, -100] }];
    const lumped = (k) => {
      const nodes = { C: [200 + 950 / k, 1900], D: [4200 - 950 / k, 1900] };
      return designTruss(
        beam(0, { loads }),
        trussOf(nodes, {}, [
          ["q", "C", 0, -200],
          ["q", "D", 0, -200],
        ]),
      );
    };
    expectLimit("load-lumping", lumped);
  });

  test("a roller takes no shear", () => {
    expectLimit(
      "support",
      (k) =>
        designTruss(
          beam(),
          withAction(triangle(), "B", ([, y]) => [0.15 * k, y]),
        ),
      "B",
    );
  });

  test("only an anchored support pulls", () => {
    const pulled = withAction(triangle(), "B", () => [0, -100]);
    expect(worst(designTruss(beam(), pulled), "support").remedy).toBe("make B an anchored support");
    const supports = beam().supports.map((support) => ({ ...support, anchored: true }));
    expect(worst(designTruss({ ...beam(), supports }, pulled), "support").utilisation).toBeLessThan(1);
  });

  test("a node lies near its plate", () =>
    expectLimit("attachment", (k) => designed(500, { high: 2000 - 500 * k }), "C"));

  test("a member stays in the concrete", () => {
    expect(worst(designed(500, {}, opening(2000, 151, 400, 200)), "outside")).toBeUndefined();
    expect(worst(designed(500, {}, opening(2000, 149, 400, 200)), "outside").element).toBe("T");
  });
});

describe("nodes", () => {
  test("bearing", () => expectLimit("bearing", (k) => designed((k * CCC * 500 * 300) / 1000), "C"));

  test("the remedy for a bearing gives the width needed", () => {
    expect(worst(designed(3200), "bearing", "C").remedy).toContain("plate of P to 560 mm");
  });

  test("a plate narrower than the member is confined under ACI 318-19 alone", () => {
    const loads = [{ name: "P", at: [2200, 2000], width: 500, depth: 200, force: [0, -1500] }];
    expect(worst(designed(1500, {}, { loads }), "bearing", "C").resistance).toBeCloseTo(1.5 * CCC, 6);
    expect(worst(designed(1500, {}, { loads, code: "aci318-14" }), "bearing", "C").resistance).toBeCloseTo(CCC, 6);
  });

  test("a plate at a corner has nothing to spread into", () => {
    const supports = beam().supports.map((support) => ({ ...support, plate: { ...support.plate, depth: 200 } }));
    expect(worst(designTruss({ ...beam(), supports }, triangle()), "bearing", "L").resistance).toBeCloseTo(CCT, 2);
  });

  test("strut face", () => {
    const force = (BOTTLE * (250 * SIN + 400 * COS) * 300) / 1000;
    expectLimit("strut-face", (k) => designed(k * 2 * force * SIN), "S1");
  });

  test("a node ends where the concrete does", () => {
    const faceWith = (changes) => designed(500, { low: 300 }, changes).nodalZones[0].faces.at(-1).width;
    expect(faceWith({})).toBeCloseTo(400 * 0.6 + 600 * 0.8, 6);
    expect(faceWith(opening(100, 500, 150, 200))).toBeCloseTo(400 * 0.6 + 400 * 0.8, 6);
    expect(faceWith(opening(50, 250, 50, 100))).toBeCloseTo(200 * 0.6 + 600 * 0.8, 6);
  });

  test("back face", () => {
    const tie = (CCT * 300 * 300) / 1000;
    expectLimit("back-face", (k) => designed((k * 2 * tie * RISE) / 2000), "L");
  });

  test("angle", () => {
    const deep = { loads: [{ name: "P", at: [2200, 2000], width: 1000, force: [0, -300] }] };
    expectLimit("angle", (k) => designed(300, { high: 150 + 2000 * Math.tan((25 / k / 180) * Math.PI) }, deep));
  });

  test("a smeared node needs room for its struts", () => {
    const chord = (k) => {
      const force = (-k * CCC * 200 * 300) / 1000;
      const nodes = { X: [1000, 1900], Y: [2000, 1900], Z: [3000, 1900] };
      return designTruss(beam(), trussOf(nodes, { S1: ["X", "Y", force], S2: ["Y", "Z", force] }, []));
    };
    expectLimit("node-fit", chord, "Y");
  });

  test("the zone at a support is the triangle of its bearing, back and strut faces", () => {
    const zone = designed(1500).nodalZones.find(({ node }) => node === "L");
    expect(zone).toMatchObject({ type: "CCT", singular: true });
    expect(zone.outline.map((p) => p.map(Math.round).join()).sort()).toEqual(["0,0", "0,300", "400,0"]);
    expect(zone.faces.map(({ width }) => width)).toEqual(
      [400, 300, 400 * SIN + 300 * COS].map((w) => expect.closeTo(w, 6)),
    );
  });

  // The published node's forces do not balance at its 37.5°, so the struts and the reaction are set as printed.
  test.each([
    [450, 17.7, false],
    [500, 15.9, true],
  ])("the published node over a wall beam's middle column, %i mm thick", (thickness, stress, holds) => {
    const supports = [
      { name: "A", type: "pin", at: [2200, 0], width: 450 },
      { name: "B", type: "roller", at: [4200, 0], width: 400 },
    ];
    const problem = beam(1500, { code: "ec2-2004-de", concrete: { fc: 40 }, steel: { fy: 500 }, thickness, supports });
    const [depth, rise] = [173 / 2, 2000 * Math.tan((37.5 * Math.PI) / 180)];
    const nodes = { N: [2200, depth], U: [200, depth + rise], V: [4200, depth + rise], W: [4200, depth] };
    const members = { S1: ["N", "U", -2185], S2: ["N", "V", -2185], T: ["N", "W", 100] };
    const design = designTruss(problem, trussOf(nodes, members, [["A", "N", 0, 1811]]));
    const face = worst(design, "strut-face");
    expect(design.nodalZones[0].faces.at(-1).width).toBeCloseTo(274, 0);
    expect(worst(design, "bearing").demand).toBeCloseTo((8.94 * 450) / thickness, 1);
    expect(face.demand).toBeCloseTo(stress, 1);
    expect(face.resistance).toBeCloseTo(17, 6);
    expect(face.utilisation <= 1).toBe(holds);
  });
});

describe("struts", () => {
  const struts = (nodes, members, changes = {}) => designTruss(beam(1500, changes), trussOf(nodes, members, []));
  const forceOf = (width, stress = BOTTLE) => (-width * stress * 300) / 1000;

  test("fit beside an opening's corner", () => {
    const gap = 120;
    const [x, y] = [1200 + gap * SIN, 975 - gap * COS];
    const changes = opening(x, y - 300, 300, 300);
    expectLimit("strut-fit", (k) => designed(-2 * SIN * forceOf(2 * gap * k), {}, changes), "S1");
  });

  test("a small hole inside a strut's width is found", () => {
    expect(worst(designed(1500, {}, opening(1230, 930, 20, 20)), "strut-fit", "S1").utilisation).toBeGreaterThan(1);
  });

  test("a strut along a face is prismatic, unless a tie crosses it", () => {
    const nodes = {
      X: [1000, 1850],
      Y: [3000, 1850],
      U: [2000, 1950],
      V: [2000, 500],
      M: [500, 1800],
      N: [3500, 1900],
    };
    const widthWith = (ties) => struts(nodes, { S: ["X", "Y", forceOf(200, CCC)], ...ties }).members[0].width;
    expect(widthWith({})).toBeCloseTo(200, 6);
    expect(widthWith({ T: ["U", "V", 50] })).toBeCloseTo(200 / 0.75, 6);
    expect(widthWith({ T: ["M", "N", 50] })).toBeCloseTo(200 / 0.4, 6);
  });

  test("overlap of struts that share no node", () => {
    const nodes = { W: [1000, 900], X: [3000, 900], Y: [1000, 1100], Z: [3000, 1100] };
    expectLimit("strut-overlap", (k) =>
      struts(nodes, { S1: ["W", "X", forceOf(200 * k)], S2: ["Y", "Z", forceOf(200 * k)] }),
    );
  });

  test("struts that do not part must fit together", () => {
    const nodes = { W: [1000, 1000], X: [3000, 1001], Y: [3000, 999] };
    const changes = opening(1800, 1400, 300, 300);
    const both = (k) => struts(nodes, { S1: ["W", "X", forceOf(400 * k)], S2: ["W", "Y", forceOf(400 * k)] }, changes);
    expectLimit("strut-overlap", both);
  });

  test("crossing", () => {
    const reaching = (y) => ({ W: [1000, 1000], X: [3000, 1000], Y: [2000, 300], Z: [2000, y] });
    const members = { S1: ["W", "X", -10], S2: ["Y", "Z", -10] };
    expect(worst(struts(reaching(999), members), "strut-crossing")).toBeUndefined();
    expect(worst(struts(reaching(1001), members), "strut-crossing").remedy).toContain("S1 and S2");
  });

  test("splitting by Eq. (6.59), from the strut's faces at its plates", () => {
    const changes = { code: "ec2-2004-de", concrete: { fc: 40 }, steel: { fy: 500 }, detailing: { cage: false } };
    const { demand, resistance } = worst(designed(600, {}, changes), "strut-splitting", "S1");
    expect(demand).toBeCloseTo(
      0.25 * (300 / SIN) * (1 - (1.4 * Math.min(250 * SIN + 400 * COS, 400 * SIN + 300 * COS)) / STRUT),
      6,
    );
    // The least mesh of the annex, 0.0015 each way, over 0.4 of the strut's length.
    expect(resistance / (0.4 * STRUT * 0.3 * 0.0015 * 434.8)).toBeCloseTo(1, 1);
  });

  test("the deep-beam limit on shear", () => {
    const shear = (0.75 * 0.83 * Math.sqrt(30) * 300 * 1850) / 1000;
    expectLimit("shear-limit", (k) => designed(2 * k * shear));
  });
});

describe("ties, whatever the detailer says of them", () => {
  const problem = beam();
  const mesh = { ratio: [0.003, 0.003], spacing: 200, layers: 2, description: "" };
  const setting = settingOf(problem, codeFor(problem), mesh);
  const bar = (changes = {}) => {
    const path = [
      [60, 150],
      [4340, 150],
    ];
    return {
      mark: "1",
      role: "tie",
      diameter: 25,
      area: 500,
      count: 4,
      path,
      ends: ["hook", "hook"],
      members: ["T"],
      ...changes,
    };
  };
  const checked = (force, bars, width = 100) => {
    const truss = trussOf({ L: [200, 150], R: [4200, 150] }, { T: ["L", "R", force] }, []);
    const checks = [
      ...tieChecks(setting, truss, { bars, ties: [{ member: "T", width, area: 9000 }] }),
      ...barPlacing(setting, bars),
    ];
    return { checks, valid: checks.every((check) => check.utilisation <= 1) };
  };

  test("strength", () => expectLimit("tie", (k) => checked(k * 2000 * 0.315, [bar()])));
  test("band", () => expectLimit("tie-band", (k) => checked(100, [bar()], 300 * k)));

  test("bars outside the band, or that stop short, do not count", () => {
    expect(
      checked(100, [
        bar({
          path: [
            [60, 210],
            [4340, 210],
          ],
        }),
      ]).valid,
    ).toBe(false);
    expect(
      checked(100, [
        bar({
          path: [
            [600, 150],
            [4340, 150],
          ],
          ends: ["straight", "hook"],
        }),
      ]).valid,
    ).toBe(false);
  });

  test("cover and the width of a row", () => {
    expect(
      checked(100, [
        bar({
          path: [
            [40, 150],
            [4340, 150],
          ],
        }),
      ]).valid,
    ).toBe(true);
    expect(
      checked(100, [
        bar({
          path: [
            [39, 150],
            [4340, 150],
          ],
        }),
      ]).valid,
    ).toBe(false);
    expect(checked(100, [bar({ count: 5 })]).valid).toBe(false);
  });
});
