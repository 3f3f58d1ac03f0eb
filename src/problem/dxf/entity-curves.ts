// The curves of one entity, in the coordinates of the block or drawing that holds it.
import { radians } from "../../math/geometry/scalar.js";
import { along, distance, leftOf, lerp, scale, sub, type Vec } from "../../math/geometry/vector.js";
import { arcCurve, circleCurves, lineCurve, type Curve } from "../curves.js";
import { refuse } from "../errors.js";
import { numberIn, numberOf, type DxfRecord } from "./records.js";

export type Transform = (point: Vec) => Vec;

const TURN = 2 * Math.PI;
const [CLOSED, SPLINE_FIT, THREE_D, MESH] = [1, 4, 8, 16 | 64];

export const transformed = ({ from, to, chords, tangents }: Curve, move: Transform): Curve => ({
  from: move(from),
  to: move(to),
  chords: chords.map(move),
  tangents: tangents.map(move),
});

export const pointIn = (record: DxfRecord, code: number): Vec => [numberIn(record, code), numberIn(record, code + 10)];

/** −1 for an entity that is seen from behind, as mirroring leaves it; its own x then runs to the left. */
export function facing(record: DxfRecord): number {
  const [x, y, z] = [numberIn(record, 210, 0), numberIn(record, 220, 0), numberIn(record, 230, 1)];
  if (Math.hypot(x, y) > 1e-6 * Math.abs(z) || z === 0)
    refuse(
      `a ${record.type} does not lie in the XY plane`,
      "Draw the elevation in plan view, in world coordinates.",
      record.line,
    );
  return Math.sign(z);
}

function inWorld(record: DxfRecord, curves: readonly Curve[]): Curve[] {
  const sign = facing(record);
  return curves.map((curve) => transformed(curve, ([x, y]) => [sign * x, y]));
}

/** Anticlockwise from `start` to `end`; all the way round where they are the same. */
function arcBetween(centre: Vec, radius: number, start: number, end: number): Curve[] {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return Math.min(sweep, TURN - sweep) < 1e-6 ? circleCurves(centre, radius) : [arcCurve(centre, radius, start, sweep)];
}

/** A bulge is the tangent of a quarter of the arc's angle. */
function bulged(from: Vec, to: Vec, bulge: number): Curve {
  if (Math.abs(bulge) < 1e-6) return lineCurve(from, to);
  const centre = along(lerp(from, to, 0.5), leftOf(sub(to, from)), (1 - bulge * bulge) / (4 * bulge));
  const [dx, dy] = sub(from, centre);
  return { ...arcCurve(centre, distance(from, centre), Math.atan2(dy, dx), 4 * Math.atan(bulge)), from, to };
}

interface Vertex {
  readonly at: Vec;
  readonly bulge: number;
}

function polylineCurves(vertices: readonly Vertex[], flags: number): Curve[] {
  const starts = flags & CLOSED ? vertices : vertices.slice(0, -1);
  return starts.map(({ at, bulge }, i) => bulged(at, vertices[(i + 1) % vertices.length].at, bulge));
}

function lightVertices(record: DxfRecord): Vertex[] {
  const vertices: { x: number; y: number; bulge: number }[] = [];
  for (const [code, text] of record.tags) {
    const last = vertices.at(-1);
    if (code === 10) vertices.push({ x: numberOf(text, record), y: NaN, bulge: 0 });
    else if (last && code === 20) last.y = numberOf(text, record);
    else if (last && code === 42) last.bulge = numberOf(text, record);
  }
  if (vertices.some(({ y }) => Number.isNaN(y))) refuse("a vertex of a LWPOLYLINE has no y", undefined, record.line);
  return vertices.map(({ x, y, bulge }) => ({ at: [x, y], bulge }));
}

function heavyPolyline(record: DxfRecord): Curve[] {
  const flags = numberIn(record, 70, 0);
  if (flags & MESH) refuse("a POLYLINE is a surface mesh", "Redraw it flat, or leave its layer out.", record.line);
  // A spline-fit polyline also stores its control points, flagged 16.
  const drawn = record.children.filter((vertex) => !(flags & SPLINE_FIT && numberIn(vertex, 70, 0) & 16));
  const curves = polylineCurves(
    drawn.map((vertex) => ({ at: pointIn(vertex, 10), bulge: numberIn(vertex, 42, 0) })),
    flags,
  );
  return flags & THREE_D ? curves : inWorld(record, curves);
}

function ellipse(record: DxfRecord): Curve[] {
  const [centre, major] = [pointIn(record, 10), pointIn(record, 11)];
  const minor = scale(leftOf(major), facing(record) * numberIn(record, 40));
  const round = arcBetween([0, 0], 1, numberIn(record, 41, 0), numberIn(record, 42, TURN));
  return round.map((curve) => transformed(curve, ([u, v]) => along(along(centre, major, u), minor, v)));
}

function circular(record: DxfRecord): Curve[] {
  const [start, end] = [50, 51].map((code) => (record.type === "ARC" ? radians(numberIn(record, code)) : 0));
  return inWorld(record, arcBetween(pointIn(record, 10), numberIn(record, 40), start, end));
}

/** It could be an opening, so it is never passed over. */
const unreadable = ({ type, line }: DxfRecord): never =>
  refuse(`a ${type} cannot be read`, "Convert it to a polyline, or choose layers that leave it out.", line);

/** The entities that can bound concrete. Text, dimensions and hatching cannot. */
export const CURVE_READERS: ReadonlyMap<string, (record: DxfRecord) => Curve[]> = new Map(
  Object.entries({
    LINE: (record: DxfRecord) => [lineCurve(pointIn(record, 10), pointIn(record, 11))],
    LWPOLYLINE: (record: DxfRecord) => inWorld(record, polylineCurves(lightVertices(record), numberIn(record, 70, 0))),
    POLYLINE: heavyPolyline,
    ARC: circular,
    CIRCLE: circular,
    ELLIPSE: ellipse,
    SPLINE: unreadable,
    REGION: unreadable,
  }),
);
