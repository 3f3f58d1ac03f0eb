import { describe, expect, it } from "vitest";
import { codeFor } from "../../../src/rules/codes/index.js";
import { leverArm } from "../../../src/verify/classical/lever-arm/lever-arm.js";
import { supportNode } from "../../../src/verify/classical/lever-arm/nodes.js";
import { staticsOf } from "../../../src/verify/classical/statics.js";
import { caseProblem } from "../../support/cases.js";
import { applied, failing, near, plates, rect, run } from "./helpers.js";

const line = (from, to, load, more = {}) => ({
  name: "q",
  case: "G",
  from: [from, 3500],
  to: [to, 3500],
  perLength: [0, -load],
  ...more,
});
const wall = (places, end, loads, changes = {}) =>
  caseProblem("storey-wall", {
    outline: rect(-225, 0, end + 225, 3500),
    supports: plates(places, 450),
    loads,
    combinations: { ULS: { G: 1 } },
    ...changes,
  });

describe("the published wall of one span", () => {
  const found = applied(run(leverArm, caseProblem("storey-wall")));

  it("has its lever arm, moment, tie and steel", () => {
    near(found.z, 2540);
    near(found.moment, 851);
    near(found.tieForce, 335);
    near(found.tieArea, 770);
    expect(found.spanTies[0].band).toEqual([0, 350]);
  });

  it("hangs up the floor", () => {
    expect(found.hangers).toHaveLength(1);
    near(found.hangers[0].load, 122.4);
    near(found.hangers[0].perFace, 141);
  });

  it("has the corrected least mesh", () => near(found.minimumMesh, 187.5, 1e-9));

  it("counts the mesh in the band, unless the file forbids that", () => {
    const mesh = { diameter: 12, spacing: 350 };
    const tie = (changes) => run(leverArm, caseProblem("storey-wall", changes)).spanTies[0];
    near(tie({ mesh }).meshCredit, 226);
    expect(tie({ mesh, detailing: { meshCredit: false } }).provided).toBeGreaterThan(770);
  });

  it("fails with too light a mesh", () =>
    expect(failing(run(leverArm, caseProblem("storey-wall", { mesh: { diameter: 6, spacing: 300 } })))).toContain(
      "mesh",
    ));
});

describe("the published wall of two spans and an overhang", () => {
  it("has its lever arm, and the moments of the three-moment equation", () => {
    const { spanTies, supportTies } = applied(run(leverArm, wall([0, 6000, 12000], 15000, [line(0, 15000, 100)])));
    for (const { z } of [...spanTies, ...supportTies]) near(z, 2300);
    near(supportTies[1].moment, 450, 1e-9);
    near(supportTies[0].moment, 450 - 450 / 4, 1e-9);
    near(spanTies[0].moment, (300 - 337.5 / 6) ** 2 / 200, 1e-9);
    near(supportTies[0].band[1] - supportTies[0].band[0], 1400, 1e-9);
  });

  // The source does not place its column, so each pair of ties is made by a load on the overhang.
  it.each([
    [391, 141, 740, 1700],
    [248, 122, 518, 1200],
    [528, 336, 1217, 2800],
    [72, 10, 112, 260],
  ])("combines ties of %d and %d", (G, Q, force, area) => {
    const loads = Object.entries({ G, Q }).map(([name, tie]) =>
      line(12000, 15000, (tie * 2.3) / 4.5, { name, case: name }),
    );
    const supports = plates([0, 6000, 12000], 450).map((support) => ({ ...support, anchored: true }));
    const problem = wall([], 15000, loads, { supports, combinations: { ULS: { G: 1.35, Q: 1.5 } } });
    const tie = applied(run(leverArm, problem)).supportTies[1];
    near(tie.force, force);
    near(tie.area, area, 0.01);
  });

  const nodeOf = (depth) =>
    supportNode(codeFor(caseProblem("storey-wall")), {
      ...{ support: "B", width: 450, depth, reaction: 1811, chord: 1217 },
      thrust: 1217 + 518,
      shear: 2185 * Math.sin((37.5 * Math.PI) / 180),
    });

  it("has its node, whose strut face fails until the wall is 500 thick", () => {
    const { node, checks } = nodeOf(450);
    near(node.height, 173);
    near(node.strutFace, 274);
    [8.9, 15.6, 17.7].forEach((stress, i) => near(checks[i].demand, stress, 0.006));
    for (const { resistance } of checks) near(resistance, 17, 1e-9);
    expect(failing({ checks })).toEqual(["node-strut-face"]);
    expect(failing(nodeOf(500))).toEqual([]);
  });
});

it("loads an inner node with the shear and both ties", () => {
  const { nodes, spanTies, supportTies } = run(leverArm, wall([0, 6000, 12000], 12225, [line(0, 12000, 100)]));
  near(nodes[1].strutForce, Math.hypot(375, spanTies[0].force + supportTies[0].force), 1e-5);
});

it.each([
  [[0, 3000], 0.6 * 3000],
  [[0, 3000, 6000], 0.45 * 3000],
])("stops the lever arm growing once the wall is deeper than its spans %j", (places, z) =>
  near(run(leverArm, wall(places, places.at(-1) + 225, [line(0, places.at(-1), 100)])).z, z, 1e-9),
);

it.each([
  [/0.4375 of the span/, wall([0, 8000], 8225, [line(0, 8000, 10)])],
  [/lifts off support "A"/, wall([0, 4000], 7000, [line(4000, 7000, 10)])],
  [/openings/, caseProblem("opening-beam")],
  [/not a rectangle/, caseProblem("dapped-beam")],
  [/straight down/, caseProblem("door-wall")],
])("says why it does not apply: %s", (reason, problem) => expect(run(leverArm, problem)).toMatch(reason));

it("passes a support that carries nothing", () => {
  const loads = [{ name: "P", case: "G", at: [0, 3500], width: 400, force: [0, -100] }];
  expect(failing(run(leverArm, wall([0, 6000], 6225, loads)))).toEqual([]);
});

it("finds the textbook reactions and sag of beams, far from the origin too", () => {
  const x = 1e9;
  const three = staticsOf(
    [0, 1, 2, 3].map((i) => x + 1000 * i),
    [{ from: x, to: x + 3000, force: 30 }],
  );
  [4, 11, 11, 4].forEach((reaction, i) => near(three.reactions[i], reaction, 1e-9));
  near(staticsOf([0, 4000], [{ from: 2000, to: 2000, force: 3 }]).sag(2000), (3000 * 4000 ** 3) / 48, 1e-9);
});
