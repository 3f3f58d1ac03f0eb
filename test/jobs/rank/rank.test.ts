import { expect, test } from "vitest";
import { compareCandidates } from "../../../src/jobs/rank/compare.js";
import { recommendationFor } from "../../../src/jobs/rank/explain.js";
import { rankCandidates } from "../../../src/jobs/rank/rank.js";
import { caseProblem } from "../../support/cases.js";
import { pin, pointLoad, roller } from "../../support/members.js";

const candidate = (id, kg, capacity, members, changes = {}) => ({
  id,
  valid: true,
  steel: { total: kg, tie: kg / 2, tieWork: kg },
  capacity,
  capacityPerKg: capacity / kg,
  members: Array.from({ length: members }, () => ({ forces: { design: 1 } })),
  bars: [],
  inclinedTies: 0,
  cost: { total: kg },
  fit: { fits: true, score: 0.9 },
  governing: { kind: "tie", element: "T1", clause: "A.4.1", utilisation: 1 / capacity },
  ...changes,
});

const all = [
  candidate("invalid", 5, 0.8, 3, { valid: false }),
  candidate("strong", 40, 1.6, 9),
  candidate("bare", 10, 1.0, 5, { fit: { fits: false, score: 0.5, bareZones: [{ name: "the soffit" }] } }),
  candidate("thrifty", 22, 1.3, 11),
  candidate("simple", 30, 1.05, 4),
  candidate("light", 20, 1.02, 12),
  candidate("beaten", 41, 1.1, 13),
];
const ranked = (candidates, rankBy = "weight", changes = {}) =>
  rankCandidates(caseProblem("plain-beam", { search: { rankBy }, ...changes }), candidates);
const order = (...given) => ranked(...given).map(({ id }) => id);

test("a lighter design that leaves tension bare follows those that fit, and an invalid one comes last", () => {
  expect(order(all, "weight")).toEqual(["light", "simple", "thrifty", "strong", "beaten", "bare", "invalid"]);
});

test.each([
  ["capacity", "strong"],
  ["capacity-per-kg", "thrifty"],
  ["simplicity", "simple"],
])("by %s the first is the %s one", (rankBy, id) => {
  expect(order(all, rankBy)[0]).toBe(id);
});

test("a design that verifies below its load follows one that does not", () => {
  const verified = (id, kg, loadFactor) => candidate(id, kg, 1, 5, { verification: { loadFactor } });
  expect(
    order([verified("short", 10, 0.95), verified("enough", 20, 1.2), verified("ample", 30, 1.5)], "weight"),
  ).toEqual(["enough", "ample", "short"]);
  expect(order([verified("enough", 20, 1.2), verified("ample", 30, 1.5)], "verified")).toEqual(["ample", "enough"]);
});

const straight = candidate("straight", 100, 1, 6);
const barsOf = (changes) => ({ bars: [{ size: "Ø12", diameter: 12, count: 2, ends: ["hook", "hook"], ...changes }] });

test("inclined ties come first only where they save a tenth of the steel", () => {
  const nodes = [
    { id: "a", x: 500, y: 100 },
    { id: "b", x: 900, y: 500 },
  ];
  const members = [{ id: "T", from: "a", to: "b", forces: { design: 100 } }];
  const inclined = (kg) => candidate("inclined", kg, 1, 1, { inclinedTies: 1, nodes, members });
  expect(order([straight, inclined(89)])).toEqual(["inclined", "straight"]);
  expect(order([straight, inclined(91)])).toEqual(["straight", "inclined"]);
  expect(recommendationFor(ranked([straight, inclined(91)]), "weight")).toContain(
    "inclined is 9.0% lighter, but its inclined ties save less than 10%",
  );
});

test("bars along the middle of a beam are passed over, but not a short tie there, or a chord", () => {
  const beam = {
    outline: { rect: { x: 0, y: 0, width: 4400, height: 700 } },
    loads: [pointLoad([2200, 700], [0, -200])],
  };
  const withBar = (y, to) =>
    candidate(
      "other",
      70,
      1,
      6,
      barsOf({
        role: "tie",
        diameter: 25,
        path: [
          [50, y],
          [to, y],
        ],
      }),
    );
  const firstWith = (other) => order([straight, other], "weight", beam)[0];
  expect([withBar(350, 4350), withBar(350, 1500), withBar(70, 4350)].map(firstWith)).toEqual([
    "straight",
    "other",
    "other",
  ]);
});

test.each([
  ["welded", candidate("other", 70, 1, 6, barsOf({ ends: ["plate", "hook"] }))],
  ["crowds 6Ø12", candidate("other", 70, 1, 6, barsOf({ count: 6 }))],
  [
    "crowds 12Ø12 into 3 layers",
    candidate("other", 70, 1, 6, {
      bars: [60, 135, 210].flatMap(
        (y) =>
          barsOf({
            role: "tie",
            members: ["T1"],
            count: 4,
            path: [
              [100, y],
              [4300, y],
            ],
          }).bars,
      ),
    }),
  ],
  ["main band", candidate("other", 70, 1, 6, { fit: { fits: true, chordCover: 0.2 } })],
  ["18 members", candidate("other", 95, 1, 18)],
])("a lighter design is passed over and says why (%s), but not without a cage", (reason, other) => {
  const [first, second] = ranked([other, straight]);
  expect([first.id, first.passedOver]).toEqual(["straight", []]);
  expect(second.passedOver).toEqual([expect.stringContaining(reason)]);
  expect(order([other, straight], "weight", { detailing: { cage: false } })[0]).toBe("other");
});

test("fittings count toward the weight, and cost is a measure of its own", () => {
  const headed = candidate("headed", 98, 1, 6, { steel: { total: 98, fittings: 3 } });
  expect(order([headed, straight])).toEqual(["straight", "headed"]);
  expect(order([straight, candidate("cheap", 110, 1, 6, { cost: { total: 90 } })], "cost")).toEqual([
    "cheap",
    "straight",
  ]);
});

test("the Pareto mark goes to valid designs that none beats in weight, capacity and members at once", () => {
  const unmarked = ranked(all).filter(({ pareto }) => !pareto);
  expect(unmarked.map(({ id }) => id)).toEqual(["beaten", "invalid"]);
});

test("the comparison gives the published difference between the two tested beams", () => {
  const result = { designLoad: 133, candidates: [candidate("C1", 30.41, 1.2, 32), candidate("C2", 34.28, 1.1, 30)] };
  const row = (label) => compareCandidates(result, "C1", "c2").rows.find((each) => each.label === label);
  expect(row("Steel").percent).toBeCloseTo(12.73, 2);
  expect(row("Capacity").values).toEqual([1.2 * 133, 1.1 * 133]);
  expect(() => compareCandidates(result, "C1", "C9")).toThrow(/no candidate C9.*C1, C2/s);
});

test("a dapped end on inclined bars alone is passed over, whatever it saves", () => {
  const outline = {
    polygon: [
      [400, 0],
      [3600, 0],
      [3600, 400],
      [4000, 400],
      [4000, 900],
      [0, 900],
      [0, 400],
      [400, 400],
    ],
  };
  const supports = [pin("A", [200, 400], { width: 200 }), roller("B", [3800, 400], { width: 200 })];
  const loads = [pointLoad([2000, 900], [0, -300], { name: "P" })];
  const draped = candidate("draped", 10, 1, 1, {
    inclinedTies: 1,
    nodes: [
      { id: "nib", x: 200, y: 600 },
      { id: "soffit", x: 1200, y: 60 },
    ],
    members: [{ id: "T", from: "nib", to: "soffit", forces: { design: 300 } }],
  });
  const [first, second] = ranked([draped, candidate("hung", 20, 1, 1)], "weight", { outline, supports, loads });
  expect([first.id, ...second.passedOver]).toEqual(["hung", 'it hangs the corbel or nib at "A" on inclined bars']);
});
