// Struts have width, and two of them cannot both use the same concrete. Where they overlap, their stresses are added
// as tensors, each over its own limit, and the greatest principal value of the sum may not pass 1.
import { principalOf } from "../../field/elasticity/principal.js";
import { along, leftOf, type Vec } from "../../math/geometry/vector.js";
import type { Strut } from "./struts.js";

export interface Crowding {
  readonly at: Vec;
  /** Of the greatest compression. */
  readonly direction: Vec;
  readonly usage: number;
  /** The least width of the strut that the point belongs to. */
  readonly width: number;
}

/** Within this share of its width from an end, a strut is in the nodal zone, which has its own checks. */
const NODAL = 0.35;
const ACROSS = [-0.4, 0, 0.4];
const MOST_STATIONS = 12;

const nodalLength = ({ widths, length }: Strut, end: number): number => Math.min(NODAL * widths[end], length / 3);

/** The share of its limiting stress that a unit force in the strut causes at a point. */
export function usageAt(strut: Strut, point: Vec): number {
  const { start, direction, length, widths } = strut;
  const dx = point[0] - start[0];
  const dy = point[1] - start[1];
  const station = dx * direction[0] + dy * direction[1];
  const width = widths[0] + (station / length) * (widths[1] - widths[0]);
  if (2 * Math.abs(dx * direction[1] - dy * direction[0]) > width) return 0;
  return station < nodalLength(strut, 0) || station > length - nodalLength(strut, 1) ? 0 : 1 / (width * strut.perWidth);
}

/** The most crowded point of each strut. */
export function crowdingOf(loaded: readonly { strut: Strut; force: number }[]): Crowding[] {
  return loaded.map(({ strut }) => {
    const width = Math.min(...strut.widths);
    let worst: Crowding = { at: strut.start, direction: strut.direction, usage: 0, width };
    for (const at of samplesOf(strut)) {
      let [sx, sy, txy] = [0, 0, 0];
      for (const { strut: other, force } of loaded) {
        const usage = force * usageAt(other, at);
        if (usage === 0) continue;
        const [c, s] = other.direction;
        [sx, sy, txy] = [sx + usage * c * c, sy + usage * s * s, txy + usage * c * s];
      }
      const { major, angle } = principalOf({ sx, sy, txy });
      if (major > worst.usage) worst = { at, direction: [Math.cos(angle), Math.sin(angle)], usage: major, width };
    }
    return worst;
  });
}

function samplesOf(strut: Strut): Vec[] {
  const { start, direction, length, widths } = strut;
  const [first, last] = [1.01 * nodalLength(strut, 0), length - 1.01 * nodalLength(strut, 1)];
  const count = Math.min(MOST_STATIONS, Math.ceil((2 * (last - first)) / Math.min(...widths)));
  return Array.from({ length: count + 1 }, (_, i) => first + (i * (last - first)) / count).flatMap((station) => {
    const width = widths[0] + (station / length) * (widths[1] - widths[0]);
    return ACROSS.map((share) => along(along(start, direction, station), leftOf(direction), share * width));
  });
}
