import fc from "fast-check";
import { expect, test } from "vitest";
import { insideRegion, ringsOf, signedArea } from "../../src/math/geometry/region.js";
import { directionOf } from "../../src/math/geometry/segment.js";
import { along, distance, leftOf, lerp } from "../../src/math/geometry/vector.js";
import { factorOf } from "../../src/problem/loading.js";
import { inverseOf, movedPoint, movedSign, movedVector } from "../../src/problem/move.js";
import { problemFrom } from "../../src/problem/read.js";
import { standardPositionOf } from "../../src/problem/standard-position.js";
import { thicknessAt } from "../../src/problem/thickness.js";
import { copyOf, LOPSIDED } from "../support/copies.js";
import { randomMember } from "../support/random-member.js";

const offset = fc.double({ min: -1e6, max: 1e6, noNaN: true });
const changes = fc.record({ mirrored: fc.boolean(), shift: fc.tuple(offset, offset), seed: fc.nat() });
const RUNS = { numRuns: 40, seed: 1 };

/** The standard problem with factors in place of names. */
function numbersOf(file) {
  const { problem } = standardPositionOf(problemFrom(file));
  const factorsOf = (load) => problem.combinations.map((combination) => factorOf(combination, load.case));
  return {
    ...problem,
    supports: problem.supports.map((support) => ({ ...support, name: "" })),
    loads: problem.loads.map((load) => ({ ...load, name: "", case: factorsOf(load) })),
    combinations: problem.selfWeight && factorsOf(problem.selfWeight),
  };
}

test.each(Object.entries(LOPSIDED))("all copies of the %s have one standard position", (_, file) => {
  const original = numbersOf(file);
  fc.assert(
    fc.property(changes, (change) => void expect(numbersOf(copyOf(file, change))).toEqual(original)),
    RUNS,
  );
});

test("so have those of random members", () => {
  const same = (file, change) => void expect(numbersOf(copyOf(file, change))).toEqual(numbersOf(file));
  fc.assert(fc.property(fc.nat().map(randomMember), changes, same), RUNS);
});

test("a member that is not a copy has another", () => {
  const { wall } = LOPSIDED;
  const changed = wall.loads.map((load) => (load.name === "beam" ? { ...load, force: [-20, -120] } : load));
  expect(numbersOf({ ...wall, loads: changed })).not.toEqual(numbersOf(wall));
});

test("drawn models, with their tendons, and given bars play no part", () => {
  const tendon = { area: 600, fpy: 1600, fse: 1100, bonded: true };
  const nodes = { A: [200, 100], B: [3800, 100] };
  const models = [{ name: "tie", nodes, members: { T: { from: "A", to: "B", tendon } } }];
  const reinforcement = [{ path: Object.values(nodes), area: 600 }];
  expect(numbersOf({ ...LOPSIDED.twins, models, reinforcement })).toEqual(numbersOf(LOPSIDED.twins));
});

test.each(Object.entries(LOPSIDED))("the move back gives the user's %s", (_, file) => {
  const restores = (change) => {
    const given = problemFrom(copyOf(file, change));
    const { problem, back } = standardPositionOf(given);
    const corners = ringsOf(problem.region).flat();
    expect(corners).toHaveLength(ringsOf(given.region).flat().length);
    for (const corner of ringsOf(given.region).flat())
      expect(Math.min(...corners.map((own) => distance(movedPoint(back, own), corner)))).toBeLessThan(1e-3);
    expect(ringsOf(problem.region).map((ring) => signedArea(ring) > 0)).toEqual(
      ringsOf(given.region).map((_, i) => i === 0),
    );
    for (const source of [...given.supports, ...given.loads]) {
      const own = [...problem.supports, ...problem.loads].find(({ name }) => name === source.name);
      expect(distance(movedPoint(back, own.plate.centre), source.plate.centre)).toBeLessThan(1e-3);
      expect(distance(leftOf(own.plate.tangent), own.plate.inward)).toBe(0);
      expect(insideRegion(problem.region, along(own.plate.centre, own.plate.inward, 1))).toBe(true);
      expect(distance(movedVector(back, own.force ?? [0, 0]), source.force ?? [0, 0])).toBeLessThan(1e-5);
      expect(movedSign(back, own.moment ?? 0)).toBeCloseTo(source.moment ?? 0, 2);
    }
    for (const { segment, thick } of problem.steps ?? [])
      expect(thicknessAt(problem, along(lerp(...segment, 0.5), leftOf(directionOf(segment)), 1))).toBe(thick);
  };
  fc.assert(fc.property(changes, restores), { ...RUNS, numRuns: 10 });
});

test("a move and its inverse cancel", () => {
  const cancels = (move, point) => distance(movedPoint(inverseOf(move), movedPoint(move, point)), point) < 1e-9;
  fc.assert(fc.property(changes, fc.tuple(offset, offset), cancels), RUNS);
});
