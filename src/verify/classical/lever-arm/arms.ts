// Lever arms of wall beams (DAfStb Heft 240). h is the depth and l the span, mm.
import type { Beam } from "../beam.js";

/** `end` holds for the end span of a continuous wall, and for the support next to it. */
const ARMS = {
  single: (h: number, l: number): number => (h < l ? 0.3 * h * (3 - h / l) : 0.6 * l),
  end: (h: number, l: number): number => (h < l ? 0.5 * h * (1.9 - h / l) : 0.45 * l),
  inner: (h: number, l: number): number => (h < l ? 0.5 * h * (1.8 - h / l) : 0.4 * l),
};

export function spanArm({ depth, spans }: Beam, span: number): number {
  const kind = spans.length === 1 ? "single" : span === 0 || span === spans.length - 1 ? "end" : "inner";
  return ARMS[kind](depth, spans[span].length);
}

/** That of the shorter span beside it; over an outer support, no more than that of the overhang. */
export function supportArm(beam: Beam, support: number): number {
  const { depth, spans } = beam;
  const beside = spans.filter((_, i) => i === support - 1 || i === support);
  const kind = support <= 1 || support >= spans.length - 1 ? "end" : "inner";
  const arm = ARMS[kind](depth, Math.min(...beside.map(({ length }) => length)));
  if (beside.length === 2) return arm;
  const overhang = overhangAt(beam, support);
  return Math.min(arm, depth < 2 * overhang ? 0.65 * overhang + 0.1 * depth : 0.85 * overhang);
}

/** From the centre of an outer support to the end of the wall; 0 at an inner one. */
function overhangAt({ min, max, spans }: Beam, support: number): number {
  if (support === 0) return spans[0].from - min[0];
  return support === spans.length ? max[0] - spans[support - 1].to : 0;
}

/** The wall runs on beyond the plate by more than half the plate's width. */
export const overhangs = (beam: Beam, support: number): boolean =>
  overhangAt(beam, support) > beam.supports[support].plate.width;

/** The height of the band along the soffit that holds a span's tie. */
export const spanBand = ({ depth, spans }: Beam, span: number): number => 0.1 * Math.min(depth, spans[span].length);
