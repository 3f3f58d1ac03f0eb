import { csvParse } from "d3";
import DxfParser from "dxf-parser";
import { describe, expect, it } from "vitest";
import { designTruss } from "../../../src/design/design.js";
import { csvRow } from "../../../src/jobs/export/csv.js";
import { drawingDxf } from "../../../src/jobs/export/dxf.js";
import { scheduleCsv } from "../../../src/jobs/export/schedule.js";
import { sum } from "../../../src/math/geometry/scalar.js";
import { only, trussOf, wall } from "../../design/detail/trusses.js";
import { rect } from "../../support/members.js";

const problem = wall({ ...only(16), openings: [rect(2500, 700, 1000, 600)] });
const inInches = { ...problem, units: { length: "in", force: "kip", stress: "ksi" } };
const nodes = { A: [100, 100], B: [4000, 100], C: [100, 1400], D: [5000, 100], E: [5000, 1900] };
const members = [
  ["=1+1", "A", "B", 160],
  ["T2", "A", "C", 160],
  ["H", "D", "E", 160],
];
const candidate = { ...designTruss(problem, trussOf(nodes, members)), id: "C1" };
const schedule = (of) => csvParse(scheduleCsv(of, candidate).slice(1));
const drawing = (of) => new DxfParser().parseSync(drawingDxf(of, candidate));
const onLayer = ({ entities }, name) => entities.filter(({ layer }) => layer === name);

describe("csvRow", () => {
  it("keeps text as text and numbers as numbers", () => {
    expect(csvRow(["=A1", "+1", "-x", "@f", " =A1", -1.5, undefined])).toBe("'=A1,'+1,'-x,'@f,' =A1,-1.5,");
    expect(csvRow(['a,"b"', "x\n=y", "x;=y"])).toBe('"a,""b""","x\n=y","x;=y"');
  });
});

describe("the bar schedule", () => {
  it("has a row a mark, whose counts and lengths give the design's mass", () => {
    const rows = schedule(problem);
    const bars = rows.slice(0, -1);
    const mass = sum(bars, (row) => row.count * row["cut length (mm)"] * (Math.PI / 4) * row["diameter (mm)"] ** 2);
    expect(new Set(bars.map(({ mark }) => mark)).size).toBe(bars.length);
    expect(7.85e-6 * mass).toBeCloseTo(candidate.steel.total, 3);
    expect(Number(rows.at(-1)["mass (kg)"])).toBeCloseTo(candidate.steel.total, 1);
  });

  it("names shapes, counts a closed link as one piece, and never starts a cell with a formula", () => {
    const [bent, link] = schedule(problem);
    expect(bent).toMatchObject({ shape: "bent", count: "2", "bends (°)": "90", "mandrels (mm)": "210" });
    expect(link).toMatchObject({ shape: "closed link", count: "1" });
    expect(bent.members).toContain("=1+1");
    const alone = { bars: [{ ...candidate.bars[0], members: ["=1+1"] }] };
    expect(csvParse(scheduleCsv(problem, alone).slice(1))[0].members).toBe("'=1+1");
  });

  it("answers in the user's units", () => {
    const [[metric], [customary]] = [schedule(problem), schedule(inInches)];
    expect(25.4 * customary["cut length (in)"]).toBeCloseTo(Number(metric["cut length (mm)"]), 0);
    expect(0.45359 * customary["mass (lb)"]).toBeCloseTo(Number(metric["mass (kg)"]), 1);
  });
});

describe("the DXF", () => {
  it("has the outline, truss, bars and mesh on their layers", () => {
    const dxf = drawing(problem);
    const meshBars = candidate.bars.filter(({ role }) => role === "mesh").length;
    expect(Object.keys(dxf.tables.layer.layers)).toEqual(expect.arrayContaining(["OUTLINE", "TRUSS", "BARS", "MESH"]));
    expect(onLayer(dxf, "OUTLINE").map(({ shape }) => shape)).toEqual([true, true]);
    expect(onLayer(dxf, "TRUSS")).toHaveLength(3);
    expect(onLayer(dxf, "MESH")).toHaveLength(meshBars);
    expect(onLayer(dxf, "BARS")).toHaveLength(candidate.bars.length - meshBars);
    expect(Math.abs(onLayer(dxf, "BARS")[0].vertices[1].bulge)).toBeCloseTo(Math.tan(Math.PI / 8));
  });

  it.each([
    [problem, 4, 6000],
    [inInches, 1, 6000 / 25.4],
  ])("is at full size in the units that it declares", (of, code, width) => {
    const dxf = drawing(of);
    expect(dxf.header.$INSUNITS).toBe(code);
    expect(Math.max(...onLayer(dxf, "OUTLINE")[0].vertices.map(({ x }) => x))).toBeCloseTo(width);
  });

  it("keeps a name with line breaks and control codes as text, and says when a design is not valid", () => {
    const dxf = drawing({ ...problem, name: "wall\n0\nEOF 5%%d" });
    expect(onLayer(dxf, "NOTES")[0].text).toBe("wall 0 EOF 5%%%%%%d: C1 - NOT VALID, do not build");
    expect(dxf.entities).toHaveLength(drawing(problem).entities.length);
  });
});
