import { describe, expect, test } from "vitest";
import { Frame } from "../../../src/search/relax/frame.js";
import { alignNodes } from "../../../src/search/relax/freedoms.js";
import { Relaxation } from "../../../src/search/relax/relax.js";
import { Statics } from "../../../src/search/relax/statics.js";
import { spaceOf } from "../../../src/search/space/space.js";
import { caseProblem } from "../../support/cases.js";

const GOAL = { ties: "orthogonal", aim: "bare", memberPrice: 0 };
const load = (x, force, width = 500) => ({ loads: [{ name: "P", at: [x, 2000], width, force: [0, -force] }] });

/** A frame in the plain beam (4400 × 2000 × 300, on supports at x = 200 and 4200), from its nodes and members. */
function frameOf(changes, places, members) {
  const space = spaceOf(caseProblem("plain-beam", changes), { zones: [], reactions: [] });
  const { anchors } = space.lumpings[0];
  const given = Object.keys(places);
  const names = anchors.map(({ base }) => given.find((name) => /[A-Z]/.test(name) && places[name][0] === base[0]));
  names.push(...given.filter((name) => !names.includes(name)));
  const frame = new Frame(space, GOAL, {
    split: false,
    points: Float64Array.from(names.flatMap((name) => places[name])),
    cuts: names.map((name) => (places[name][1] === 0 ? 0 : -1)),
    ends: Int32Array.from(Object.keys(members).flatMap((pair) => [...pair].map((name) => names.indexOf(name)))),
    forces: [Float64Array.from(Object.values(members))],
  });
  const at = (name) => [...frame.points.subarray(2 * names.indexOf(name)).subarray(0, 2)];
  const breached = () =>
    [...new Set(Relaxation.of(frame, 0.1, 0).score.breachedNodes.map((node) => names[node]))].sort();
  return { frame, at, breached };
}

const TRIANGLE = { AB: 1, AP: -1, BP: -1 };
const triangle = (changes, x, bottom, top) =>
  frameOf(changes, { A: [200, bottom], B: [4200, bottom], P: [x, top] }, TRIANGLE);
const near = (values) => values.map((value) => expect.closeTo(value, 6));

describe("statics", () => {
  test("a triangle has the forces of the method of joints, before and after its apex moves", () => {
    const { frame } = triangle(load(1200, 800), 1200, 200, 1700);
    const statics = new Statics(frame, 0);
    const apex = frame.points.indexOf(1700);
    for (const arm of [1500, 1000]) {
      frame.points[apex] = 200 + arm;
      frame.measure();
      expect(statics.refactor()).toBe(true);
      statics.settle();
      const expected = [600 * 1000, -600 * Math.hypot(1000, arm), -200 * Math.hypot(3000, arm)];
      expect([...frame.forces[0].subarray(0, 3)]).toEqual(near(expected.map((moment) => moment / arm)));
    }
    expect([statics.redundants, statics.openRows]).toEqual([[], []]);
  });

  test("a flattened triangle is singular", () => {
    const { frame } = triangle(load(1200, 800), 1200, 200, 1700);
    const statics = new Statics(frame, 0);
    frame.points[frame.points.indexOf(1700)] = 200;
    frame.measure();
    expect(statics.refactor()).toBe(false);
  });

  test("Maxwell's count gives the redundants and the mechanisms", () => {
    const places = { A: [200, 200], B: [4200, 200], P: [1200, 1700], n: [1500, 800] };
    const counts = (members) => {
      const { redundants, openRows } = new Statics(frameOf(load(1200, 800), places, members).frame, 0);
      return [redundants.length, openRows.length];
    };
    expect(counts({ ...TRIANGLE, An: 1, Bn: 1, Pn: 1 })).toEqual([1, 0]);
    expect(counts({ ...TRIANGLE, An: 1 })).toEqual([0, 1]);
  });
});

describe("aligning nodes", () => {
  const skewed = () =>
    frameOf(load(1200, 800), { A: [200, 150], B: [4200, 250], P: [1200, 1700] }, { ...TRIANGLE, AB: 400 });

  test("a nearly level tie is levelled by the least move, and its ends then move as one", () => {
    const { frame, at } = skewed();
    expect(alignNodes(frame, 0.1)).toHaveLength(2);
    expect([...at("A"), ...at("B"), ...at("P")]).toEqual(near([200, 200, 4200, 200, 1200, 1700]));
  });

  test("a tie that is more skew than the snap is left", () => {
    const { frame, at } = skewed();
    expect(alignNodes(frame, 0.01)).toHaveLength(3);
    expect(at("A")).toEqual(near([200, 150]));
  });
});

describe("limits", () => {
  test("a strut meets a tie at 25° or more (ACI 318-19 23.2.7)", () => {
    const beam = {
      outline: { rect: { x: 0, y: 0, width: 4400, height: 1300 } },
      loads: [{ ...load(2200, 500).loads[0], at: [2200, 1300] }],
    };
    const shallow = (degrees) => triangle(beam, 2200, 200, 200 + 2000 * Math.tan((degrees * Math.PI) / 180)).breached();
    expect(shallow(26)).toEqual([]);
    expect(shallow(24)).toEqual(expect.arrayContaining(["A", "B"]));
  });

  test("a plate carries φ·0.85·f'c on its area, at a node of struts alone", () => {
    // 0.75 · 0.85 · 30 · 100 · 300 = 574 kN.
    const under = (force) => triangle(load(2200, force, 100), 2200, 200, 1820).breached();
    expect(under(550)).toEqual([]);
    expect(under(600)).toEqual(["P"]);
  });

  test("a tie has its cover", () => {
    expect(triangle(load(2200, 100), 2200, 30, 1820).breached()).toEqual(["A", "B"]);
  });

  test("a strut has its width in a cut, centred on its node", () => {
    // Each strut has 750·√(1 + (2115/1800)²) = 1,157 kN, and so is over 1157/(0.75 · 0.85 · 30 · 0.3) = 202 mm wide.
    const wall = { ...load(2200, 1500), supports: [{ name: "base", type: "fixed", from: [0, 0], to: [4400, 0] }] };
    const feetAt = (x) =>
      frameOf(wall, { P: [2200, 1800], a: [x, 0], b: [4400 - x, 0] }, { Pa: -1, Pb: -1 }).breached();
    expect(feetAt(400)).toEqual([]);
    expect(feetAt(85)).toEqual(["a", "b"]);
  });
});

test("the steps deepen a triangle and keep it sound and in equilibrium", () => {
  const { frame, at } = triangle(load(2200, 1000), 2200, 190, 1810);
  const relaxation = Relaxation.of(frame, 0.1, 0.2);
  relaxation.improve(30, Infinity, 1e-7);
  expect(relaxation.score.breachedNodes).toEqual([]);
  expect(frame.forces[0][0]).toBeCloseTo((500 * 2000) / (at("P")[1] - at("A")[1]), 6);
  expect(frame.forces[0][0]).toBeLessThan(0.95 * ((500 * 2000) / 1620));
});
