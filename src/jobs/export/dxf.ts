// The design as a DXF drawing at full size, in the user's unit of length.
import { Colors, DxfWriter, LWPolylineFlags, point3d, Units } from "@tarikjabiri/dxf";
import { groups } from "d3";
import type { Bar } from "../../design/detail/types.js";
import { greatestCompression, greatestTension, segmentOf } from "../../design/truss/measures.js";
import { legsOf } from "../../math/geometry/rays.js";
import { boundsOf, ringsOf, sizeOf } from "../../math/geometry/region.js";
import { maxBy, radians, sum } from "../../math/geometry/scalar.js";
import type { Segment } from "../../math/geometry/segment.js";
import {
  add,
  along,
  cross,
  degreesBetween,
  distance,
  leftOf,
  lerp,
  norm,
  sub,
  unit,
  type Vec,
} from "../../math/geometry/vector.js";
import { displayIn } from "../../problem/display.js";
import { plateEnds } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";
import type { Candidate } from "../rank/types.js";

const UNITS = { mm: Units.Millimeters, cm: Units.Centimeters, m: Units.Meters, in: Units.Inches, ft: Units.Feet };
const LAYERS = {
  OUTLINE: Colors.White,
  PLATES: Colors.Yellow,
  TRUSS: Colors.Blue,
  "TRUSS-TEXT": Colors.Blue,
  BARS: Colors.Red,
  "BARS-TEXT": Colors.Red,
  MESH: Colors.Green,
  NOTES: Colors.White,
};
type Layer = keyof typeof LAYERS;

interface Vertex {
  readonly at: Vec;
  /** Of the arc to the next vertex: the tangent of a quarter of its angle. */
  readonly bulge?: number;
}

export function drawingDxf(problem: Problem, candidate: Candidate): string {
  const display = displayIn(problem.units);
  const dxf = new DxfWriter();
  dxf.setUnits(UNITS[problem.units.length]);
  for (const [name, colour] of Object.entries(LAYERS)) dxf.addLayer(name, colour, "Continuous");
  const scaled = (mm: number): number => Number(display.convert(mm, "mm").value.toFixed(6));
  const height = sizeOf(problem.region) / 120;
  const line = (layerName: Layer, vertices: readonly Vertex[], flags = LWPolylineFlags.None): void => {
    const points = vertices.map(({ at, bulge }) => ({ point: { x: scaled(at[0]), y: scaled(at[1]) }, bulge }));
    dxf.addLWPolyline(points, { layerName, flags });
  };
  const label = (layerName: Layer, [a, b]: Segment, text: string, t: number): void => {
    const direction = unit(b[0] - a[0] + 1e-6 * (b[1] - a[1]) < 0 ? sub(a, b) : sub(b, a));
    const [x, y] = along(lerp(a, b, t), leftOf(direction), height / 2).map(scaled);
    const rotation = (Math.atan2(direction[1], direction[0]) * 180) / Math.PI;
    dxf.addText(point3d(x, y), scaled(height), plainText(text), { layerName, rotation });
  };

  for (const ring of ringsOf(problem.region)) line("OUTLINE", straight(ring), LWPolylineFlags.Closed);
  for (const { plate } of [...problem.supports, ...problem.loads]) line("PLATES", straight(plateEnds(plate)));
  for (const member of candidate.members) {
    const segment = segmentOf(candidate, member);
    if (distance(...segment) === 0) continue;
    const forces = [greatestTension(member), -greatestCompression(member)].filter((force) => Math.abs(force) > 1e-6);
    line("TRUSS", straight(segment));
    label("TRUSS-TEXT", segment, `${member.id} ${forces.map(display.force).join(" / ")}`, 0.55);
  }
  for (const bar of candidate.bars) {
    const layer = bar.role === "mesh" ? "MESH" : "BARS";
    line(layer, centreLine(bar));
    for (const device of devicesOf(bar)) line(layer, straight(device));
  }
  for (const [mark, those] of groups(candidate.bars, (bar) => bar.mark).filter(([, [bar]]) => bar.role !== "mesh")) {
    const longest = maxBy(legsOf(those[0].path), (leg) => distance(...leg))!;
    label("BARS-TEXT", longest, `${mark}: ${sum(those, ({ count }) => count)} ${those[0].size}`, 0.25);
  }
  const notes = [
    `${problem.name}: ${candidate.id}${candidate.valid ? "" : " - NOT VALID, do not build"}`,
    `Thickness ${display.length(problem.thickness)}, cover ${display.length(problem.cover)}. Counts are of legs.`,
    `Mesh: ${display.text(candidate.mesh.description)}`,
  ];
  const { min } = boundsOf(problem.region.outline);
  notes.forEach((note, i) => {
    const start = add(min, [0, -(4 + 2 * i) * height]);
    label("NOTES", [start, add(start, [1, 0])], note, 0);
  });
  return dxf.stringify();
}

const straight = (points: readonly Vec[]): Vertex[] => points.map((at) => ({ at }));

/** With its bends as arcs, and the tails of its hooks. */
function centreLine({ path, mandrels, tails, diameter }: Bar): Vertex[] {
  const vertices = path.flatMap((at, i): Vertex[] => {
    const mandrel = mandrels?.[i - 1];
    if (!mandrel) return [{ at }];
    const [before, after] = [unit(sub(at, path[i - 1])), unit(sub(path[i + 1], at))];
    const turn = radians(degreesBetween(before, after));
    const tangent = ((mandrel + diameter) / 2) * Math.tan(turn / 2);
    const bulge = Math.sign(cross(before, after)) * Math.tan(turn / 4);
    return [{ at: along(at, before, -tangent), bulge }, { at: along(at, after, tangent) }];
  });
  const [first, last] = [path[0], path.at(-1)!].map((tip, k) =>
    tails && norm(tails[k]) > 0 ? [{ at: add(tip, tails[k]) }] : [],
  );
  return [...first, ...vertices, ...last];
}

/** A stroke across the bar for each head or end plate. */
function devicesOf({ path, ends, diameter }: Bar): Segment[] {
  return [path, path.toReversed()].flatMap(([tip, next], k): Segment[] => {
    if (ends[k] !== "head" && ends[k] !== "plate") return [];
    const [across, half] = [leftOf(unit(sub(tip, next))), (ends[k] === "head" ? 1.2 : 2) * diameter];
    return [[along(tip, across, -half), along(tip, across, half)]];
  });
}

/** A line break would end the value; "%%", "%<", "^" and "\" start control codes. TEXT holds 255 characters. */
function plainText(text: string): string {
  return [...text.replace(/[\p{Cc}\u2028\u2029]/gu, " ")]
    .slice(0, 250)
    .join("")
    .replace(/%(?=[%<])|(?<=%)%/g, "%%%")
    .replaceAll("^", "^ ")
    .replace(/\\(?=[UM]\+)/gi, "\\U+005C");
}
