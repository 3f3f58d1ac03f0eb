import { describe, expect, it } from "vitest";
import { bendRecord } from "../../../src/design/detail/records.js";
import { tieAxisDistance } from "../../../src/design/detail/tie-room.js";
import { passes } from "../../../src/design/truss/check-record.js";
import { clearanceAt } from "../../../src/math/geometry/region.js";
import { seededRandom, sum } from "../../../src/math/geometry/scalar.js";
import { add } from "../../../src/math/geometry/vector.js";
import { CODE_IDS } from "../../../src/problem/types.js";
import { codeFor } from "../../../src/rules/codes/index.js";
import { rect } from "../../support/members.js";
import { chord, detail, failing, only, recordsOf, tieBars, trussOf, wall } from "./trusses.js";

const spanOf = ({ path }) => [path[0][0], path.at(-1)[0]].sort((a, b) => a - b);
const areaAt = (bars, x) => sum(bars, (bar) => (spanOf(bar)[0] < x && x < spanOf(bar)[1] ? bar.count * bar.area : 0));

describe("bars of a tie", () => {
  it("gives the fewest bars that carry the force", () => {
    // A Ø20 carries 314.2·434.8 = 136.6 kN.
    expect(detail(wall(only(20)), chord(409)).ties[0].description).toBe("3Ø20");
    expect(detail(wall(only(20)), chord(411)).ties[0].area).toBeCloseTo(4 * 314.16, 1);
  });

  it("uses US bars at their tabulated areas", () => {
    const [tie] = detail(wall({ steel: { fy: 420, diameters: ["#5"] }, code: "aci318-19" }), chord(180)).ties;
    expect(tie.description).toBe("3#5");
    expect(tie.area).toBeCloseTo(3 * 0.31 * 25.4 ** 2);
  });

  it("runs bars through ties in line, and stops the extra ones a development length past their nodes", () => {
    const nodes = { A: [700, 100], B: [2500, 100], C: [3500, 100], D: [5300, 100] };
    const truss = trussOf(nodes, [
      ["T1", "A", "B", 150],
      ["T2", "C", "B", 340],
      ["T3", "C", "D", 150],
    ]);
    const [through, extra] = tieBars(detail(wall(only(16)), truss));
    expect(through.members).toHaveLength(3);
    expect(extra).toMatchObject({ members: ["T2"], count: 2 });
    // At the least, 0.7·Ø·σsd/(4·fbd) = 0.7·16·423/(4·3.04).
    expect(2500 - spanOf(extra)[0]).toBeGreaterThan(389);
    expect(spanOf(extra)[0] + spanOf(extra)[1]).toBeCloseTo(6000);
  });

  it("gives a light tie bars of its own where the layers of the heavy one in line with it would lose their cover", () => {
    const nodes = { A: [700, 200], B: [2500, 200], C: [5300, 200] };
    const problem = wall({ ...only(16), openings: [rect(4000, 250, 500, 500)] });
    const detailing = detail(
      problem,
      trussOf(nodes, [
        ["T1", "A", "B", 800],
        ["T2", "B", "C", 100],
      ]),
    );
    expect(failing(detailing)).toEqual([]);
    expect(detailing.ties[1].description).toBe("2Ø16");
  });

  it("bends bars round a corner on the mandrel of EN 1992-1-1 Eq. (8.1)", () => {
    const nodes = { A: [100, 100], B: [4000, 100], C: [100, 1400] };
    const detailing = detail(
      wall(only(16)),
      trussOf(nodes, [
        ["T1", "A", "B", 160],
        ["T2", "A", "C", 160],
      ]),
    );
    expect(tieBars(detailing).map(({ path }) => path.length)).toEqual([3]);
    // Two bars in the corners, with their centres 48 mm from the sides: 80 000·(1/48 + 1/32)/20.
    const [bend] = recordsOf(detailing, "bend");
    expect(bend.demand).toBeCloseTo(208.3, 0);
    const within = (largest) => bendRecord({ tie: "T1", node: "A", required: { value: bend.demand }, largest });
    expect([within(209), within(208)].map(passes)).toEqual([true, false]);
  });

  it("does not bend bars where the arc has no room", () => {
    const nodes = { A: [1000, 1000], B: [4000, 1000], C: [1000, 1120] };
    const detailing = detail(
      wall(only(16)),
      trussOf(nodes, [
        ["T1", "A", "B", 160],
        ["T2", "A", "C", 160],
      ]),
    );
    expect(recordsOf(detailing, "bend")).toEqual([]);
  });

  it("spreads a hanger as stirrups that enclose the chord, with corner bars at the top", () => {
    const nodes = { A: [800, 60], B: [3000, 60], C: [5200, 60], U: [3000, 1900] };
    const truss = trussOf(nodes, [
      ["T1", "A", "B", 200],
      ["T2", "B", "C", 200],
      ["H", "B", "U", 400],
    ]);
    const detailing = detail(wall(), truss);
    const stirrups = tieBars(detailing).filter(({ members }) => members.includes("H"));
    expect(failing(detailing)).toEqual([]);
    expect(detailing.ties[2].width).toBeGreaterThan(100);
    expect(sum(stirrups, ({ path, count }) => count * (path[0][0] - 3000))).toBeCloseTo(0);
    for (const { ends, path } of stirrups) {
      expect(ends).toEqual(["loop", "loop"]);
      expect(Math.min(path[0][1], path[1][1])).toBeLessThan(50);
    }
    expect(detailing.bars.filter(({ role }) => role === "trim").map(({ path }) => path[0][1] > 1900)).toEqual([true]);
  });
});

describe("placing", () => {
  it("checks the cover", () => {
    expect(failing(detail(wall(only(16)), chord(100, 1000, 38)))).toEqual([]);
    const thin = detail(wall(only(16)), chord(100, 1000, 37.5));
    expect(failing(thin)).toContain("cover");
    expect(recordsOf(thin, "cover")[0].remedy).toContain("further from the face");
  });

  it("checks that a row fits the thickness", () => {
    // 2·(30 + 10) + 32.
    expect(failing(detail(wall({ ...only(32), thickness: 112 }), chord(50)))).toEqual([]);
    expect(failing(detail(wall({ ...only(32), thickness: 111 }), chord(50)))).toEqual(["bar-spacing"]);
  });

  it("checks that crossing bars can pass each other", () => {
    const nodes = { A: [1500, 1000], B: [4500, 1000], C: [2000, 700], D: [4000, 1300] };
    const crossed = (thickness) =>
      detail(
        wall({ ...only(20), thickness }),
        trussOf(nodes, [
          ["T1", "A", "B", 100],
          ["T2", "C", "D", 100],
        ]),
      );
    // 2·(30 + 10) + 2·20.
    expect(failing(crossed(120))).toEqual([]);
    expect(failing(crossed(119))).toEqual(["bar-crossing"]);
  });

  it("fails, without throwing, a tie that is far too heavy or lies outside the concrete", () => {
    for (const truss of [chord(1e6), chord(100, 1000, -300), chord(100, -500)]) {
      const detailing = detail(wall(), truss);
      expect(failing(detailing)).not.toEqual([]);
      expect(JSON.stringify(detailing)).not.toContain("null");
    }
  });
});

describe.each(CODE_IDS)("tieAxisDistance in %s", (id) => {
  it("grows with the force, and always leaves room for anchored bars centred on the axis", () => {
    const random = seededRandom(CODE_IDS.indexOf(id) + 1);
    for (let i = 0; i < 8; i++) {
      const thickness = 180 + 40 * Math.floor(8 * random());
      const problem = wall({ code: id, thickness, mesh: undefined, steel: { fy: 420 } });
      const code = codeFor(problem);
      const force = 5 + 4 * thickness * random() ** 2;
      const y = tieAxisDistance(problem, code, force);
      expect(tieAxisDistance(problem, code, 1.3 * force)).toBeGreaterThanOrEqual(y);

      const detailing = detail(problem, chord(force, 500 + 500 * random(), y));
      const bars = tieBars(detailing);
      expect(failing(detailing)).toEqual([]);
      expect(areaAt(bars, 3000)).toBeCloseTo(detailing.ties[0].area);
      expect(areaAt(bars, 3000) * code.steelStress.value).toBeGreaterThanOrEqual(1000 * force);
      expect(sum(bars, ({ path, count }) => count * (path[0][1] - y))).toBeCloseTo(0);
      for (const { path, tails, diameter } of bars)
        for (const point of [...path, ...(tails ?? []).map((tail, k) => add(path[k], tail))])
          expect(clearanceAt(problem.region, point) - diameter / 2).toBeGreaterThan(29.8);
    }
  });
});
