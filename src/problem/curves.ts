// Arcs become straight edges that lie in the concrete, so that no concrete is counted where there is none.
import { signedArea, type Ring } from "../math/geometry/region.js";
import { cross, sub, type Vec } from "../math/geometry/vector.js";

const STEP = Math.PI / 16;

/** A line or an arc. An arc has two sets of points between its ends: on it, and where its tangents meet. */
export interface Curve {
  readonly from: Vec;
  readonly to: Vec;
  readonly chords: readonly Vec[];
  readonly tangents: readonly Vec[];
}

export const lineCurve = (from: Vec, to: Vec): Curve => ({ from, to, chords: [], tangents: [] });

/** Angles in radians; a positive `sweep` is anticlockwise, and less than a full turn. */
export function arcCurve([x, y]: Vec, radius: number, start: number, sweep: number): Curve {
  const count = Math.max(2, Math.ceil(Math.abs(sweep) / STEP - 1e-6));
  const step = sweep / count;
  const at = (k: number, r = radius): Vec => [x + r * Math.cos(start + k * step), y + r * Math.sin(start + k * step)];
  return {
    from: at(0),
    to: at(count),
    chords: Array.from({ length: count - 1 }, (_, k) => at(k + 1)),
    tangents: Array.from({ length: count }, (_, k) => at(k + 0.5, radius / Math.cos(step / 2))),
  };
}

export const circleCurves = (centre: Vec, radius: number): Curve[] =>
  [0, Math.PI].map((start) => arcCurve(centre, radius, start, Math.PI));

export const chordRing = (loop: readonly Curve[]): Ring => loop.flatMap(({ from, chords }) => [from, ...chords]);

export function ringOfCurves(loop: readonly Curve[], role: "outline" | "opening"): Ring {
  const concreteOnLeft = signedArea(chordRing(loop)) > 0 === (role === "outline");
  return loop.flatMap(({ from, to, chords, tangents }) => {
    if (chords.length === 0) return [from];
    const centreOnLeft = cross(sub(to, from), sub(chords[chords.length >> 1], from)) < 0;
    return [from, ...(centreOnLeft === concreteOnLeft ? chords : tangents)];
  });
}
