import { describe, expect, it } from "vitest";
import { diagramOf, momentRange, reserveOf, squashLoad } from "../../../src/verify/classical/section/diagram.js";
import { designRules, nominalRules } from "../../../src/verify/classical/section/rules.js";
import { boundaryZone } from "../../../src/verify/classical/wall/boundary-zone.js";
import { interaction } from "../../../src/verify/classical/wall/interaction.js";
import { caseFile, caseProblem } from "../../support/cases.js";
import { applied, failing, near, run } from "./helpers.js";

const doorWall = (changes = {}) => caseProblem("door-wall", changes);

describe("end zones", () => {
  it("carry the published forces, and get steel for the tension", () => {
    const found = applied(run(boundaryZone, doorWall({ classical: { endZone: 700 } })));
    near(found.actions[0].axial, 1200);
    near(found.actions[0].moment, 1920);
    near(found.compression, 840);
    near(found.tension, 398);
    near(found.zones[0].tensionArea, 398_000 / (0.9 * 365));
    expect(failing(found)).toEqual([]);
  });

  it("are a fifth of the wall long, or stop at an opening", () => {
    expect(run(boundaryZone, doorWall({ openings: [] })).endZone).toBe(760);
    expect(run(boundaryZone, doorWall()).endZone).toBe(700);
  });

  it("put the tension at the windward end", () => {
    const loads = caseFile("door-wall").loads.slice(0, 4);
    const [left, right] = run(boundaryZone, doorWall({ loads, combinations: { c: { D: 1, WL: 1 } } })).zones;
    near(left.tension, 398);
    expect(right.tension).toBe(0);
  });

  it("fail where the steel does not fit", () =>
    expect(failing(run(boundaryZone, doorWall({ combinations: { c: { D: 1, WL: 6, WR: 0 } } })))).toContain(
      "steel-ratio",
    ));

  it("must fit in the wall", () =>
    expect(run(boundaryZone, doorWall({ classical: { endZone: 2000 } }))).toMatch(/do not fit/));
});

describe("the interaction diagram", () => {
  const problem = doorWall({ concrete: { fc: 28 }, steel: { fy: 400 } });
  const layers = [50, 450].map((depth) => ({ depth, area: 1000, fy: 400 }));
  const section = { width: 300, height: 500, layers };
  const block = 0.85 * 28;

  it("passes through pure tension, the balanced point and the squash load", () => {
    const diagram = diagramOf(section, nominalRules(problem));
    const a = 0.85 * 0.6 * 450;
    const axial = (block * (300 * a - 1000)) / 1e3;
    const moment = (block * 300 * a * (250 - a / 2) + (800 - block) * 1000 * 200) / 1e6;
    near(reserveOf(diagram, [0, -1]), 800, 1e-6);
    near(momentRange(diagram, axial)[1], moment);
    near(momentRange(diagram, axial)[0], -moment);
    near(reserveOf(diagram, [0, 1]), (0.8 * (block * 148_000 + 800_000)) / 1e3, 1e-6);
    expect(momentRange(diagram, -801)).toBeUndefined();
  });

  it.each([
    ["aci318-19", 0.9 * 400, block, 0.65 * 0.8 * (block * 149_000 + 400_000)],
    ["aashto-lrfd", 0.9 * 400, block, 0.75 * 0.8 * (block * 149_000 + 400_000)],
    ["ec2-2004", 400 / 1.15, 28 / 1.5, (28 / 1.5) * 149_000 + 400_000 / 1.15],
  ])("takes the factors of %s", (code, steel, concrete, squash) => {
    const rules = run(designRules, { ...problem, code });
    const beam = { ...section, layers: [layers[1]] };
    const a = (1000 * (code === "ec2-2004" ? steel : 400)) / (300 * concrete);
    near(reserveOf(diagramOf(beam, rules), [1, 0]), (1000 * steel * (450 - a / 2)) / 1e6, 0.002);
    near(squashLoad(beam, rules), squash / 1e3, 1e-6);
  });

  it("gives a wall with even steel the strength of Cardenas and Magura's formula", () => {
    const [action] = applied(run(interaction, doorWall({ mesh: { ratio: [0.003, 0.003] } }))).actions;
    const [steel, axial, gross] = [0.003 * 200 * 3800 * 365, 1200e3 / 0.9, 25 * 200 * 3800];
    const depth = (steel + axial) / (2 * steel + 0.85 * 0.85 * gross);
    near(action.momentStrength, (0.9 * 0.5 * 3800 * (steel + axial) * (1 - depth)) / 1e6, 0.03);
  });

  const gale = { combinations: { c: { D: 1, WL: 2.5, WR: 0 } } };

  it("sizes the end steel that just takes the loads to the curve", () => {
    const { endArea, loadFactor } = applied(run(interaction, doorWall(gale)));
    expect(loadFactor).toBeGreaterThanOrEqual(1);
    const given = (area) =>
      [350, 3450].map((x) => ({
        path: [
          [x, 40],
          [x, 8960],
        ],
        area,
      }));
    near(run(interaction, doorWall({ ...gale, reinforcement: given(endArea) })).loadFactor, 1, 0.02);
    expect(failing(run(interaction, doorWall({ ...gale, reinforcement: given(endArea / 2) })))).toEqual([
      "interaction",
    ]);
  });

  it("knows which end the given bars are at", () => {
    const factor = (x) =>
      run(
        interaction,
        doorWall({
          ...gale,
          reinforcement: [
            {
              path: [
                [x, 40],
                [x, 8960],
              ],
              area: 3000,
            },
          ],
        }),
      ).loadFactor;
    expect(factor(350)).toBeGreaterThan(1);
    expect(factor(3450)).toBeLessThan(1);
  });
});

it.each([boundaryZone, interaction])("%o takes no beam for a wall", (method) =>
  expect(run(method, caseProblem("plain-beam"))).toMatch(/no shear wall/),
);
