/** A point or a direction; x is right, y is up. */
export type Vec = readonly [number, number];

export const add = (a: Vec, b: Vec): Vec => [a[0] + b[0], a[1] + b[1]];
export const sub = (a: Vec, b: Vec): Vec => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Vec, factor: number): Vec => [a[0] * factor, a[1] * factor];
export const dot = (a: Vec, b: Vec): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Vec, b: Vec): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Vec): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec, b: Vec): number => norm(sub(a, b));
export const unit = (a: Vec): Vec => scale(a, 1 / norm(a));
/** `a` turned a quarter anticlockwise. */
export const leftOf = (a: Vec): Vec => [-a[1], a[0]];
export const along = (from: Vec, direction: Vec, step: number): Vec => add(from, scale(direction, step));
export const lerp = (a: Vec, b: Vec, t: number): Vec => along(a, sub(b, a), t);

/** Angle between two unit vectors, 0 to 180°. */
export const degreesBetween = (u: Vec, v: Vec): number =>
  (Math.atan2(Math.abs(cross(u, v)), dot(u, v)) * 180) / Math.PI;

/** The angle between two lines, 0 to 90°. */
export const acuteAngle = (u: Vec, v: Vec): number => degreesBetween(u, dot(u, v) < 0 ? scale(v, -1) : v);
