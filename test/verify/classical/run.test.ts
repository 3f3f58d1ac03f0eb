import { expect, it } from "vitest";
import { analyseElastic } from "../../../src/field/elasticity/analyse.js";
import { loadProblem } from "../../../src/node/host/load-problem.js";
import { classicalCells, CLASSICAL_COLUMNS } from "../../../src/node/sweep/classical-columns.js";
import { runClassical } from "../../../src/verify/classical/run.js";
import { fragment } from "../../../viz/drawing/markup.js";
import { classicalSection } from "../../../viz/report/classical.js";
import { CASE_NAMES, caseFile, caseProblem } from "../../support/cases.js";
import { near } from "./helpers.js";

const coarse = (problem) => ({ ...problem, analysis: { refinement: 0.2 } });
const sectionOf = (problem, candidates = []) =>
  fragment(classicalSection({ problem, field: analyseElastic(coarse(problem)), result: { candidates } })).source;

it.each([
  ["overhanging-wall", ["lever-arm", "elastic-steel"], "lever_arm_z_mm"],
  ["shear-wall", ["boundary-zone", "interaction", "elastic-steel"], "interaction_factor"],
  ["service-openings", ["elastic-steel", "web-opening"], "web_opening_kg"],
  ["cored-beam", ["elastic-steel", "web-opening"], "web_opening_strength_left"],
  ["four-point-beam", ["elastic-steel", "flexure"], "flexure_peak_kN"],
])("the example %s runs %j, for the report and for a sweep", (name, expected, column) => {
  const problem = coarse(loadProblem(`examples/classical/${name}.yaml`));
  const result = runClassical(problem);
  expect(result.methods.filter(({ applies }) => applies).map(({ method }) => method)).toEqual(expected);
  expect(sectionOf(problem)).not.toMatch(/NaN|undefined|Infinity/);
  const cells = classicalCells(result);
  expect(cells[column]).toBeGreaterThan(0);
  expect(CLASSICAL_COLUMNS).toEqual(expect.arrayContaining(Object.keys(cells)));
});

it.each(CASE_NAMES)("%s gets finite figures or a reason from all six methods", (name) => {
  const { methods } = runClassical(coarse(caseProblem(name)));
  expect(methods).toHaveLength(6);
  expect(JSON.stringify(methods)).not.toMatch(/null|NaN/);
  for (const method of methods) expect(method.applies || method.reason.length > 10).toBe(true);
});

it("gives the same figures in other places on the plane", () => {
  const file = caseFile("storey-wall");
  const moved = JSON.parse(JSON.stringify(file), (key, value) => {
    if (["at", "from", "to"].includes(key)) return [value[0] - 5e6, value[1] + 7e6];
    return key === "rect" ? { ...value, x: value.x - 5e6, y: value.y + 7e6 } : value;
  });
  const [wall] = runClassical(coarse(caseProblem("storey-wall", moved))).methods;
  near(wall.tieForce, 335);
  near(wall.hangers[0].perFace, 141);
});

it("sets the design beside the methods, and keeps names as text", () => {
  const supports = caseFile("storey-wall").supports.map((support) => ({ ...support, name: `<b>${support.name}` }));
  const design = { id: "C1", valid: true, members: [{ forces: { ULS: 287 } }], steel: { total: 203, mesh: 134 } };
  const html = sectionOf(caseProblem("storey-wall", { supports }), [design]);
  expect(html.replace(/<[^>]+>/g, " ")).toMatch(/design C1 +287 +69 +134 +203 +pass +Wall beam by lever arm +335/);
  expect(html).toContain("&lt;b&gt;A");
  expect(html).not.toContain("<b>A");
});
