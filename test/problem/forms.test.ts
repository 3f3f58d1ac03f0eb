// A file gives the same problem however it was saved or typed.
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { areaOf, clearanceAt } from "../../src/math/geometry/region.js";
import { parseProblem, problemFrom } from "../../src/problem/read.js";
import { caseFile } from "../support/cases.js";
import { rect } from "../support/members.js";
import { beam, corners } from "./helpers.js";

const file = { ...caseFile("storey-wall"), name: "Dầm cao có lỗ mở" };
const [yaml, json] = [stringify(file), JSON.stringify(file, undefined, "\t")];
const utf16 = (text) => Buffer.from(text, "utf16le");
const withName = (bytes, first = "") => Buffer.from(first + yaml.replace(file.name, bytes), "latin1");

test.each([
  ["JSON with tabs", json],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${json}`)],
  ["UTF-16 with a mark", utf16(`\uFEFF${yaml}`)],
  ["UTF-16 without one", utf16(yaml)],
  ["big-endian UTF-16", utf16(`\uFEFF${yaml}`).swap16()],
  ["CRLF", yaml.replaceAll("\n", "\r\n")],
  ["CR", yaml.replaceAll("\n", "\r")],
  ["decomposed accents", yaml.normalize("NFD")],
  ["no-break spaces", yaml.replaceAll(" ", "\u00a0")],
  ["a declared code page", withName("D\xe2\xccm cao c\xf3 l\xf4\xde m\xf5\xd2", "encoding: windows-1258\n")],
  ["a Markdown fence and a comment line", `\`\`\`json\n// Level 2\n${json}\n\`\`\`\n`],
  ["a name padded with NULs", json.replace(file.name, "$&\\u0000\\u0000")],
  ["keys in capitals", yaml.replace(/\b[a-z]\w*:/g, (key) => key.toUpperCase())],
  ["snake case", yaml.replaceAll("perLength", "per_length")],
  ["choices in capitals", yaml.replace("ec2-2004-de", "EC2-2004-DE").replace("roller", "Roller")],
  ["numbers in quotes", json.replace(/(?<=\s)-?[\d.]+/g, '"$&"')],
  ["decimal commas", yaml.replace("1.35", "1,35")],
  ["empty optional keys", `---\n${yaml}openings:\nmesh:\nformat: 1\n`],
])("%s", (_, source) => expect(JSON.stringify(parseProblem(source))).toBe(JSON.stringify(problemFrom(file))));

test.each([
  ["D\xe2\xccm cao c\xf3 l\xf4\xde m\xf5\xd2", "Dầm cao có lỗ mở", "windows-1258"],
  ["Tr\xe4ger \x96 S\xfcd", "Träger – Süd", "windows-1252"],
  ["\xc1\xe0\xeb\xea\xe0", "Балка", "windows-1251"],
])("an undeclared code page is named in a warning: %#", (bytes, name, page) =>
  expect(parseProblem(withName(bytes))).toMatchObject({ name, warnings: [expect.stringContaining(page)] }),
);

test("aliases and merge keys", () => {
  const supports =
    "supports:\n  - &a {name: A, type: pin, at: [200, 0], width: 400}\n  - {<<: *a, name: B, type: roller, at: [4200, 0]}";
  expect(parseProblem(stringify({ ...caseFile("plain-beam"), supports: undefined }) + supports)).toEqual(beam());
});

test("any text is a name", () => {
  const problem = parseProblem(
    yaml.replace("ULS", "__proto__").replace(/\bG\b/g, "__proto__").replace(/\bQ\b/g, "007"),
  );
  const factors = [
    { case: "007", factor: 1.5 },
    { case: "__proto__", factor: 1.35 },
  ];
  expect(problem.combinations).toEqual([{ name: "__proto__", factors }]);
});

describe("shapes", () => {
  const [a, b, c, d] = corners(0, 0, 4400, 2000);
  test.each([
    ["clockwise", [d, c, b, a]],
    ["from another corner", [c, d, a, b]],
    ["closed", [a, b, c, d, a]],
    ["with repeated and collinear points", [[200, 0], [900, 0], b, b, c, [2200, 2000], d, a]],
  ])("an outline typed %s", (_, polygon) => expect(beam({ outline: { polygon } })).toEqual(beam()));

  test.each([
    [0, 1200],
    [-100, 1300],
    [0.2, 1199.8],
  ])("a door from y = %d is a notch", (y, height) => {
    const outline = [a, [1000, 0], [1000, 1200], [1900, 1200], [1900, 0], b, c, d];
    expect(beam({ openings: [rect(1000, y, 900, height)] }).region).toEqual({ outline, holes: [] });
  });

  test("openings that overlap become one, in either order", () => {
    const openings = [rect(1000, 500, 600, 600), rect(1300, 800, 600, 600)];
    const { region } = beam({ openings });
    expect(region.holes.map((hole) => hole.length)).toEqual([8]);
    expect(areaOf(region)).toBe(4400 * 2000 - 2 * 600 ** 2 + 300 ** 2);
    expect(beam({ openings: openings.toReversed() }).region).toEqual(region);
  });

  test("a round opening takes no less concrete than its circle, and hardly more", () => {
    const { region } = beam({ openings: [{ circle: { x: 1000, y: 1000, diameter: 600 } }] });
    expect(clearanceAt(region, [1000, 1000])).toBeCloseTo(-300, 3);
    expect((4400 * 2000 - areaOf(region)) / (Math.PI * 300 ** 2)).toBeCloseTo(1.003, 3);
  });

  test("far from the origin, the shape is the same", () => {
    const [dx, dy] = [512_345_678.9, 2_345_678_901.2];
    const moved = (entries) => entries.map((entry) => ({ ...entry, at: [entry.at[0] + dx, entry.at[1] + dy] }));
    const { supports, loads } = caseFile("plain-beam");
    const openings = [rect(dx + 1000, dy, 900, 1200)];
    const far = beam({ outline: rect(dx, dy, 4400, 2000), openings, supports: moved(supports), loads: moved(loads) });
    expect(far.region.outline).toHaveLength(8);
    expect(areaOf(far.region)).toBeCloseTo(4400 * 2000 - 900 * 1200, 1);
    expect(far.loads[0].plate).toMatchObject({ tangent: [-1, 0], inward: [0, -1], width: 500 });
  });
});

test("a line load becomes its resultant, and the service combination leaves the strength list", () => {
  const combinations = { ...file.combinations, SLS: { G: 1, Q: 0.3 } };
  const problem = problemFrom({ ...file, combinations, service: { combination: "SLS", crackWidth: 0.3 } });
  expect(problem.loads[0]).toMatchObject({ kind: "line", force: [0, -36 * 6], plate: { centre: [3225, 3500] } });
  expect(problem.combinations.map(({ name }) => name)).toEqual(["ULS"]);
  expect(problem.service).toMatchObject({ combination: { name: "SLS" }, crackWidth: 0.3 });
});

test("drawn models, given bars and settings", () => {
  const tendon = { area: 700, fpy: 1600, fse: 1100, bonded: true };
  const problem = beam({
    models: {
      name: "m",
      nodes: { 1: [200, 100], 2: [4200, 100] },
      members: { T: { from: 1, to: 2, tendon } },
      attach: { A: 1, P: { 1: 0.4, 2: [0.6, 0.1] } },
      forces: { T: { design: "1 MN" } },
    },
    reinforcement: [
      {
        path: [
          [50, 100],
          [4350, 100],
        ],
        diameter: 20,
        count: 4,
      },
    ],
    detailing: { forbid: ["Head", "plate"], trim: "no" },
    search: { ties: "orthogonal", rankBy: "capacity per kg" },
  });
  expect(problem.models[0].members).toEqual([
    { id: "T", from: "1", to: "2", tendon, forces: [{ combination: "design", force: 1000 }] },
  ]);
  expect(problem.models[0].attach).toEqual([
    { source: "A", nodes: ["1"] },
    {
      source: "P",
      nodes: ["1", "2"],
      shares: [
        [0.4, 0],
        [0.6, 0.1],
      ],
    },
  ]);
  expect(problem.reinforcement[0]).toMatchObject({
    area: expect.closeTo(1256.6, 1),
    fy: 420,
    ends: ["straight", "straight"],
  });
  expect(problem.detailing).toMatchObject({ anchorages: ["straight", "hook", "loop"], trim: false, meshCredit: true });
  expect(problem.search).toMatchObject({ ties: ["orthogonal"], rankBy: "capacity-per-kg", candidates: 8 });
});
