import { expect, test } from "vitest";
import { fieldFit } from "../../src/design/fit.js";
import { analyseElastic } from "../../src/field/elasticity/analyse.js";
import { guideOf } from "../../src/field/tension/guide.js";
import { tieSupply } from "../../src/field/tension/supply.js";
import { caseProblem } from "../support/cases.js";

// Slender, and in pure bending between its loads: M = 100 kN × 2 m.
const problem = caseProblem("plain-beam", {
  outline: { rect: { x: 0, y: 0, width: 8400, height: 1000 } },
  supports: [
    { name: "A", type: "pin", at: [200, 0], width: 400 },
    { name: "B", type: "roller", at: [8200, 0], width: 400 },
  ],
  loads: [2200, 6200].map((x, i) => ({ name: `P${i}`, at: [x, 1000], width: 300, force: [0, -100] })),
});
const guide = guideOf(problem, analyseElastic(problem));

const chords = (tieLevel) => ({
  nodes: [
    [200, tieLevel],
    [8200, tieLevel],
    [200, 950],
    [8200, 950],
  ].map(([x, y], i) => ({ id: `N${i}`, x, y })),
  bars: [
    {
      count: 2,
      area: 314,
      path: [
        [200, tieLevel],
        [8200, tieLevel],
      ],
    },
  ],
  members: [
    { id: "T", from: "N0", to: "N1", forces: { design: 230 } },
    { id: "S", from: "N2", to: "N3", forces: { design: -230 } },
  ],
});

test("the main zone of a beam carries beam theory's tension, M/(2h/3), near the soffit", () => {
  const [zone] = guide.zones.toSorted((a, b) => b.weight - a.weight);
  expect(zone.main).toBe(true);
  expect(zone.force / 300).toBeGreaterThan(0.88);
  expect(zone.force / 300).toBeLessThan(1.03);
  expect(zone.centre[1]).toBeLessThan(250);
  expect(Math.abs(zone.direction[0])).toBeGreaterThan(0.99);
});

test("a tie at the soffit fits the field, and the same tie at mid-height leaves a named zone bare", () => {
  const [low, high] = [80, 550].map((level) => fieldFit(problem, guide, chords(level)));
  expect(low.fits).toBe(true);
  expect(low.strutAlignment).toBeGreaterThan(0.9);
  expect(high.fits).toBe(false);
  expect(high.score).toBeLessThan(low.score - 0.3);
  expect(high.bareZones[0].name).toMatch(/kN of horizontal tension at/);
});

test("bars cover a zone where the truss has no tie, and only the truss's own score shows that", () => {
  const [tied, barred] = [chords(80), { ...chords(550), bars: chords(80).bars }].map((design) =>
    fieldFit(problem, guide, design),
  );
  expect(barred.fits).toBe(true);
  expect(barred.tieCover).toBe(tied.tieCover);
  expect(barred.trussScore).toBeLessThan(tied.trussScore - 0.3);
});

test("ties in line count as one, and a tie across a zone counts for nothing", () => {
  const zone = { centre: [0, 0], direction: [1, 0], halfLength: 100, halfWidth: 20, fade: 10 };
  expect(tieSupply(zone, -500, 0, 30, 0) + tieSupply(zone, 30, 0, 500, 0)).toBeCloseTo(1);
  expect(tieSupply(zone, -500, 25, 500, 25)).toBeCloseTo(0.5);
  expect(tieSupply(zone, 0, -500, 0, 500)).toBe(0);
});
