import type { TensionZone } from "./zones.js";

/**
 * The share of a tie's force that counts toward a zone: its component along the zone, averaged over the zone's length.
 * Ties in line add up to one tie, and an orthogonal pair covers a diagonal zone between them.
 */
export function tieSupply(zone: TensionZone, ax: number, ay: number, bx: number, by: number): number {
  const { centre, direction, halfLength, halfWidth, fade } = zone;
  const startAlong = (ax - centre[0]) * direction[0] + (ay - centre[1]) * direction[1];
  const run = (bx - ax) * direction[0] + (by - ay) * direction[1];
  const from = Math.max(-halfLength, Math.min(startAlong, startAlong + run));
  const to = Math.min(halfLength, Math.max(startAlong, startAlong + run));
  if (to - from <= 1e-9) return 0;
  const startAcross = (ay - centre[1]) * direction[0] - (ax - centre[0]) * direction[1];
  const drift = (by - ay) * direction[0] - (bx - ax) * direction[1];
  let nearness = 0;
  for (let t = 0.125; t < 1; t += 0.25) {
    const across = startAcross + ((from + t * (to - from) - startAlong) * drift) / run;
    nearness += Math.max(0, Math.min(1, 1 - (Math.abs(across) - halfWidth) / fade)) / 4;
  }
  return (nearness * Math.abs(run) * (to - from)) / (Math.sqrt(run * run + drift * drift) * 2 * halfLength);
}

/**
 * A zone is covered once steel takes this share of its elastic tension. Cracking lengthens the lever arm, so even a
 * truss drawn straight from the field takes less than all of it.
 */
export const COVERED = 0.55;
