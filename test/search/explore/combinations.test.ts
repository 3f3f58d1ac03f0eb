import { describe, expect, test } from "vitest";
import { extendedTo, governingOthers, inAllCombinations } from "../../../src/search/explore/governing.js";
import { firstCombinations, withCombinations } from "../../../src/search/space/some-combinations.js";
import { BALANCED, BARE, beamSpace, imbalanceIn, imbalanceOf, membersIn } from "../../support/layouts.js";
import { pin } from "../../support/members.js";

/** The plain beam with 200 kN at x = 1400 and at 3000, each with its own factor in every combination. */
const spaceOn = (type, factors) =>
  beamSpace({
    supports: [pin("A", [200, 0], { width: 400 }), pin("B", [4200, 0], { width: 400, type })],
    loads: [1400, 3000].map((x, i) => ({ name: "LR"[i], case: "LR"[i], at: [x, 2000], width: 400, force: [0, -200] })),
    combinations: Object.fromEntries(factors.map(([L, R], k) => [`c${k}`, { L, R }])),
  });
/** On two pins, the beam is its own mirror image. */
const spaceFor = (...factors) => spaceOn("pin", factors);

describe("a space of some combinations", () => {
  const space = spaceFor([1, 1], [1, 0.5], [0.5, 1]);

  test("has their loads, in the order asked for, on the same anchors", () => {
    const { combinationCount, lumpings } = withCombinations(space, [2, 0]);
    expect(combinationCount).toBe(2);
    expect(lumpings[0].loads.map(({ totals }) => totals.map(([, y]) => y))).toEqual([
      [-100, -200],
      [-200, -200],
    ]);
    expect(lumpings[0].anchors).toBe(space.lumpings[0].anchors);
  });

  test("is symmetric only with the mirror image of each", () => {
    expect(withCombinations(space, [1, 2]).symmetry).toEqual({ axis: 2200, combinations: [1, 0] });
    expect(withCombinations(space, [0]).symmetry).toEqual({ axis: 2200, combinations: [0] });
    expect(withCombinations(space, [0, 1]).symmetry).toBeUndefined();
  });
});

describe("the first combinations", () => {
  test("are all of a few", () => {
    expect(firstCombinations(spaceFor([1, 1], [1, 0.5]))).toEqual([0, 1]);
  });

  test("are the heaviest, and those least like it and each other", () => {
    expect(firstCombinations(spaceFor([1.4, 1.5], [1.5, 1.5], [1.5, 0.1], [1.4, 0.2], [0.3, 1.5]))).toEqual([1, 2, 4]);
  });

  test("come with their mirror images", () => {
    expect(firstCombinations(spaceFor([2, 1], [1, 2], [1, 1], [0.1, 0.3], [0.3, 0.1]))).toEqual([0, 1, 3, 4]);
  });
});

describe("a truss found for one combination", () => {
  // Nodes: supports A and B, loads L and R. The lever arm is 1600, and the shear spans are 1200.
  const points = Float64Array.of(200, 200, 4200, 200, 1400, 1800, 3000, 1800);
  const space = spaceOn("roller", [
    [1, 0.5],
    [0.5, 0.25],
    [2, 1],
    [0.5, 1],
  ]);
  const long = Math.hypot(2800, 1600);
  // The reactions are 170 and 130, so the middle panel has a shear of 30, which the strut from L to B takes.
  const tie = (170 * 1200) / 1600;
  const forces = Float64Array.of(
    tie,
    (-170 * 2000) / 1600,
    (-100 * 2000) / 1600,
    (-100 * 1200) / 1600,
    (-30 * long) / 1600,
  );
  const layout = {
    split: false,
    points,
    cuts: [-1, -1, -1, -1],
    ends: Int32Array.of(0, 1, 0, 2, 1, 3, 2, 3, 1, 2),
    forces: [forces],
  };
  const searched = { layout, combinations: [0] };

  test("carries its multiples in proportion, and not the opposite shear", () => {
    const all = inAllCombinations(space, BARE, searched);
    expect(all.forces[0]).toEqual(forces);
    expect([...all.forces[1]]).toEqual([...forces].map((force) => expect.closeTo(force / 2)));
    expect([...all.forces[2]]).toEqual([...forces].map((force) => expect.closeTo(force * 2)));
    expect(imbalanceIn(space, all, 2)).toBeLessThan(BALANCED);
    expect(imbalanceIn(space, all, 3)).toBeGreaterThan(10);
  });

  test("fails in the combination that reverses its shear, and needs more bars for a heavier one", () => {
    expect(governingOthers(space, BARE, searched)).toEqual({ failing: [3], heavy: [2] });
  });

  test("gains the other diagonal for the opposite shear, which the first combination does not use", () => {
    const extended = extendedTo(space, BARE, searched, [0, 3]);
    expect(imbalanceOf(withCombinations(space, [0, 3]), extended)).toBeLessThan(BALANCED);
    const diagonal = membersIn(extended).find(({ ends }) => String(ends) === "200,200,3000,1800");
    expect(diagonal.forces).toEqual([expect.closeTo(0), expect.closeTo((-30 * long) / 1600)]);
    expect(governingOthers(space, BARE, { layout: extended, combinations: [0, 3] }).failing).toEqual([]);
  });
});
