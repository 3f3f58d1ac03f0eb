import { magnitude } from "../../math/geometry/flat.js";
import type { Stress } from "./types.js";

export interface PrincipalStress {
  readonly major: number;
  readonly minor: number;
  /** Of the major stress, anticlockwise from x, in radians from −π/2 to π/2. */
  readonly angle: number;
}

export function principalOf({ sx, sy, txy }: Stress): PrincipalStress {
  const centre = (sx + sy) / 2;
  const radius = magnitude((sx - sy) / 2, txy);
  return { major: centre + radius, minor: centre - radius, angle: Math.atan2(2 * txy, sx - sy) / 2 };
}
