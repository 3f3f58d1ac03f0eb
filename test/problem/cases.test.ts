import { describe, expect, test } from "vitest";
import { spanPatterns } from "../../src/problem/combine/patterns.js";
import { factoredForce, factorOf } from "../../src/problem/loading.js";
import { beam, refusalOf } from "./helpers.js";

const down = (name, x = 2200) => ({ name, case: name, at: [x, 2000], width: 400, force: [0, -100] });
const sideways = (name) => ({ name, case: name, at: [0, 1500], width: 400, force: [50, 0] });

/** Cases that start with W, E or H push sideways. */
const withCases = (code, cases, more = {}) =>
  beam({
    code,
    cases,
    loads: Object.keys(cases).map((name) => (/^[WEH]/.test(name) ? sideways : down)(name)),
    ...more,
  });

const rows = ({ combinations }, cases) =>
  combinations.map((c) => cases.map((name) => factorOf(c, name)).join(" ")).sort();
const table = (code, cases, more) => rows(withCases(code, cases, more), Object.keys(cases));
const sorted = (...lines) => lines.sort();
const office = { kind: "imposed", category: "B" };
const gusts = { kind: "wind", reversible: true };

describe("EN 1990", () => {
  test("6.10 takes the permanent load high and low, and alone", () => {
    const { combinations, warnings } = withCases("ec2-2004", { G: "permanent", Q: "imposed" });
    expect(combinations.map(({ name }) => name)).toEqual(["6.10: 1.35 G + 1.5 Q", "6.10: G + 1.5 Q", "6.10: 1.35 G"]);
    expect(warnings).toEqual([]);
  });

  test("each variable load leads in turn, and the others accompany it or stay away", () => {
    const both = ["1.5 0.9", "1.5 -0.9", "1.05 1.5", "1.05 -1.5", "0 1.5", "0 -1.5"];
    expect(table("ec2-2004", { G: "permanent", Q: office, W: gusts })).toEqual(
      sorted(...both.flatMap((rest) => [`1.35 ${rest}`, `1 ${rest}`]), "1.35 1.5 0", "1.35 0 0"),
    );
  });

  test("6.10a and 6.10b", () =>
    expect(table("ec2-2023", { G: "permanent", Q: office }, { combine: { expression: "6.10a/b" } })).toEqual(
      sorted("1.35 1.05", "1.35 0", "1 1.05", "1.1475 1.5", "1 1.5"),
    ));

  test("national factors, given ψ and the consequence class", () => {
    const cases = { G: "permanent", Q: office, S: { kind: "snow", psi: [0.8, 0.6, 0.2] } };
    const found = table("ec2-2004", cases, { combine: { gammaG: 1.2, importance: 1.1 } });
    expect(found).toEqual(expect.arrayContaining(["1.32 1.65 1.32", "1.32 1.155 1.65", "1 0 1.65"]));
  });

  test("an earthquake acts both ways with ψ2, and its detailing is disclaimed", () => {
    const cases = { G: "permanent", Q: { kind: "imposed", category: "E" }, E: "seismic" };
    expect(table("ec2-2004", cases).filter((row) => !row.endsWith(" 0"))).toEqual(
      sorted("1 0.8 1", "1 0.8 -1", "1 0 1", "1 0 -1"),
    );
    expect(withCases("ec2-2004", cases).warnings.join()).toMatch(/Seismic detailing.*not applied/);
  });

  test("weights rise and fall together, and a sideways or independent permanent load by itself", () => {
    expect(table("ec2-2004", { G1: "dead", G2: "dead" })).toEqual(["1.35 1.35"]);
    const apart = sorted("1.35 1.35", "1.35 1", "1 1.35");
    expect(table("ec2-2004", { G: "dead", H: "dead" })).toEqual(apart);
    expect(table("ec2-2004", { G1: "dead", G2: { kind: "dead", independent: true } })).toEqual(apart);
  });

  test("cases of one kind lead together, unless a group parts them", () => {
    const [W1, W2] = [{ kind: "wind" }, { kind: "wind" }];
    expect(table("ec2-2004", { W1, W2 })).toEqual(sorted("1.5 1.5", "1.5 0", "0 1.5"));
    expect(withCases("ec2-2004", { W1, W2 }).warnings.join()).toMatch(/one group/);
    const grouped = { ...gusts, group: "wind" };
    expect(table("ec2-2004", { W1: grouped, W2: grouped })).toEqual(sorted("1.5 0", "-1.5 0", "0 1.5", "0 -1.5"));
  });

  test("whatever a load's effects, the worst is that of the hand rule", () => {
    const cases = { G: "permanent", Q: office, S: "snow", W: gusts };
    const found = table("ec2-2004", cases).map((row) => row.split(" ").map(Number));
    const sizes = [-3, -1, 0.5, 2];
    for (const g of sizes)
      for (const q of sizes)
        for (const s of sizes)
          for (const w of sizes) {
            const [Q, S, W] = [Math.max(q, 0), Math.max(s, 0), Math.abs(w)];
            const variable = Math.max(Q + 0.5 * S + 0.6 * W, 0.7 * Q + S + 0.6 * W, 0.7 * Q + 0.5 * S + W);
            const worst = Math.max(...found.map(([a, b, c, d]) => a * g + b * q + c * s + d * w));
            expect(worst).toBeCloseTo(Math.max(1.35 * g, g) + 1.5 * variable, 9);
          }
  });
});

describe("ACI 318", () => {
  test("dead and live", () => expect(table("aci318-19", { D: "dead", L: "live" })).toEqual(sorted("1.4 0", "1.2 1.6")));

  test("Table 5.3.1 with snow and wind", () =>
    expect(table("aci318-19", { D: "dead", L: "live", S: "snow", W: "wind" })).toEqual(
      sorted(
        ...["1.4 0 0 0", "1.2 1.6 0.5 0", "1.2 1.6 0 0", "1.2 1 1.6 0", "1.2 0 1.6 0", "1.2 0 1.6 0.5"],
        ...["1.2 1 0.5 1", "1.2 1 0 1", "1.2 0 0.5 1", "1.2 0 0 1", "0.9 0 0 1"],
      ),
    ));

  test("roof load, snow and rain never act together", () => {
    const { combinations } = withCases("aci318-19", { L: "live", Lr: "roof", S: "snow", R: "rain" });
    const counts = combinations.map((c) => ["Lr", "S", "R"].filter((name) => factorOf(c, name)).length);
    expect(Math.max(...counts)).toBe(1);
  });

  test("SDS moves the dead load in an earthquake", () =>
    expect(table("aci318-19", { D: "dead", E: "seismic" }, { combine: { sds: 1 } })).toEqual(
      sorted("1.4 0", "1.4 1", "1.4 -1", "0.7 1", "0.7 -1"),
    ));
});

describe("AASHTO", () => {
  test("Strength I and IV, and Service I", () => {
    const cases = { DC: "DC", DW: "DW", LL: "LL" };
    expect(table("aashto-lrfd", cases)).toEqual(
      sorted("1.25 1.5 1.75", "0.9 0.65 1.75", "1.25 1.5 0", "0.9 0.65 0", "1.5 1.5 0"),
    );
    const { service } = withCases("aashto-lrfd", cases, { service: { combination: "Service I" } });
    expect(service.combination.name).toBe("Service I: DC + DW + LL");
  });

  test("wind has the factors of the edition", () => {
    const cases = { DC: "DC", LL: "LL", WS: "WS" };
    expect(table("aashto-lrfd", cases)).toEqual(expect.arrayContaining(["0.9 0 1", "1.25 1.35 1"]));
    expect(table("aashto-1998", cases)).toEqual(expect.arrayContaining(["0.9 0 1.4", "1.25 1.35 0.4"]));
  });

  test("η multiplies the greatest factors and divides the least", () =>
    expect(table("aashto-lrfd", { DC: "DC", LL: "LL" }, { combine: { importance: 1.25 } })).toEqual(
      sorted("1.5625 2.1875", "0.72 2.1875", "1.875 0"),
    ));
});

describe("patterns", () => {
  const supports = [200, 4200, 8200, 12200].map((x, i) => ({
    name: `S${i}`,
    type: i ? "roller" : "pin",
    at: [x, 0],
    width: 400,
  }));
  const line = (name) => ({ name, case: name, from: [0, 2000], to: [12400, 2000], perLength: [0, -10] });
  const continuous = (more = {}) =>
    beam({
      code: "aci318-19",
      outline: { rect: { x: 0, y: 0, width: 12400, height: 2000 } },
      supports,
      loads: [line("D"), line("L")],
      cases: { D: "dead", L: { kind: "live", patterned: true } },
      ...more,
    });

  test("a line load is cut over the inner supports", () => {
    const { loads, combinations } = continuous();
    expect(loads.map(({ name, force }) => [name, force[1]])).toEqual([
      ["D", -124],
      ["L (span 1)", -42],
      ["L (span 2)", -40],
      ["L (span 3)", -42],
    ]);
    const patterns = ["", "(1+3)", "(2)", "(1+2)", "(3)", "(2+3)", "(1)"];
    expect(combinations.map(({ name }) => name)).toEqual([
      "5.3.1a: 1.4 D",
      ...patterns.map((on) => `5.3.1b: 1.2 D + 1.6 L${on}`),
    ]);
    expect(loads.map((load) => factoredForce(load, combinations[3])[1] + 0)).toEqual([
      expect.closeTo(-148.8),
      0,
      -64,
      0,
    ]);
  });

  test("a loaded cantilever is a span", () =>
    expect(continuous({ supports: supports.slice(0, 3) }).loads.map(({ plate }) => plate.width)).toEqual([
      12400, 4200, 4000, 4200,
    ]));

  test("a typed combination loads every span", () => {
    const { service } = continuous({ combinations: { SLS: { D: 1, L: 0.4 } }, service: { combination: "SLS" } });
    expect(service.combination.factors.map(({ factor }) => factor)).toEqual([1, 0.4, 0.4, 0.4]);
  });

  test("they give the extreme moments and reactions of a beam of six equal spans", () => {
    const n = 6;
    // Clapeyron's equation of three moments for a unit load on the spans that are on, by relaxation.
    const effects = (on) => {
      const M = Array(n + 1).fill(0);
      for (let pass = 0; pass < 60; pass++)
        for (let i = 1; i < n; i++) M[i] = (-(on[i - 1] + on[i]) / 4 - M[i - 1] - M[i + 1]) / 4;
      const left = on.map((w, i) => w / 2 + M[i + 1] - M[i]);
      const reactions = M.map((_, i) => (left[i] ?? 0) + (i ? on[i - 1] - left[i - 1] : 0));
      return [...M, ...on.map((w, i) => w / 8 + (M[i] + M[i + 1]) / 2), ...left, ...reactions];
    };
    const over = (loaded) => Array.from({ length: n }, (_, span) => Number(loaded(span)));
    const every = Array.from({ length: 2 ** n }, (_, bits) => effects(over((span) => (bits >> span) & 1)));
    const ours = spanPatterns(n).map((loaded) => effects(over(loaded)));
    for (const k of every[0].keys())
      for (const extreme of [Math.max, Math.min])
        expect(extreme(...ours.map((each) => each[k]))).toBeCloseTo(extreme(...every.map((each) => each[k])), 9);
  });

  const several = (count) => ({
    code: "aci318-19",
    loads: Array.from({ length: count }, (_, i) => ({ ...down(`P${i}`, 600 + 400 * i), case: "L" })),
    cases: { L: { kind: "live", patterned: true } },
  });

  test("within one span, each load is on or off", () => {
    const { combinations, loads } = beam(several(3));
    const acting = combinations.map((c) => loads.map((load) => Number(factorOf(c, load.case) === 1.6)).join(""));
    expect(acting.sort()).toEqual(["001", "010", "011", "100", "101", "110", "111"]);
  });

  test("too many are refused with their count", () => {
    expect(refusalOf(() => beam(several(9))).message).toMatch(/^cases: give 511 combinations, and the limit is 500/);
    const loads = Array.from({ length: 40 }, (_, i) => ({ ...down(`P${i}`), case: "L" }));
    expect(refusalOf(() => beam({ ...several(1), loads })).message).toMatch(/far more combinations than the limit/);
  });

  test("a fault is reported at the entry as it was written", () => {
    const loads = [line("L"), { ...down("D"), at: [2200, 1500] }];
    expect(refusalOf(() => continuous({ loads })).issues.map(({ field }) => field)).toEqual(["loads.1"]);
  });

  test("a service kind is not chosen among patterns", () =>
    expect(refusalOf(() => continuous({ service: { combination: "service" } })).message).toMatch(
      /7 combinations.*\n.*"Service: D \+ L\(2\)"/,
    ));
});

describe("service", () => {
  const cases = { G: "permanent", Q: office, W: gusts };
  const serviceOf = (combination, given = cases) =>
    withCases("ec2-2004", given, { service: { combination } }).service.combination;
  const factors = (combination) => ["G", "Q", "W"].map((name) => factorOf(combination, name));

  test("a kind gives its fully loaded combination", () => {
    expect(factors(serviceOf("quasi-permanent"))).toEqual([1, 0.3, 0]);
    expect(factors(serviceOf("frequent", { G: "permanent", Q: office }))).toEqual([1, 0.5, 0]);
    expect(factors(serviceOf("Characteristic", { G: "permanent", Q: office }))).toEqual([1, 1, 0]);
  });

  test("rivals are listed, and each can be named", () => {
    const [{ message, remedy }] = refusalOf(() => serviceOf("frequent")).issues;
    expect(message).toMatch(/^3 combinations/);
    const names = remedy.match(/"[^"]*"/g).map((name) => JSON.parse(name));
    expect(names.map((name) => factors(serviceOf(name)))).toEqual([
      [1, 0.5, 0],
      [1, 0.3, 0.2],
      [1, 0.3, -0.2],
    ]);
    expect(factors(serviceOf("frequent: G+0.3Q-0.2W"))).toEqual([1, 0.3, -0.2]);
  });

  test("it takes nothing from strength", () => {
    expect(table("ec2-2004", cases, { service: { combination: "quasi-permanent" } })).toEqual(table("ec2-2004", cases));
    expect(refusalOf(() => serviceOf("6.10: 1.35 G + 1.5 Q")).message).toMatch(/for strength/);
  });
});

test("typed combinations stand beside the others, and replace their equals", () => {
  const combinations = { mine: { D: 1.2, L: 1.6 }, jacking: { D: 1.3, L: -0.2 } };
  const names = withCases("aci318-19", { D: "dead", L: "live" }, { combinations }).combinations.map(({ name }) => name);
  expect(names).toEqual(["5.3.1a: 1.4 D", "mine", "jacking"]);
});

test("a factored case is a combination by itself", () =>
  expect(table("ec2-2004", { CO1: "factored", CO2: "factored" })).toEqual(["0 1", "1 0"]));

test("the standard may differ from the code, with a warning", () => {
  const problem = withCases("aci318-19", { G: "dead" }, { combine: "EN 1990" });
  expect([rows(problem, ["G"]), problem.warnings.length]).toEqual([["1.35"], 1]);
});

test.each([
  [{ cases: { G: "heavy" } }, /cases\.G\.kind: "heavy" is not a kind/],
  [{ cases: { G: "dead" } }, /loads\.1\.case: the case "Q" has no kind/],
  [{ cases: { G: "dead", Q: "live", q: "live" } }, /cases\.q: no load has the case/],
  [{ cases: { G: { kind: "dead", reversible: true }, Q: "live" } }, /cases\.G\.reversible: belongs to/],
  [{ cases: { G: "dead", Q: "WL" } }, /EN 1990 is given no factors/],
  [{ cases: { G: "dead", Q: "factored" } }, /factored cases stand beside others/],
  [{ code: "aci318-19", cases: { G: "dead", Q: office } }, /cases\.Q\.category: belongs to/],
  [{ combine: { sds: 1 } }, /combine\.sds: does not belong to EN 1990/],
  [{ combine: { xi: 0.9 } }, /combine\.xi: belongs to expression 6.10b/],
  [{ combine: { expression: "6.10b" } }, /must be 6.10 or 6.10ab/],
  [{ combine: "en1990", cases: undefined }, /combine: has no cases/],
  [{ selfWeight: { case: "Q", unitWeight: 25 } }, /cases\.Q: holds the self-weight/],
  [{ selfWeight: { unitWeight: 25 } }, /selfWeight: has no case/],
  [{ service: { combination: "quasi-permanant" } }, /Did you mean "Quasi-permanent"/],
  [
    {
      loads: [{ name: "cut", case: "Q", from: [4400, 0], to: [4400, 2000], M: 10 }],
      cases: { Q: { kind: "live", patterned: true } },
    },
    /section forces cannot be patterned/,
  ],
])("%j is refused", (changes, cause) =>
  expect(refusalOf(() => withCases("ec2-2004", { G: "dead", Q: "live" }, changes)).message).toMatch(cause),
);
