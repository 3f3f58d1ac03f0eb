// Segment tests on bare coordinates, for inner loops that cannot afford to allocate points.

/** The fraction along a–b of the point on it that is nearest to p. */
export function footAlong(px: number, py: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const t = ((px - ax) * dx + (py - ay) * dy) / (dx * dx + dy * dy);
  return t > 0 ? (t < 1 ? t : 1) : 0;
}

export function gapToSegment(px: number, py: number, ax: number, ay: number, bx: number, by: number): number {
  const t = footAlong(px, py, ax, ay, bx, by);
  return magnitude(px - ax - t * (bx - ax), py - ay - t * (by - ay));
}

/** Whether p is within `gap` of a–b. Most segments are told by their boxes to be far off. */
export function isWithin(gap: number, px: number, py: number, ax: number, ay: number, bx: number, by: number): boolean {
  if ((ax - px > gap && bx - px > gap) || (px - ax > gap && px - bx > gap)) return false;
  if ((ay - py > gap && by - py > gap) || (py - ay > gap && py - by > gap)) return false;
  return gapToSegment(px, py, ax, ay, bx, by) <= gap;
}

export const magnitude = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** True where a–b and c–d cross, and not merely touch. */
export function segmentsCross(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): boolean {
  const determinant = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const first = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / determinant;
  if (!(first > 1e-6 && first < 1 - 1e-6) || Math.abs(determinant) < 1e-6) return false;
  const second = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / determinant;
  return second > -1e-9 && second < 1 + 1e-9;
}
