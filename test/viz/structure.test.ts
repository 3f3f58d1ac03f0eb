import DxfParser from "dxf-parser";
import { describe, expect, it } from "vitest";
import { drawingDxf } from "../../src/jobs/export/dxf.js";
import { sectionArrow } from "../../src/jobs/export/symbols.js";
import { problemFrom } from "../../src/problem/read.js";
import { fragment, Markup } from "../../viz/drawing/markup.js";
import { quantitiesIn } from "../../viz/drawing/quantities.js";
import { sheet, VIEWS } from "../../viz/drawing/svg.js";
import { sectionForcesTopic } from "../../viz/report/cuts.js";
import { reactionsTable } from "../../viz/report/forces.js";
import { reportHtml } from "../../viz/report/report.js";
import { archOutcome, AWKWARD } from "./outcomes.js";
import { labelBoxes, overlapping, pathsOf, pointsOf, textsOf } from "./read-svg.js";
import { beamPiece, crowdedWall, inUsUnits } from "./structures.js";

const wall = problemFrom(crowdedWall());
const piece = problemFrom(beamPiece());
const drawn = (problem, combination, room) =>
  sheet({ problem, combination, layers: VIEWS.problem }, { description: "", room }).source;
const rowsOf = (content) =>
  [...fragment(content).source.matchAll(/<tr>(<td.*?)<\/tr>/g)].map(([, row]) =>
    [...row.matchAll(/<td[^>]*>(.*?)<\/td>/g)].map(([, cell]) => cell.replace(/<[^>]*>/g, "")).join(" | "),
  );

describe("the arrows of positive section forces", () => {
  const [left, right] = piece.loads.map(({ plate }) => plate);
  const top = wall.loads.find(({ name }) => name === "above").plate;
  const way = (plate, key, sign = 1) => {
    const points = sectionArrow(plate, key, sign, 1);
    return [0, 1].map((k) => Math.sign(Math.round(points.at(-1)[k] - points[0][k])) + 0).join();
  };

  // An arc bulges out of the member: at a left-hand cut, one that runs up turns clockwise.
  it.each([
    ["left-hand", left, ["-1,0", "0,1", "0,1"]],
    ["right-hand", right, ["1,0", "0,-1", "0,1"]],
    ["top", top, ["0,1", "1,0", "-1,0"]],
  ])("pull, turn the member clockwise and make it sag, on a %s cut", (_, plate, expected) => {
    expect(["N", "V", "M"].map((key) => way(plate, key))).toEqual(expected);
  });

  it("turn round with the sign", () => {
    expect(["N", "V", "M"].map((key) => way(right, key, -1))).toEqual(["-1,0", "0,1", "0,-1"]);
  });
});

describe("a drawing", () => {
  it("names each part, cut, spring and inside action", () => {
    expect(textsOf(drawn(wall))).toEqual(
      expect.arrayContaining([
        ...["column, t = 500 mm", "slab, t = 900 mm", "recess, t = 200 mm"],
        ...["G / Q", "N +40 / −10 kN", "V −80 / −30 kN", "M −150 / −60 kN·m"],
        ...["symmetry", "no shear", "no moment", "k 500 kN/mm", "kφ 90000 kN·m/rad", "Ø400 mm", "Ø350 mm"],
        "floor (Q): 40 kN/m (inside)",
      ]),
    );
  });

  it("sums the cases on a cut in a combination, in the user's units", () => {
    // 1.2 × 150 + 1.6 × 60 = 276 kN·m, at 1.3558 to the kip·ft; 500 kN/mm at 0.17513 to the kip/in.
    expect(textsOf(drawn(wall, "full"))).toEqual(expect.arrayContaining(["N +32 kN", "V −144 kN", "M −276 kN·m"]));
    expect(textsOf(drawn(inUsUnits(wall), "full"))).toEqual(expect.arrayContaining(["M −204 kip·ft", "k 2855 kip/in"]));
  });

  it("gives the range of many load cases", () => {
    const { loads, combinations } = crowdedWall();
    const winds = [1, 2, 3].map((i) => ({ ...loads[0], name: `w${i}`, case: `W${i}`, M: 100 * i }));
    const all = { ...combinations, wind: { W1: 1, W2: 1, W3: 1 } };
    const texts = textsOf(drawn(problemFrom(crowdedWall({ loads: [...loads, ...winds], combinations: all }))));
    expect(texts).toEqual(expect.arrayContaining(["5 load cases", "M −150 to +300 kN·m"]));
  });

  it("draws no face at a cut", () => {
    const faces = pathsOf(drawn(piece)).find((path) => path["stroke-linecap"] === "round");
    const lines = faces.d.split("M").slice(1).map(pointsOf);
    expect(lines.map(([a, b]) => a[1] - b[1])).toEqual([0, 0]);
  });

  it.each([
    ["wall", wall],
    ["wall in US units", inUsUnits(wall)],
    ["piece without supports", piece],
  ])("keeps the labels of the %s apart, and its lines within the picture", (_, problem) => {
    for (const combination of [undefined, "full"])
      for (const room of [undefined, { width: 860, height: 520 }]) {
        const svg = drawn(problem, combination, room);
        const size = /viewBox="0 0 (\d+) (\d+)"/.exec(svg).slice(1).map(Number);
        const points = pathsOf(svg.split('class="legend"')[0]).flatMap(({ d }) => pointsOf(d));
        expect(points.filter((point) => point.some((value, k) => value < 0 || value > size[k]))).toEqual([]);
        expect(overlapping(labelBoxes(svg))).toEqual([]);
        expect(textsOf(svg).filter((text) => /^M [+−]/.test(text))).toHaveLength(2);
      }
  });

  it("keeps names as text", () => {
    const { loads } = beamPiece();
    const parts = [{ name: AWKWARD, rect: { x: 0, y: 600, width: 1000, height: 200 }, thickness: 600 }];
    const problem = problemFrom(beamPiece({ parts, loads: [{ ...loads[0], name: AWKWARD }, loads[1]] }));
    for (const source of [drawn(problem), fragment(sectionForcesTopic(problem, quantitiesIn(problem.units))).source]) {
      expect(source).toContain("&lt;/script&gt;");
      expect(source).not.toMatch(/<img|<\/script/);
    }
  });
});

describe("the report", () => {
  const say = quantitiesIn(wall.units);

  it("lists section forces in both forms, as given and factored, with a sketch of each cut", () => {
    const topic = sectionForcesTopic(wall, say);
    expect(rowsOf(topic)).toEqual(
      expect.arrayContaining([
        "beam G | G | (0, 2500) to (0, 1800) | 40 | −80 | −150 | −40 | −80 | 150",
        "above | G | (600, 3000) to (0, 3000) | −900 | 20 | 35 | 20 | −900 | 35",
        "beam G + beam Q | full | 32 | −144 | −276 | −32 | −144 | 276",
        "above | dead | −1260 | 28 | 49 | 28 | −1260 | 49",
      ]),
    );
    expect(textsOf(fragment(topic).source).join("")).toBe("NVMNVM");
  });

  it("sums the truss's forces on a cut about its middle", () => {
    // Chords 600 apart: 230 and 270 kN give N = −40 kN and M = 150 kN·m.
    const nodes = [100, 700].map((y) => ({ id: `n${y}`, x: 1000, y }));
    const actions = [
      { source: "right", node: "n100", forces: { design: [230, 0] } },
      { source: "right", node: "n700", forces: { design: [-270, -100] } },
    ];
    const table = reactionsTable({ problem: piece, field: { states: [] } }, { nodes, actions }, say);
    expect(rowsOf(table)).toContain("right | design | −40 | 100 | 150 | −40 | −100 | 150");
  });

  it("lists parts, springs and round plates, and weighs the parts", async () => {
    const outcome = await archOutcome({
      parts: [{ name: "cap", rect: { x: 1000, y: 800, width: 600, height: 400 }, thickness: 500 }],
      supports: [
        { name: "A", type: "pin", at: [300, 0], diameter: 280, stiffness: { normal: 900, shear: 50 } },
        { name: "B", type: "roller", at: [2300, 0], width: 250 },
      ],
      selfWeight: { case: "G", unitWeight: 25 },
      combinations: { ULS: { G: 1 } },
    });
    const html = reportHtml(outcome, { script: "" });
    const rows = rowsOf(new Markup(html));
    expect(rows).toContain("A | pin, presses only | (300, 0) | Ø280, as 248 × 248 | normal 900 kN/mmshear 50 kN/mm");
    expect(rows.some((row) => row.startsWith("cap | 500 | "))).toBe(true);
    // 25 × (2.6 × 1 × 0.3 + 0.6 × 0.2 × 0.2) kN.
    expect(rows).toContain("ULS | 1 × G | 20.1 | 420");
  });
});

describe("the DXF drawing", () => {
  const bare = { id: "C1", valid: true, nodes: [], members: [], actions: [], bars: [], mesh: { description: "none" } };
  const onLayer = (problem, name) =>
    new DxfParser().parseSync(drawingDxf(problem, bare)).entities.filter(({ layer }) => layer === name);
  const texts = (problem, name) => onLayer(problem, name).flatMap(({ text }) => text ?? []);

  it("leaves the outline open at cuts, and gives their forces", () => {
    expect(onLayer(piece, "OUTLINE").map(({ vertices }) => vertices.map(({ y }) => y).join())).toEqual([
      "0,0",
      "800,800",
    ]);
    expect(onLayer(piece, "CUTS")).toHaveLength(2);
    expect(texts(piece, "ACTIONS")).toContain("N -40 kN, V 100 kN, M 150 kN·m");
  });

  it("hatches and labels parts, and notes supports, in the user's units", () => {
    const problem = inUsUnits(wall);
    expect(drawingDxf(problem, bare).match(/\nAcDbHatch\n/g)).toHaveLength(3);
    expect(texts(problem, "PARTS").slice(0, 2)).toEqual(["column", "t = 19.69 in"]);
    const xs = onLayer(problem, "STEPS").flatMap(({ vertices }) => vertices.map(({ x }) => x));
    expect(Math.min(...xs)).toBeCloseTo(600 / 25.4, 4);
    expect(onLayer(problem, "SYMMETRY")).toHaveLength(1);
    expect(texts(problem, "ACTIONS")).toEqual(
      expect.arrayContaining([
        "Ø15.75 in",
        expect.stringMatching(/^normal 2855(\.1)? kip\/in$/),
        "no moment",
        "inside",
      ]),
    );
  });
});
