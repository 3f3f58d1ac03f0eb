import { describe, expect, it } from "vitest";
import { analyseElastic } from "../../src/field/elasticity/analyse.js";
import { insideRing } from "../../src/math/geometry/region.js";
import { problemFrom } from "../../src/problem/read.js";
import { drawScene } from "../../viz/drawing/draw.js";
import { fittedFrame, zoomedFrame } from "../../viz/drawing/frame.js";
import { barsSvg, candidateSvg, densitySvg, sheet, stressSvg, VIEWS } from "../../viz/drawing/svg.js";
import { COLOURS } from "../../viz/drawing/theme.js";
import { CASE_NAMES, caseProblem } from "../support/cases.js";
import { arch, archOutcome, awkwardOutcome } from "./outcomes.js";
import { labelBoxes, overlapping, pathsOf, pointsOf, textsOf } from "./read-svg.js";

const room = { width: 900, height: 700 };
const { problem, field, result } = await archOutcome();
const [best] = result.candidates;

function drawn(scene) {
  const frame = fittedFrame(scene, room);
  return { frame, paths: pathsOf(drawScene(scene, frame, "clip").markup.source) };
}

describe("the frame", () => {
  it("keeps the point under the pointer still while it zooms", () => {
    const frame = fittedFrame({ problem, layers: [] }, room);
    const zoomed = zoomedFrame(frame, { k: 3, x: -2 * 200, y: -2 * 350 });
    expect(zoomed.scale).toBeCloseTo(3 * frame.scale);
    zoomed.toScreen(frame.toModel([200, 350])).forEach((pixel, k) => expect(pixel).toBeCloseTo([200, 350][k]));
  });
});

describe("a model", () => {
  it("has the forces and reactions of statics, and the member's dimensions", () => {
    const expected = [
      "tie: +250 kN",
      "left: −320 kN",
      "right: −320 kN",
      "P: 400 kN",
      "↑ 200 kN",
      "2600",
      "300",
      "1000",
    ];
    expect(textsOf(candidateSvg(problem, best))).toEqual(expect.arrayContaining(expected));
  });

  it("is labelled in the user's units", () => {
    const units = { length: "in", force: "kip", stress: "ksi" };
    const texts = textsOf(candidateSvg({ ...problem, units }, best));
    expect(texts).toEqual(expect.arrayContaining(["tie: +56.2 kip", "102.4"]));
    expect(texts.join(" ")).not.toMatch(/\b(kN|mm|kg)\b/);
  });

  it("has dashed struts to width, and solid ties", () => {
    const { frame, paths } = drawn({ problem, design: best, layers: ["struts", "ties"] });
    const dashes = (colour) =>
      paths.filter(({ stroke }) => stroke === colour).map((path) => "stroke-dasharray" in path);
    expect(dashes(COLOURS.compression)).toEqual([true, true]);
    expect(dashes(COLOURS.tension)).toEqual([false]);
    const [a, , , d] = pointsOf(paths.find((path) => Object.keys(path).length === 1 && path.d !== paths[0].d).d);
    expect(Math.hypot(a[0] - d[0], a[1] - d[1])).toBeCloseTo(frame.scale * best.members[0].strutWidths.design[0], 0);
  });

  it("shows both extremes of a member that reverses, and one in a combination", async () => {
    const { problem, result } = await archOutcome({
      supports: arch().supports.map((support) => ({ ...support, anchored: true })),
      combinations: { down: { G: 1 }, up: { G: -0.1 } },
    });
    const design = result.candidates.find(({ origin }) => origin.includes("high"));
    expect(textsOf(candidateSvg(problem, design))).toContain("tie: +250 / −25 kN");
    expect(textsOf(candidateSvg(problem, design, { combination: "up" }))).toContain("tie: −25 kN");
  });

  it("says where it is not valid", async () => {
    const { problem, result } = await archOutcome({ concrete: { fc: 17 }, thickness: 120 });
    const texts = textsOf(candidateSvg(problem, result.candidates[0]));
    expect(texts.join(" ")).toContain("NOT VALID");
    expect(texts).toContain("× c");
  });
});

describe("the fields", () => {
  /** The fill painted last over a point of the member. */
  function colourAt(scene, point) {
    const { frame, paths } = drawn(scene);
    const covers = ({ d }) =>
      d.split("Z").filter((ring) => insideRing(pointsOf(ring), frame.toScreen(point))).length % 2 === 1;
    return paths.findLast((path) => path["fill-rule"] && covers(path))?.fill;
  }
  const warmth = (colour) => parseInt(colour.slice(1, 3), 16) - parseInt(colour.slice(5), 16);

  it("paint a sagging beam orange below and blue above", () => {
    const scene = { problem, field, layers: ["stress"] };
    expect(warmth(colourAt(scene, [1300, 20]))).toBeGreaterThan(100);
    expect(warmth(colourAt(scene, [1300, 980]))).toBeLessThan(-100);
  });

  it("paint an even stress in the colour that the legend gives it", () => {
    const problem = problemFrom({
      ...arch({ models: [] }),
      outline: { rect: { x: 0, y: 0, width: 1000, height: 1000 } },
      supports: [{ name: "A", type: "fixed", from: [0, 0], to: [1000, 0] }],
      loads: [{ name: "P", width: 1000, at: [500, 1000], force: [0, -1290] }],
    });
    const scene = { problem, field: analyseElastic(problem), layers: ["stress"], component: "sy" };
    const legend = sheet(scene, { description: "" }).source.split('class="legend"')[1];
    const limits = textsOf(legend)
      .slice(1)
      .map((text) => Number(text.replace("−", "-")));
    const colours = [...legend.matchAll(/height="10" fill="(#\w+)"/g)].map(([, colour]) => colour);
    expect(colourAt(scene, [400, 600])).toBe(colours[limits.filter((limit) => limit < -4.3).length]);
  });

  it("put density where its cells are", () => {
    const cells = Float64Array.from({ length: 26 * 10 }, (_, k) => Number(k % 26 < 13 && k < 26 * 5));
    const density = { volumeFraction: 0.25, origin: [0, 0], cell: 100, columns: 26, rows: 10, density: cells };
    const scene = { problem, density, layers: ["density"] };
    expect(
      [
        [1240, 440],
        [1360, 440],
        [1240, 560],
      ].map((point) => !!colourAt(scene, point)),
    ).toEqual([true, false, false]);
    expect(textsOf(densitySvg(problem, density)).join(" ")).toContain("25% volume");
  });
});

describe("every drawing", () => {
  it.each(CASE_NAMES)("of %s names each load and support without a collision", (name) => {
    const problem = caseProblem(name);
    const svg = sheet({ problem, layers: VIEWS.problem }, { description: name }).source;
    expect(overlapping(labelBoxes(svg))).toEqual([]);
    expect(svg).not.toMatch(/NaN|undefined/);
    for (const { name } of [...problem.loads, ...problem.supports]) expect(textsOf(svg).join(" ")).toContain(name);
  });

  it("keeps users' names as text", async () => {
    const { problem, field, result } = await awkwardOutcome();
    const design = result.candidates[0];
    for (const svg of [stressSvg(problem, field, 0), candidateSvg(problem, design), barsSvg(problem, design)]) {
      expect(svg).not.toMatch(/<\/?(script|img)/);
      expect(textsOf(svg)).toContain(problem.name);
    }
  });
});
