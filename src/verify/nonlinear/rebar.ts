// Bars as the analyses see them: a path, a force at yield, and how much of it each end lets them develop.
import { clearanceAt } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import type { Segment } from "../../math/geometry/segment.js";
import { distance, type Vec } from "../../math/geometry/vector.js";
import type { BarEnd, Problem } from "../../problem/types.js";
import type { DesignCode } from "../../rules/codes/types.js";
import type { SmearedMesh } from "./types.js";

export interface Rebar {
  readonly mark: string;
  readonly path: readonly Vec[];
  /** Of all its bars together, mm². */
  readonly area: number;
  readonly diameter: number;
  readonly count: number;
  readonly fy: number;
  readonly ends: readonly [BarEnd, BarEnd];
}

export interface Reinforcement {
  readonly bars: readonly Rebar[];
  readonly mesh: SmearedMesh;
}

/** The share of the yield force that a bend or a head holds by itself (Kaufmann et al. 2020). */
const HELD_BY_BEND = 0.3;
/** A loop up to this diameter is a link round other bars, anchored at its bend. mm. */
const LARGEST_LINK = 16;

export const legsOf = ({ path }: Rebar): Segment[] =>
  path.slice(1).flatMap((to, i): Segment[] => (distance(path[i], to) > 1e-6 ? [[path[i], to]] : []));

export const lengthOf = (bar: Rebar): number => sum(legsOf(bar), (leg) => distance(...leg));

/** The share of the yield force that one end (0 or 1) anchors, by the distance from that end. */
export function anchorageOf(problem: Problem, code: DesignCode, bar: Rebar, end: number): (from: number) => number {
  const type = bar.ends[end];
  if (type === "plate" || type === "continues" || (type === "loop" && bar.diameter <= LARGEST_LINK)) return () => 1;
  const { diameter, count } = bar;
  const { thickness, cover, region } = problem;
  const [from, to] = legsOf(bar).at(-end)!;
  const middle: Vec = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  const needed = code.developmentLength(type, {
    bar: { label: bar.mark, diameter, area: bar.area / count },
    stress: code.steelStress.value * (bar.fy / problem.steel.fy),
    sideCover: count > 1 ? cover : (thickness - diameter) / 2,
    edgeCover: Math.max(0, clearanceAt(region, middle) - diameter / 2),
    clearSpacing: count > 1 ? Math.max(0, (thickness - 2 * cover - count * diameter) / (count - 1)) : thickness,
    topBar: false,
  });
  // A head that the code gives no length for rests on a product approval, which anchors the whole force.
  if (!needed && type === "head") return () => 1;
  if (!needed) return anchorageOf(problem, code, { ...bar, ends: ["straight", "straight"] }, end);
  const held = type === "straight" ? 0 : HELD_BY_BEND;
  return (along) => Math.min(1, held + ((1 - held) * along) / needed.value);
}

/** The mesh that the problem gives; none where it gives none. */
export function givenMesh({ mesh, thickness, steel }: Problem): SmearedMesh {
  const fy: Vec = [steel.fy, steel.fy];
  if (!mesh) return { ratio: [0, 0], fy };
  if ("ratio" in mesh) return mesh;
  const ratio = (mesh.layers * mesh.bar.area) / (mesh.spacing * thickness);
  return { ratio: [ratio, ratio], fy, diameter: mesh.bar.diameter };
}
