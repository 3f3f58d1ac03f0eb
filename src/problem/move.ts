// A shift in the plane, with or without a mirror about the vertical. It changes no length and no force's size.
import type { Segment } from "../math/geometry/segment.js";
import { add, type Vec } from "../math/geometry/vector.js";

export interface Move {
  /** Whether x changes its sign, before the shift. */
  readonly mirrored: boolean;
  readonly shift: Vec;
}

export const NO_MOVE: Move = { mirrored: false, shift: [0, 0] };

/** What a mirror reverses: an x component, a moment, a shear stress. Subtracting from 0 never gives −0. */
export const movedSign = ({ mirrored }: Move, value: number): number => (mirrored ? 0 - value : value);

/** A force or a direction. */
export const movedVector = (move: Move, [x, y]: Vec): Vec => [movedSign(move, x), y];

export const movedPoint = (move: Move, point: Vec): Vec => add(move.shift, movedVector(move, point));

export const movedSegment = (move: Move, [a, b]: Segment): Segment => [movedPoint(move, a), movedPoint(move, b)];

export const inverseOf = (move: Move): Move => ({
  mirrored: move.mirrored,
  shift: movedVector(move, [0 - move.shift[0], 0 - move.shift[1]]),
});
