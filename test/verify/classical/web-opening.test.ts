import { describe, expect, it } from "vitest";
import { loadProblem } from "../../../src/node/host/load-problem.js";
import { collapseOf } from "../../../src/verify/classical/web-opening/hinges.js";
import { webOpening } from "../../../src/verify/classical/web-opening/web-opening.js";
import { caseProblem } from "../../support/cases.js";
import { applied, failing, near, rect, run } from "./helpers.js";

// The beam is 300 × 900 over 4700, with f′c = 35 and fy = 420, and its bars lie 50 from the faces.
const beam = (changes = {}) => applied(run(webOpening, caseProblem("duct-beam", changes)));
const [left, right] = [(320 * 2550) / 4700, (320 * 2150) / 4700];
const concrete = (depth) => (Math.sqrt(35) * 300 * depth) / 6000;
const found = beam();

it.each([
  ["small", { circle: { x: 900, y: 450, diameter: 350 } }],
  ["large", { circle: { x: 900, y: 450, diameter: 370 } }],
  ["small", rect(800, 300, 300, 300)],
  ["large", rect(800, 350, 400, 200)],
])("calls an opening %s: %j", (size, opening) => expect(beam({ openings: [opening] }).openings[0].size).toBe(size));

describe("a small opening", () => {
  const [{ beamType, frameType, diagonalBars }] = found.openings;

  it("has stirrups for beam-type failure", () => {
    near(beamType.concreteShear, concrete(850 - 300));
    near(beamType.stirrups, (1000 * (left / 0.75 - concrete(550))) / 420 / 2, 0.01);
    near(beamType.within, (800 - 300) / 2);
    near(diagonalBars, (1000 * left * Math.SQRT2) / (0.75 * 420));
  });

  it("has chords for frame-type failure", () => {
    const moment = left * 0.75;
    const a = 850 - Math.sqrt(850 ** 2 - (2e6 * moment) / (0.9 * 0.85 * 35 * 300));
    const axial = (1000 * moment) / (850 - a / 2);
    near(frameType[0].axial, axial);
    near(frameType[1].shear, left / 2);
    near(frameType[0].concreteShear, concrete(250) * (1 + axial / 90 / 14));
    const pulled = concrete(250) * (1 - (0.29 * axial) / 90);
    near(frameType[1].stirrups, (1e6 * (left / 2 / 0.75 - pulled)) / (420 * 250));
  });

  it("fails where it cuts into the stress block", () => {
    const loads = [{ name: "P", at: [2300, 900], width: 300, force: [0, -700] }];
    expect(failing(beam({ loads, openings: [rect(2500, 735, 100, 100)] }))).toContain("stress-block");
  });
});

describe("a large opening", () => {
  const [uneven] = beam({ openings: [rect(3300, 200, 700, 300)] }).openings;

  it("shares the shear in three ways, with end moments V·lo/2", () => {
    [1, 400 / 600, 64 / 72].forEach((share, i) => {
      near(uneven.splits[i].shear[0], share * right, 1e-6);
      near(uneven.splits[i].moment[0], share * right * 0.35, 1e-6);
    });
    near(uneven.chordDesign[0].axial, (right * 1200) / 600, 1e-6);
  });

  it("gives a chord in pure tension N/(φ·fy)", () =>
    near(uneven.splits[0].area[1], (2000 * right) / (0.9 * 420), 0.003));

  it("hands the tension chord what the compression chord cannot take", () => {
    const shallow = beam({ openings: [rect(3200, 300, 1200, 400)] });
    const [{ splits, collapse }] = shallow.openings;
    expect(splits[3].shear[1]).toBeGreaterThan(right / 2);
    near(splits[3].shear[0] + splits[3].shear[1], right, 1e-6);
    // The design is a lower bound, with φ = 0.9.
    expect(collapse.hinges).toBeGreaterThanOrEqual(1 / 0.9 - 0.005);
    expect(collapse.hinges).toBeLessThan(1.3);
  });

  it("has corner bars", () => {
    near(uneven.corners.diagonalsAlone, (2000 * right * Math.SQRT2) / (0.75 * 420), 1e-6);
    near(uneven.corners.stirrupsAlone, (1000 * right) / (0.75 * 420), 1e-6);
  });

  it("adds V·le³/(12·Ec·(It + Ib)) to the deflection", () => {
    const modulus = 4700 * Math.sqrt(35);
    const steel = ((200_000 / modulus) * found.openings[1].chordDesign[1].area) / 2;
    const x = (Math.sqrt(4 * steel ** 2 + 600 * steel * 320) - 2 * steel) / 300;
    const cracked = 100 * x ** 3 + steel * ((270 - x) ** 2 + (50 - x) ** 2);
    near(found.deflection.added, (1000 * right * 760 ** 3) / (12 * modulus * (25 * 320 ** 3 + cracked)));
  });

  it("fails with chords that are too shallow", () =>
    expect(failing(beam({ openings: [rect(3000, 110, 1400, 680)] }))).toContain("chord-shear"));

  // For chords with |M|/Mp + |N|/Np ≤ 1: λ·V·lo = 4·Mp·(1 − N/Np), and N = λ·M/z.
  it("collapses by four hinges as the closed form says, and at no more than the solid section", () => {
    const diamond = (moment, axial) => [
      [0, -axial],
      [moment, 0],
      [0, axial],
      [-moment, 0],
    ];
    const collapse = (solid) =>
      collapseOf({ z: 500 }, { ends: [70, 130] }, [diamond(40, 900), diamond(40, 900)], diamond(solid, 1));
    near(collapse(1000).loadFactor, 160 / (60 + (160 * 200) / 900), 1e-4);
    near(collapse(130).loadFactor, 1, 1e-9);
  });
});

describe("a post", () => {
  const between = (width) => beam({ openings: [rect(2700, 320, 500, 260), rect(3200 + width, 320, 500, 260)] });

  it("carries the change of the chord force, with no moment at mid-height", () => {
    const [post] = between(700).posts;
    near(post.shear, (-right * 1200) / 580, 1e-6);
    near(post.moment, post.shear * 0.13, 1e-6);
    expect(post.axial).toBeCloseTo(0, 6);
  });

  it("fails where it is narrow", () => expect(failing(between(400))).toEqual(["post-width", "post-shear"]));
});

describe("a cored hole", () => {
  const bottom = {
    path: [
      [40, 50],
      [4960, 50],
    ],
    area: 6000,
  };
  const stirrup = (x, from = 40, to = 860) => ({
    path: [
      [x, from],
      [x, to],
    ],
    area: 157,
  });
  const core = (reinforcement) => beam({ openings: [rect(800, 350, 200, 200)], reinforcement });

  it("leaves (d − do)/d of a beam without stirrups", () => near(core([bottom]).strengthLeft, 650 / 850, 1e-6));

  it("loses the stirrup that it cuts", () => {
    const one = 157 * 0.42;
    const { strengthLeft } = core([bottom, stirrup(650), stirrup(1150), stirrup(900, 40, 340), stirrup(900, 560, 860)]);
    near(strengthLeft, (concrete(650) + 2 * one) / (concrete(850) + 3 * one), 1e-6);
  });

  it("fails the given bars where they are too few, at a large opening too", () => {
    expect(failing(core([bottom]))).toEqual(["existing-shear"]);
    expect(
      failing(beam({ openings: [rect(3300, 320, 700, 260)], reinforcement: [{ ...bottom, area: 300 }] })),
    ).toContain("existing-bending");
  });

  it("leaves somewhat less than the 0.713 that Mansur measured", () => {
    const { strengthLeft } = run(webOpening, loadProblem("examples/classical/cored-beam.yaml"));
    const stirrups = (2 * Math.PI * 9 * 0.42) / 200;
    const shear = (d) => (Math.sqrt(30) * 200 * d) / 6000 + stirrups * (d - 50);
    near(strengthLeft, shear(300) / shear(450));
    near(strengthLeft, 0.713, 0.1);
  });
});

it.each([
  [/deep beam/, caseProblem("opening-beam")],
  [/no opening/, caseProblem("plain-beam")],
  [
    /one above the other/,
    caseProblem("duct-beam", { openings: [rect(900, 200, 200, 100), rect(1000, 500, 200, 100)] }),
  ],
  [/over support "A"/, caseProblem("duct-beam", { openings: [rect(200, 400, 200, 100)] })],
])("says why it does not apply: %s", (reason, problem) => expect(run(webOpening, problem)).toMatch(reason));
