import { describe, expect, test } from "vitest";
import { chooseForces, priceOutCrossings, priceOutSharpAngles } from "../../../src/search/explore/choose.js";
import { pairsOf } from "../../../src/search/explore/pairs.js";
import { BARE, beamSpace, nodesAt } from "../../support/layouts.js";
import { rect } from "../../support/members.js";

const [A, B, P] = [
  [200, 200],
  [4200, 200],
  [2200, 1800],
];
const loadAt = (x, force, more = {}) => ({ name: `P${x}`, at: [x, 2000], width: 500, force: [0, -force], ...more });
const nameOf = ({ from, to }) => `${from}${to}`;
const byName = (pairs) => Object.fromEntries(pairs.map((pair) => [nameOf(pair), pair]));
const pairsAt = (space, places, goal = BARE, snap = 1e-6) => pairsOf(space, goal, nodesAt(...places), snap);
const pulling = (pairs) => pairs.filter(({ mayPull }) => mayPull).map(nameOf);

describe("potential members", () => {
  const space = beamSpace();

  test("join every two nodes of a convex member, but not past a third", () => {
    const pairs = byName(pairsAt(space, [A, B, P, [1000, 200]]));
    expect(Object.keys(pairs).sort()).toEqual(["02", "03", "12", "13", "23"]);
    expect(pairs["23"]).toMatchObject({ length: 2000, ux: -0.6, uy: -0.8 });
  });

  test("do not cross an opening", () => {
    const holed = beamSpace({ openings: [rect(1000, 800, 400, 400)] });
    expect(pairsAt(holed, [A, B, P]).map(nameOf)).toEqual(["01", "12"]);
  });

  test("may pull only in the directions of the tie layout", () => {
    const places = [A, B, P, [1000, 1000]];
    expect(pulling(pairsAt(space, places))).toEqual(["01"]);
    expect(pulling(pairsAt(space, places, { ...BARE, ties: "diagonal" }))).toEqual(["01", "03"]);
    expect(pulling(pairsAt(space, places, { ...BARE, ties: "free" }))).toHaveLength(6);
  });

  test("may pull while a little skew, if they are to be squared up", () => {
    const places = [A, [4200, 600], P];
    expect(pulling(pairsAt(space, places, BARE, 0.09))).toEqual([]);
    expect(pulling(pairsAt(space, places, BARE, 0.1))).toEqual(["01"]);
  });

  test("may not pull through a zone to avoid", () => {
    const pairs = pairsAt(beamSpace({ search: { avoid: [rect(2000, 0, 400, 400)] } }), [A, B, P]);
    expect([pairs.length, pulling(pairs)]).toEqual([3, []]);
  });

  test("keep to those that are wanted", () => {
    const wanted = Uint8Array.of(0, 0, 1, 0, 0, 0, 0, 0, 0);
    expect(pairsOf(space, BARE, nodesAt(A, B, P), 0, wanted).map(nameOf)).toEqual(["02"]);
  });
});

function solved(space, places, keep = () => true) {
  const nodeSet = nodesAt(...places);
  const pairs = pairsAt(space, places).filter(keep);
  for (const pair of pairs) pair.strutPrice = 0.01 * pair.length;
  const order = space.problem.combinations.map((_, k) => k);
  const imbalance = chooseForces(space, nodeSet, pairs, { order, sharedPrice: 0.1 });
  return { nodeSet, pairs, imbalance, named: byName(pairs) };
}

describe("the layout programme", () => {
  test("gives a simple beam's tie M/z", () => {
    const { named, imbalance } = solved(beamSpace({ loads: [loadAt(1200, 800)] }), [A, B, [1200, 1800]]);
    expect(imbalance).toBeCloseTo(0);
    expect(named["01"].forces[0]).toBeCloseTo((600 * 1000) / 1600);
    expect(named["02"].forces[0]).toBeCloseTo((-600 * Math.hypot(1000, 1600)) / 1600);
    expect(named["12"].forces[0]).toBeCloseTo((-200 * Math.hypot(3000, 1600)) / 1600);
  });

  test("takes the direct struts, and not the stirrups that it is offered", () => {
    const stirrups = [1200, 3200].flatMap((x) => [200, 1800].map((y) => [x, y]));
    const { pairs } = solved(beamSpace({ loads: [loadAt(2200, 400)] }), [A, B, P, ...stirrups]);
    const work = pairs.reduce((sum, { forces, length }) => sum + Math.max(0, forces[0]) * length, 0);
    expect(work / 4000).toBeCloseTo((200 * 2000) / 1600);
  });

  test("balances each combination by itself", () => {
    const space = beamSpace({
      loads: [loadAt(2200, 400, { case: "G" })],
      combinations: { light: { G: 1 }, heavy: { G: 1.5 } },
    });
    expect(solved(space, [A, B, P]).named["01"].forces).toEqual([expect.closeTo(250), expect.closeTo(375)]);
  });

  test("reports the load that no member can carry", () => {
    expect(solved(beamSpace(), [A, B, P], ({ to }) => to !== 2).imbalance).toBeCloseTo(1500);
  });
});

describe("pricing out", () => {
  const space = beamSpace({ loads: [loadAt(2200, 100)] });
  const surcharged = (pairs) => pairs.filter(({ surcharges }) => surcharges[0] > 0).map(nameOf);
  const atAngle = (degrees) => solved(space, [A, B, [2200, 200 + 2000 * Math.tan((degrees * Math.PI) / 180)]]);

  test.each([
    [24, 0, ["02", "12"]],
    [27, 0, []],
    [24, 0.06, []],
  ])("a strut at %s° to a tie, against ACI's 25° with a slack of %s rad", (degrees, slack, expected) => {
    const { nodeSet, pairs } = atAngle(degrees);
    expect(priceOutSharpAngles(space, nodeSet, pairs, slack)).toEqual(expected.length > 0 ? [0] : []);
    expect(surcharged(pairs)).toEqual(expected);
  });

  test.each([
    ["the lighter of two struts that cross", [-50, -20], ["13"]],
    ["the same, the other way round", [-20, -50], ["02"]],
    ["nothing where a strut crosses a tie", [-50, 20], []],
  ])("%s", (_, forces, expected) => {
    const places = [A, B, P, [1000, 1800]];
    const pairs = pairsAt(space, places);
    ["02", "13"].forEach((name, i) => (byName(pairs)[name].forces[0] = forces[i]));
    expect(priceOutCrossings(space, nodesAt(...places), pairs)).toEqual(expected.length > 0 ? [0] : []);
    expect(surcharged(pairs)).toEqual(expected);
  });
});
