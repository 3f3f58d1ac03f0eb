// What fits across the thickness, between the covers and the mesh.
import type { BarSize, Problem } from "../../problem/types.js";
import type { DesignCode } from "../../rules/codes/types.js";
import { meshGridsOf } from "./mesh-layout.js";

export interface Section {
  readonly thickness: number;
  /** Clear distance from a side face to the outermost tie bar. */
  readonly sideCover: number;
  /** The thickness left to bars that must pass each other and the mesh. */
  readonly core: number;
  /** The space kept between the cover and a tie, for the stirrups and mesh that enclose it. */
  readonly link: number;
  /** Two where there is a mesh on each face. */
  readonly leastCount: number;
}

/** Up to this diameter a bar is anchored as a stirrup, by a bend round another bar, mm. */
export const LARGEST_STIRRUP = 16;
const USUAL_STIRRUP = 12.7;

export function sectionOf(problem: Problem, code: DesignCode): Section {
  const { thickness, cover, steel } = problem;
  const { grids, layers } = meshGridsOf(problem, code);
  const mesh = Math.max(0, ...grids.map((grid) => grid?.bar.diameter ?? 0));
  const stirrups = steel.bars.map(({ diameter }) => diameter).filter((diameter) => diameter <= LARGEST_STIRRUP);
  const stirrup = stirrups.findLast((diameter) => diameter <= USUAL_STIRRUP) ?? stirrups[0] ?? 0;
  return {
    thickness,
    sideCover: cover + (layers > 1 ? mesh : 0),
    core: thickness - 2 * cover - 2 * mesh,
    link: Math.max(mesh, stirrup),
    leastCount: Math.min(layers, 2),
  };
}

export const rowWidth = ({ thickness, sideCover }: Section): number => thickness - 2 * sideCover;

/** The most bars side by side. A row that another must pass takes no more than half of the core. */
export function mostInRow(section: Section, code: DesignCode, bar: BarSize, crossed: boolean): number {
  const clear = code.clearSpacing(bar).value;
  const spaced = (rowWidth(section) + clear) / (bar.diameter + clear);
  return Math.max(0, Math.floor(Math.min(spaced, section.core / (crossed ? 2 : 1) / bar.diameter) + 1e-9));
}

/** Clear distances of `count` bars spread evenly across the thickness. */
export function spreadOf(section: Section, diameter: number, count: number): { side: number; between: number } {
  const side = Math.max(section.sideCover, (section.thickness / count - diameter) / 2);
  return { side, between: count > 1 ? (section.thickness - 2 * side - count * diameter) / (count - 1) : 2 * side };
}

/** Least distance between the centres of layers, mm. */
export const tightPitch = (code: DesignCode, bar: BarSize): number =>
  Math.ceil(bar.diameter + code.layerSpacing(bar).value - 1e-9);
