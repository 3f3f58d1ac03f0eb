// What the calculation starts from: the problem, the assumptions and the elastic field.
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import { boundsOf, type Ring } from "../../src/math/geometry/region.js";
import { sub } from "../../src/math/geometry/vector.js";
import { factoredWeight, plateEnds, totalLoad } from "../../src/problem/loading.js";
import type { Combination, Plate, Problem } from "../../src/problem/types.js";
import type { DesignCode } from "../../src/rules/codes/types.js";
import type { Content } from "../drawing/markup.js";
import { figure, quantitiesIn, type Quantities } from "../drawing/quantities.js";
import { loadingText, VIEWS } from "../drawing/svg.js";
import { table, type Column } from "../drawing/table.js";
import { bullets, drawing, facts, paragraph, placeText, pointText, topic } from "./blocks.js";
import { crackingText } from "./service.js";

const MOST_CORNERS_LISTED = 16;

function ringText(ring: Ring, say: Quantities): string {
  if (ring.length <= MOST_CORNERS_LISTED)
    return `${ring.map((point) => pointText(point, say)).join(" ")} ${say.unit("mm")}`;
  const { min, max } = boundsOf(ring);
  const [width, height] = sub(max, min).map((side) => say.withUnit(side, "mm"));
  return `${ring.length} points within ${width} × ${height}, from ${placeText(min, say)}`;
}

function memberFacts(problem: Problem, code: DesignCode, say: Quantities): Content {
  const { concrete, steel, region, selfWeight, national } = problem;
  const stress = (value: number): string => say.withUnit(value, "MPa");
  const parameters = Object.entries(national).map(([name, value]) => `${name} = ${value}`);
  return facts([
    ["Code", code.title],
    parameters.length > 0 && ["National parameters", parameters.join(", ")],
    [
      "Concrete",
      `fc = ${stress(concrete.fc)}, Ec = ${stress(concrete.modulus ?? code.concreteModulus.value)}, aggregate ${say.withUnit(concrete.aggregate, "mm")}`,
    ],
    ["Steel", `fy = ${stress(steel.fy)}, design stress ${stress(code.steelStress.value)} (${code.steelStress.clause})`],
    ["Tie bars on offer", steel.bars.map(({ label }) => label).join(", ")],
    ["Anchorages allowed", problem.detailing.anchorages.join(", ")],
    ["Thickness", say.withUnit(problem.thickness, "mm")],
    ["Clear cover", say.withUnit(problem.cover, "mm")],
    ["Outline", ringText(region.outline, say)],
    ...region.holes.map((hole, i) => [`Opening ${i + 1}`, ringText(hole, say)] as const),
    ["Self-weight", selfWeight ? `in load case ${selfWeight.case}` : "not added"],
  ]);
}

function plateColumns<Row extends { plate: Plate }>(say: Quantities, spread: (row: Row) => boolean): Column<Row>[] {
  const place = (row: Row): string =>
    (spread(row) ? plateEnds(row.plate) : [row.plate.centre]).map((point) => pointText(point, say)).join(" to ");
  const size = ({ plate }: Row): string => `${say.number(plate.width, "mm")} × ${say.number(plate.depth, "mm")}`;
  return [
    { head: "At", unit: say.unit("mm"), cell: place },
    { head: "Width × depth", unit: say.unit("mm"), numeric: true, cell: size },
  ];
}

function actionTables(problem: Problem, say: Quantities): Content {
  const { supports, loads, combinations, service } = problem;
  const force = { unit: say.unit("kN"), numeric: true };
  const sumText = ({ factors }: Combination): string =>
    factors.map((entry) => `${figure(entry.factor, 4)} × ${entry.case}`).join(" + ");
  return [
    table(supports, [
      { head: "Support", cell: ({ name }) => name },
      {
        head: "Type",
        cell: ({ type, anchored }) => (type === "fixed" ? type : `${type}, ${anchored ? "anchored" : "presses only"}`),
      },
      ...plateColumns<(typeof supports)[number]>(say, ({ type }) => type === "fixed"),
    ]),
    table(loads, [
      { head: "Load", cell: ({ name }) => name },
      { head: "Case", cell: (load) => load.case },
      ...plateColumns<(typeof loads)[number]>(say, ({ kind }) => kind === "line"),
      { head: "Total Fx", ...force, cell: (load) => say.number(load.force[0], "kN") },
      { head: "Total Fy", ...force, cell: (load) => say.number(load.force[1], "kN") },
    ]),
    table(service ? [...combinations, service.combination] : combinations, [
      { head: "Combination", cell: ({ name }, i) => (i < combinations.length ? name : `${name} (service)`) },
      { head: "Factors", cell: sumText },
      !!problem.selfWeight && {
        head: "Self-weight",
        ...force,
        cell: (c) => say.number(factoredWeight(problem, c), "kN"),
      },
      { head: "Sum of loads", ...force, cell: (combination) => say.number(totalLoad(problem, combination), "kN") },
    ]),
  ];
}

function assumptionsOf({ detailing }: Problem, code: DesignCode): string[] {
  return [
    "The member is in plane stress and is loaded in its own plane. Buckling, bending out of plane, fatigue, fire and seismic detailing are not checked.",
    "A strut-and-tie model is a lower bound: its forces balance the loads, concrete takes no tension, and the member is taken to be ductile enough to reach that state.",
    "One layout of bars serves all combinations; each combination has its own forces and strut widths.",
    "Plates press evenly and do not clamp. Line loads and self-weight are shared among the nodes.",
    `Struts meet ties at ${figure(code.minAngle.value)}° or more (${code.minAngle.clause}).`,
    detailing.meshCredit
      ? "Mesh bars count toward a tie where they lie in its band and are anchored."
      : "Mesh bars do not count toward the ties.",
    detailing.cage
      ? "The cage is whole: bars along every free face, a closed mesh, and bars carried over the supports. Heads, end plates and couplers are sized only to be weighed."
      : "There is no cage (detailing.cage is false): this is a bare optimum for comparison, and not a design to build.",
    "The elastic field is that of uncracked, unreinforced concrete. It guides and judges the model; no strength rests on it.",
    "x is to the right and y is up. Tension is positive.",
  ];
}

function elasticField({ problem, field, result }: Outcome, say: Quantities): Content {
  const combination = result.cracking?.combination ?? field.states[0].combination;
  const scene = { problem, field, combination, layers: VIEWS.stress };
  return [
    drawing(scene, "elastic", `Elastic stresses and their trajectories, ${loadingText(scene)}.`),
    paragraph(`The mesh has ${field.mesh.elements.length / 6} six-node triangles. `, crackingText(result, say)),
  ];
}

export function basisOf(outcome: Outcome, code: DesignCode): Content {
  const { problem } = outcome;
  const say = quantitiesIn(problem.units);
  return [
    topic("Member and materials", memberFacts(problem, code, say)),
    topic("Supports, loads and combinations", actionTables(problem, say)),
    topic("Assumptions", bullets(assumptionsOf(problem, code))),
    topic("Elastic field", elasticField(outcome, say)),
  ];
}
