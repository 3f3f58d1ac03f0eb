import { describe, expect, it } from "vitest";
import { clearanceAt } from "../../../src/math/geometry/region.js";
import { sum } from "../../../src/math/geometry/scalar.js";
import { lerp } from "../../../src/math/geometry/vector.js";
import { CODE_IDS } from "../../../src/problem/types.js";
import { codeFor } from "../../../src/rules/codes/index.js";
import { meshLayoutOf } from "../../../src/rules/mesh.js";
import { caseProblem } from "../../support/cases.js";
import { rect } from "../../support/members.js";
import { chord, detail, failing, only, recordsOf, tieBars, trussOf, wall } from "./trusses.js";

const BARE = trussOf({}, []);
const inRole = ({ bars }, role) => bars.filter((bar) => bar.role === role);
const CREDIT = { detailing: { meshCredit: true } };

describe("mesh", () => {
  it.each(CODE_IDS)("is by default within 4%% of the minimum of %s", (code) => {
    const problem = wall({ code, mesh: undefined });
    const least = codeFor(problem).minimumMesh({ thickness: 300, effectiveDepth: 1800 }).ratio[0];
    expect(meshLayoutOf(problem, codeFor(problem)).ratio[0] / least).toBeLessThan(1.04);
    expect(failing(detail(problem, BARE))).toEqual([]);
  });

  it.each([
    // 0.002·300 mm²/mm is two Ø10 at 261.8 mm.
    [
      { diameter: 10, spacing: 261, layers: 2 },
      { diameter: 10, spacing: 262, layers: 2 },
    ],
    [
      { diameter: 12, spacing: 300, layers: 2 },
      { diameter: 12, spacing: 301, layers: 2 },
    ],
    [
      { diameter: 12, spacing: 150, layers: 2 },
      { diameter: 12, spacing: 150, layers: 1 },
    ],
    [{ ratio: [0.002, 0.002] }, { ratio: [0.002, 0.00199] }],
    [{ ratio: [0.004, 0.002] }, { ratio: [0, 0] }],
  ])("passes as %j and fails as %j", (enough, short) => {
    expect(failing(detail(wall({ mesh: enough }), BARE))).toEqual([]);
    expect(failing(detail(wall({ mesh: short }), BARE))).toEqual(["mesh"]);
  });

  it("may be one layer in a thin wall", () => {
    expect(failing(detail(caseProblem("opening-beam"), BARE))).toEqual([]);
    const inEurocode = detail(caseProblem("opening-beam", { code: "ec2-2004" }), BARE);
    expect(failing(inEurocode)).toEqual([]);
    expect(inEurocode.warnings[0]).toContain("one layer");
  });

  it("has the volume of its ratio, and keeps its cover round openings", () => {
    const problem = caseProblem("duct-beam", { detailing: { cage: false, trim: true } });
    const detailing = detail(problem, BARE);
    const concrete = 300 * (5000 * 900 - Math.PI * 150 ** 2 - 700 * 260);
    const steel = sum(inRole(detailing, "mesh"), ({ count, area, length }) => count * area * length);
    expect(steel / concrete / (detailing.mesh.ratio[0] + detailing.mesh.ratio[1])).toBeCloseTo(0.95, 1);
    const gaps = detailing.bars.flatMap(({ path, diameter }) =>
      Array.from({ length: 41 }, (_, i) => clearanceAt(problem.region, lerp(path[0], path[1], i / 40)) - diameter / 2),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(29.8);
  });
});

describe("mesh in a tie's band", () => {
  // The horizontal bars lie at y = 100, 300, ... 1900.
  const meshArea = (truss, changes = CREDIT) => detail(wall(changes), truss).ties[0].meshArea;

  it("counts where it is parallel, centred and anchored, unless the user says not", () => {
    expect(meshArea(chord(300, 1000, 100))).toBeCloseTo(2 * 78.54, 1);
    expect(meshArea(chord(300, 1000, 100), {})).toBe(0);
    expect(meshArea(chord(300, 200, 100))).toBe(0);
    expect(meshArea(chord(30, 1000, 170))).toBeCloseTo(4 * 78.54, 1);
    expect(meshArea(chord(30, 1000, 140))).toBe(0);
    expect(meshArea(trussOf({ L: [1000, 100], R: [5000, 400] }, [["T", "L", "R", 300]]))).toBe(0);
  });

  it("counts weaker mesh at its own strength", () => {
    const area = (fy) =>
      meshArea(chord(3000, 1000, 1000), { ...CREDIT, mesh: { ratio: [0.003, 0.003], fy: [fy, fy] } });
    expect(area(250)).toBeGreaterThan(0);
    expect(area(250)).toBeCloseTo(area(500) / 2);
  });

  it("counts no bar for two ties side by side", () => {
    const nodes = { A: [1000, 900], B: [5000, 900], C: [1000, 1100], D: [5000, 1100] };
    const { bars } = detail(
      wall(CREDIT),
      trussOf(nodes, [
        ["T1", "A", "B", 400],
        ["T2", "C", "D", 400],
      ]),
    );
    expect(Math.max(...bars.map(({ members }) => members.length))).toBe(1);
  });
});

describe("a hung line load", () => {
  const hung = (perLength, changes) =>
    detail(
      wall({ ...changes, loads: [{ name: "floor", from: [1000, 0], to: [5000, 0], perLength: [0, -perLength] }] }),
      chord(200, 800, 60),
    );

  it("hangs on the mesh, looped round the chord, for as long as that is enough", () => {
    // Two Ø10 at 200 mm carry 341.5 kN/m.
    const light = hung(340, CREDIT);
    expect(inRole(light, "mesh").filter(({ ends }) => ends[0] === "loop")).toHaveLength(20);
    expect(tieBars(light).filter(({ members }) => members.length === 0)).toEqual([]);
    expect(recordsOf(light, "suspension")[0].utilisation).toBeCloseTo(340 / 341.5, 2);
  });

  it("gets stirrups along its whole length", () => {
    const detailing = hung(300);
    const feet = tieBars(detailing)
      .filter(({ ends }) => ends[0] === "loop")
      .map(({ path }) => path[0]);
    expect(failing(detailing)).toEqual([]);
    expect(feet[0][0]).toBeLessThan(1150);
    expect(feet.at(-1)[0]).toBeGreaterThan(4850);
    expect(Math.max(...feet.map(([, y]) => y))).toBeLessThan(40);
  });

  it("fails where no bar is thin enough to be a stirrup", () => {
    expect(failing(hung(341, { ...CREDIT, ...only(20) }))).toEqual([]);
    expect(failing(hung(342, { ...CREDIT, ...only(20) }))).toEqual(["suspension"]);
  });
});

describe("trim bars", () => {
  const opened = (truss, changes) =>
    inRole(detail(wall({ openings: [rect(2500, 700, 1000, 600)], ...changes }), truss), "trim");

  it("frame an opening, but for the side where a tie runs", () => {
    expect(opened(BARE)).toHaveLength(4);
    expect(opened(chord(100, 1000, 630))).toHaveLength(3);
    expect(opened(BARE, { detailing: { trim: false } })).toEqual([]);
  });
});
