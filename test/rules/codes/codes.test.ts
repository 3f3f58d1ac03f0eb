import { describe, expect, test } from "vitest";
import { CODE_IDS } from "../../../src/problem/types.js";
import { codeFor } from "../../../src/rules/codes/index.js";
import { caseProblem } from "../../support/cases.js";

/** 300 mm thick and 2000 mm deep, with 40 mm cover. */
const code = (id, fc = 30, fy = 420, changes = {}, options = {}) =>
  codeFor({ ...caseProblem("plain-beam", { code: id, concrete: { fc }, steel: { fy } }), ...changes }, options);
const strut = (changes = {}) => ({ kind: "interior", inclination: 45, mesh: grid(0.003), ...changes });
const grid = (horizontal, vertical = horizontal, spacing = 200) => ({ ratio: [horizontal, vertical], spacing });
const bar = (diameter) => ({ label: `Ø${diameter}`, diameter, area: (Math.PI * diameter ** 2) / 4 });

describe("published figures", () => {
  const beam = code("aci318-11", 11.5, 280);
  const wall = code("aci318-19", 25, 365);

  test.each([
    [0, 176],
    [1, 140.8],
  ])("a 200 × 120 plate on the tested beam, with %i ties, bears %f kN", (ties, force) => {
    expect((beam.nodeStress(ties, "bearing").value * 200 * 120) / 1000).toBeCloseTo(force, 0);
  });

  test.each([
    [beam, 16.51, 78.6],
    [beam, 28.52, 135.8],
    [beam, 44.37, 211.3],
    [beam, 51.06, 243.1],
    [wall, 694, 2535],
    [wall, 300, 1096],
    [wall, 250, 913],
    [wall, 82, 300],
  ])("tie %#", (edition, force, area) => {
    expect((1000 * force) / edition.steelStress.value / area).toBeCloseTo(1, 2);
  });

  // The source's widths follow from a thickness of 112 mm, not the 120 mm that it states.
  test.each([
    [52.34, 63.7],
    [26.61, 32.4],
    [8.43, 10.3],
    [47.3, 57.6],
  ])("a prismatic strut of %f kN in the tested beam is %f mm wide", (force, width) => {
    expect((1000 * force) / (112 * beam.strutStress(strut({ kind: "boundary" })).value)).toBeCloseTo(width, 1);
  });

  test.each([
    [1144, 450],
    [966, 380],
    [757, 300],
    [150, 60],
  ])("a strut of %f kN in the wall, at β = 0.8, is %f mm wide to the next 10 mm", (force, width) => {
    expect(10 * Math.ceil((100 * force) / (200 * wall.nodeStress(1, "strut").value))).toBe(width);
  });

  test("the German annex gives the wall beam 17.0 MPa at a node, fyd = 435 and 187.5 mm²/m a face", () => {
    const german = codeFor(caseProblem("storey-wall"));
    expect(german.nodeStress(1, "strut").value).toBeCloseTo(17, 6);
    expect(german.steelStress.value).toBeCloseTo(435, 0);
    expect((german.minimumMesh({ thickness: 250, effectiveDepth: 2700 }).ratio[0] * 250 * 1000) / 2).toBeCloseTo(
      187.5,
      6,
    );
  });
});

describe("strength, by hand for fc = 30", () => {
  const aci = 0.75 * 0.85 * 30;
  test.each([
    ["aci318-11", { kind: "boundary" }, aci],
    ["aci318-11", { mesh: grid(0.00213) }, 0.75 * aci],
    ["aci318-11", { mesh: grid(0.00211) }, 0.6 * aci],
    ["aci318-14", { mesh: grid(0.01, 0), inclination: 41 }, 0.75 * aci],
    ["aci318-14", { mesh: grid(0.01, 0), inclination: 39 }, 0.6 * aci],
    ["aci318-14", { kind: "tension-zone" }, 0.4 * aci],
    ["aci318-19", { mesh: grid(0.0025) }, 0.75 * aci],
    ["aci318-19", { mesh: grid(0.0024) }, 0.4 * aci],
    ["aci318-19", { mesh: grid(0.003, 0.003, 310) }, 0.4 * aci],
    ["aci318-19", { mesh: grid(0, 0.0051) }, 0.75 * aci],
    ["aci318-19", { mesh: grid(0, 0.0049) }, 0.4 * aci],
    ["aci318-19", { confinement: 2.5 }, 2 * 0.75 * aci],
    ["aci318-14", { confinement: 2.5 }, 0.75 * aci],
    ["ec2-2004", { kind: "boundary" }, 20],
    ["ec2-2004", {}, 10.56],
    ["ec2-2004-de", {}, 12.75],
    ["ec2-2004-de", { kind: "tension-zone" }, 10.2],
    ["ec2-2023", { tieAngle: 29 }, 6.8],
    ["ec2-2023", { tieAngle: 30 }, 9.35],
    ["ec2-2023", { tieAngle: 45 }, 11.9],
    ["ec2-2023", { tieAngle: 60 }, 14.45],
    ["ec2-2023", { kind: "boundary" }, 17],
    ["aashto-lrfd", {}, 13.281],
    ["aashto-lrfd", { mesh: grid(0.0029) }, 9.45],
    ["aashto-1998", { tieAngle: 45, tieStrain: 0.002 }, 21 / 1.82],
    ["aashto-1998", {}, 17.85],
  ])("%s strut %j", (id, changes, stress) => {
    expect(code(id).strutStress(strut(changes)).value).toBeCloseTo(stress, 2);
  });

  test.each([
    ["aci318-19", "bearing", [19.125, 15.3, 11.475]],
    ["ec2-2004", "back", [17.6, 14.96, 13.2]],
    ["ec2-2004-de", "strut", [18.7, 12.75, 12.75]],
    ["ec2-2023", "bearing", [17, 11.9, 11.9]],
    ["aashto-lrfd", "bearing", [17.85, 14.7, 13.281]],
    ["aashto-lrfd", "strut", [13.281, 13.281, 13.281]],
    ["aashto-1998", "strut", [17.85, 15.75, 13.65]],
  ])("%s %s faces", (id, face, stresses) => {
    stresses.forEach((stress, ties) => expect(code(id).nodeStress(ties, face).value).toBeCloseTo(stress, 2));
  });

  test.each([
    ["aci318-11", true, 0.75 * 1520],
    ["aci318-11", false, 0.75 * 1170],
    ["aci318-19", true, 0.9 * 1100 + 0.75 * 420],
    ["ec2-2004", true, 1670 / 1.15],
    ["ec2-2004", false, 1200],
    ["aashto-lrfd", true, 0.9 * 1520],
  ])("%s tendon, bonded: %s", (id, bonded, stress) => {
    expect(code(id).tendonStress({ area: 100, fpy: 1670, fse: 1100, bonded }).value).toBeCloseTo(stress, 6);
  });

  test("the sum rule of ACI 318-11 stops above 6000 psi", () => {
    expect(code("aci318-11", 42).strutStress(strut()).value).toBeCloseTo(0.75 * 0.85 * 0.6 * 42, 6);
  });

  test("national parameters replace those of the edition", () => {
    const national = { alphaCC: 0.85, k2: 0.7, gammaS: 1.1 };
    const british = code("ec2-2004", 30, 500, { national });
    expect(british.nodeStress(1, "back").value).toBeCloseTo(0.7 * 0.88 * 17, 6);
    expect(british.steelStress.value).toBeCloseTo(500 / 1.1, 6);
  });

  test.each(CODE_IDS)("%s with measured strengths has no safety factors", (id) => {
    const measured = code(id, 30, 600, {}, { mean: true });
    expect(measured.steelStress.value).toBe(600);
    expect(measured.nodeStress(0, "bearing").value).toBeGreaterThanOrEqual(0.85 * 30 - 1e-9);
  });
});

describe("development of a Ø20 bar at its design stress, by hand for fc = 30 and fy = 500", () => {
  const context = (edition, changes) => {
    const stress = edition.steelStress.value;
    return { bar: bar(20), stress, sideCover: 40, edgeCover: 40, clearSpacing: 80, topBar: false, ...changes };
  };
  test.each([
    ["aci318-11", "straight", {}, 663.9],
    ["aci318-11", "straight", { topBar: true }, 863.1],
    ["aci318-14", "hook", {}, 438.2],
    ["aci318-14", "hook", { sideCover: 65, endCover: 50 }, 306.7],
    ["aci318-14", "hook", { sideCover: 65, edgeCover: 50 }, 438.2],
    ["aci318-14", "hook", { edgeCover: 70, enclosed: 0.5 }, 350.5],
    ["aci318-14", "hook", { enclosed: 0.5 }, 438.2],
    ["aci318-19", "hook", { enclosed: 0.4 }, 393.1],
    ["aci318-25", "straight", {}, 763.5],
    ["aci318-25", "hook", {}, 438.9],
    ["aci318-25", "hook", { sideCover: 65, endCover: 50, enclosed: 0.5 }, 245.8],
    ["aci318-25", "hook", { bar: bar(32) }, 807.5],
    ["aci318-25", "head", {}, 380.6],
    ["aci318-14", "head", {}, undefined],
    ["aci318-19", "straight", {}, 763.5],
    ["aci318-19", "hook", {}, 628.9],
    ["aci318-19", "head", {}, 466.6],
    ["aci318-19", "head", { sideCover: 39 }, undefined],
    ["ec2-2004", "straight", { sideCover: 20 }, 714.8],
    ["ec2-2004", "straight", {}, 607.6],
    ["ec2-2004", "hook", { sideCover: 61, clearSpacing: 200 }, 496.6],
    ["ec2-2004-de", "straight", { topBar: true }, 1021.2],
    ["ec2-2023", "straight", {}, 790.0],
    ["ec2-2023", "hook", {}, 490.0],
    ["aashto-lrfd", "straight", {}, 667.5],
    ["aashto-lrfd", "hook", {}, 440.0],
    ["aashto-1998", "straight", {}, 600],
    ["aashto-1998", "hook", {}, 434.7],
  ])("%s %s %j", (id, type, changes, length) => {
    const edition = code(id, 30, 500);
    const found = edition.developmentLength(type, context(edition, changes))?.value;
    if (length === undefined) expect(found).toBeUndefined();
    else expect(found).toBeCloseTo(length, 0);
  });
});

test("crack width by EN 1992-1-1 7.3.4", () => {
  // sr = 3.4·40 + 0.34·20/0.02 = 476; Δε = (250 − 0.4·2.896/0.02·(1 + 6.09·0.02))/200000
  const width = code("ec2-2004").crackWidth({ stress: 250, diameter: 20, ratio: 0.02 });
  expect(width.value).toBeCloseTo(0.4403, 3);
});

test.each([
  ["aci318-11", 11.5, 420, "1.1.1"],
  ["aci318-19", 30, 600, "20.2.2.4"],
  ["ec2-2004", 30, 280, "3.2.2"],
  ["ec2-2004-de", 95, 500, "3.1.2"],
  ["ec2-2023", 110, 500, "5.1.3"],
  ["aashto-lrfd", 30, 600, "5.8.2.1"],
  ["aashto-1998", 80, 420, "5.4.2.1"],
])("%s warns of fc = %f or fy = %f by clause %s", (id, fc, fy, clause) => {
  expect(code(id, fc, fy).warnings.join()).toContain(clause);
  expect(code(id).warnings).toEqual([]);
});

test("ACI 318-25 keeps planes of mesh within 600 mm, and bends bars more tightly than 318-19", () => {
  const layers = (id, thickness) => code(id).minimumMesh({ thickness, effectiveDepth: 1800 }).layers;
  expect([layers("aci318-25", 650), layers("aci318-25", 700), layers("aci318-19", 1400)]).toEqual([2, 3, 2]);
  const bend = { bar: bar(25), sideCover: 40, area: 2000, thickness: 300 };
  expect(code("aci318-25").curvedBarMandrel(bend).value).toBeCloseTo((4 * 2000 * 420) / (300 * 30), 6);
  expect(code("aci318-19").curvedBarMandrel(bend).value).toBeCloseTo((1.25 * 4 * 2000 * 420) / (300 * 30), 6);
});
