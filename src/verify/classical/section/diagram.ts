// The N–M interaction diagram of a section.
import { ringEdges } from "../../../math/geometry/region.js";
import { sum } from "../../../math/geometry/scalar.js";
import { cross, lerp, sub, type Vec } from "../../../math/geometry/vector.js";
import { stepsOver } from "../solve.js";
import type { SectionRules } from "./rules.js";
import { stateAt, upsideDown, type Section } from "./section.js";

/** A closed curve of [moment in kN·m, axial force in kN], compression positive. */
export type Diagram = readonly Vec[];

/** Depths of the neutral axis over the height: close together where the curve turns fast. */
const DEPTHS = [1e-9, ...stepsOver(0.05, 1.25, 60).map((t) => t * t), 2, 3, 6, 1e6];

/** The most compression that the section may carry, kN. */
export function squashLoad({ width, height, layers }: Section, rules: SectionRules): number {
  const { laws, block, squashStrain, squashShare } = rules;
  const bars = sum(layers, ({ area, fy }) => area * (laws.steel(squashStrain, fy) - block));
  return (rules.phi(0) * squashShare * (block * width * height + bars)) / 1000;
}

/** From pure tension to the squash load, with the top pressed. */
function branchOf(section: Section, rules: SectionRules): Vec[] {
  const { laws, ultimateStrain, phi } = rules;
  const outermost = Math.max(0, ...section.layers.map(({ depth, area }) => (area > 0 ? depth : 0)));
  const points = DEPTHS.map((share): Vec => {
    const { axial, moment, depth } = stateAt(section, laws, ultimateStrain, share * section.height);
    const factor = phi(ultimateStrain * (outermost / depth - 1));
    return [factor * moment, factor * axial];
  });
  const most = squashLoad(section, rules);
  const over = points.findIndex(([, axial]) => axial > most);
  if (over < 1) return points;
  const [below, above] = [points[over - 1], points[over]];
  return [...points.slice(0, over), lerp(below, above, (most - below[1]) / (above[1] - below[1]))];
}

export function diagramOf(section: Section, rules: SectionRules): Diagram {
  const reversed = branchOf(upsideDown(section), rules).map(([moment, axial]): Vec => [-moment, axial]);
  return [...branchOf(section, rules), ...reversed.reverse()];
}

/** The factor on [moment, axial force] at which the pair first leaves the diagram. */
export function reserveOf(diagram: Diagram, demand: Vec): number {
  if (demand[0] === 0 && demand[1] === 0) return Infinity;
  let least = Infinity;
  for (const [a, b] of ringEdges(diagram)) {
    const edge = sub(b, a);
    // The curve runs anticlockwise, so the ray leaves by an edge that crosses it from right to left.
    const turn = cross(demand, edge);
    if (!(turn > 0)) continue;
    const [factor, along] = [cross(a, edge) / turn, cross(a, demand) / turn];
    if (factor > 0 && along >= -1e-9 && along <= 1 + 1e-9) least = Math.min(least, factor);
  }
  return Number.isFinite(least) ? least : 0;
}

/** The least and the greatest moment under an axial force; undefined where the force alone is too much. */
export function momentRange(diagram: Diagram, axial: number): Vec | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < diagram.length; i++) {
    const a = diagram[i];
    const b = diagram[(i + 1) % diagram.length];
    if (a[1] === b[1] || (a[1] - axial) * (b[1] - axial) > 0) continue;
    const moment = a[0] + ((b[0] - a[0]) * (axial - a[1])) / (b[1] - a[1]);
    least = Math.min(least, moment);
    most = Math.max(most, moment);
  }
  return least <= most ? [least, most] : undefined;
}
