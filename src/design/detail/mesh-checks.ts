// The mesh against the code's minimum.
import { worked } from "../../rules/codes/provision.js";
import type { MeshLayout } from "../../rules/mesh.js";
import { rule } from "../check/records.js";
import type { CheckRecord } from "../truss/check-record.js";
import type { Site } from "./site.js";

/** Up to this thickness a mesh on each face leaves no room for ties, so one layer is accepted, mm. */
const THIN_WALL = 150;

const layersNeeded = ({ problem, mesh }: Site): number => (problem.thickness <= THIN_WALL ? 1 : mesh.rule.layers);

export function meshRecords(site: Site, mesh: MeshLayout): CheckRecord[] {
  const { ratio, spacing, clause } = site.mesh.rule;
  const where = { kind: "mesh", element: "mesh", clause };
  const perMetre = 1000 * site.problem.thickness;
  const layers = layersNeeded(site);
  const amounts = ["horizontal", "vertical"].map((name, k) => {
    const [demand, resistance] = [ratio[k] * perMetre, mesh.ratio[k] * perMetre];
    const formula = worked`${name} steel: ρmin·t = ${ratio[k]}·${site.problem.thickness}·10³ ≤ ${resistance}`;
    return rule(
      { ...where, formula, demand, resistance, unit: "mm²/m" },
      () =>
        worked`give the mesh ${Math.ceil(demand)} mm²/m of ${name} steel, or leave it out to get the lightest allowed`,
    );
  });
  return [
    ...amounts,
    rule(
      {
        ...where,
        formula: worked`spacing: ${mesh.spacing} ≤ ${spacing}`,
        demand: mesh.spacing,
        resistance: spacing,
        unit: "mm",
      },
      () => worked`space the mesh at ${Math.floor(spacing)} mm or less`,
    ),
    rule(
      { ...where, formula: `layers: ${layers} ≤ ${mesh.layers}`, demand: layers, resistance: mesh.layers, unit: "" },
      () => (layers > 2 ? `give the mesh ${layers} layers` : "put a layer of mesh on each face"),
    ),
  ];
}

export function meshWarnings(site: Site, mesh: MeshLayout): string[] {
  const { layers, clause } = site.mesh.rule;
  return mesh.layers < layers && mesh.layers >= layersNeeded(site)
    ? [`The mesh is in one layer, as the member is thin; ${clause} asks for one on each face.`]
    : [];
}
