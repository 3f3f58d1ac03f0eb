import { expect, test } from "vitest";
import { memberOf, tidied } from "../../../src/search/explore/tidy.js";
import { beamSpace, membersIn, nodesAt, placeOf } from "../../support/layouts.js";

const PLACES = { A: [200, 200], B: [4200, 200], P: [2200, 1800] };
const symmetric = beamSpace();
const unsymmetric = { ...symmetric, symmetry: undefined };

/** Members go in and come out by the letters of their ends. A node that is new is X. */
function tidy(space, more, members, least = 0.1) {
  const places = { ...PLACES, ...more };
  const names = Object.keys(places);
  const given = Object.entries(members).map(([[a, b], forces]) =>
    memberOf(names.indexOf(a), names.indexOf(b), [forces].flat()),
  );
  const layout = tidied(space, nodesAt(...Object.values(places)), given, least);
  const nameOf = (at) => names.find((name) => String(places[name]) === String(at)) ?? "X";
  const named = membersIn(layout).map(({ ends, forces }) => [
    ends.map(nameOf).sort().join(""),
    forces.length > 1 ? forces : forces[0],
  ]);
  return { layout, members: Object.fromEntries(named) };
}

test("a node in a straight run, a loose end and an idle member go, and the anchors stay", () => {
  const { layout, members } = tidy(unsymmetric, { c: [1000, 200], d: [900, 900] }, { Ac: 50, cB: 50, Ad: 9, AP: 0.05 });
  expect(members).toEqual({ AB: 50 });
  expect(layout.cuts).toHaveLength(3);
});

test.each([
  ["a kink", [1000, 500], 50],
  ["a change of force", [1000, 200], 80],
])("a node at %s stays", (_, c, force) => {
  expect(tidy(unsymmetric, { c }, { Ac: 50, Bc: force }).members).toEqual({ Ac: 50, Bc: force });
});

test("two struts get a node where they cross, and a strut and a tie lose theirs", () => {
  const c = [200, 1800];
  const { layout, members } = tidy(unsymmetric, { c }, { AP: -60, Bc: -30, Ac: 5, Pc: 5 });
  expect(members).toEqual({ AX: -60, PX: -60, BX: -30, Xc: -30, Ac: 5, Pc: 5 });
  // y − 200 = 0.8 (x − 200) = 0.4 (4200 − x).
  const x = [200 + 4000 / 3, 200 + 3200 / 3];
  expect(placeOf(layout, 4)).toEqual(x.map((value) => expect.closeTo(value)));

  const crossed = tidy(unsymmetric, { c, x }, { Ax: -60, Px: -60, Bx: 30, cx: 30, Ac: 5, Pc: 5 });
  expect(crossed.members).toEqual({ AP: -60, Bc: 30, Ac: 5, Pc: 5 });
});

test("struts of different combinations may cross", () => {
  const members = { AP: [-60, 0], Bc: [0, -30], Ac: [5, 5], Pc: [5, 5] };
  expect(tidy({ ...unsymmetric, combinationCount: 2 }, { c: [200, 1800] }, members).members).toEqual(members);
});

test("a symmetric problem's forces are the mean with their mirror image", () => {
  expect(tidy(symmetric, {}, { AB: 50, AP: -80 }).members).toEqual({ AB: 50, AP: -40, BP: -40 });
});

test("of two combinations that mirror each other, the first gives the second", () => {
  const space = { ...symmetric, combinationCount: 2, symmetry: { axis: 2200, combinations: [1, 0] } };
  expect(tidy(space, {}, { AB: [50, 7], AP: [-80, 7], BP: [-20, 7] }).members).toEqual({
    AB: [50, 50],
    AP: [-80, -20],
    BP: [-20, -80],
  });
});
