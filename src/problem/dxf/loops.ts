import { minBy } from "../../math/geometry/scalar.js";
import { distance, type Vec } from "../../math/geometry/vector.js";
import type { Curve } from "../curves.js";
import { refuse } from "../errors.js";
import { lengthText, pointText } from "../findings.js";
import type { Stroke } from "./strokes.js";

/** Ends nearer than this meet; mm. */
const JOIN = 0.1;
/** A lone line whose end is within this share of its length from another loose end was meant to meet it. */
const NEAR_MISS = 0.1;

const meet = (a: Vec, b: Vec): boolean => Math.abs(a[0] - b[0]) < JOIN && Math.abs(a[1] - b[1]) < JOIN;
const startOf = ({ curves }: Stroke): Vec => curves[0].from;
const endOf = ({ curves }: Stroke): Vec => curves[curves.length - 1].to;
const endsOf = (stroke: Stroke): Vec[] => [startOf(stroke), endOf(stroke)];
const isClosed = (stroke: Stroke): boolean => meet(startOf(stroke), endOf(stroke));

const backward = ({ from, to, chords, tangents }: Curve): Curve => ({
  from: to,
  to: from,
  chords: chords.toReversed(),
  tangents: tangents.toReversed(),
});
const reversed = ({ curves, line }: Stroke): Stroke => ({ curves: curves.map(backward).reverse(), line });

const sameCurve = (a: Curve, b: Curve): boolean =>
  meet(a.from, b.from) &&
  meet(a.to, b.to) &&
  a.chords.length === b.chords.length &&
  a.chords.every((p, i) => meet(p, b.chords[i]));

/** Single curves, each once: a line that is drawn twice is one line. */
function piecesOf(strokes: readonly Stroke[]): Stroke[] {
  const pieces: Stroke[] = [];
  for (const { curves, line } of strokes) {
    for (const curve of curves) {
      const other = backward(curve);
      if (!pieces.some(({ curves: [seen] }) => sameCurve(seen, curve) || sameCurve(seen, other)))
        pieces.push({ curves: [curve], line });
    }
  }
  return pieces;
}

/** Adds pieces at the end of a chain until it closes, or nothing meets it. */
function extended(chain: Stroke, pieces: Set<Stroke>): Stroke {
  const grown = { curves: [...chain.curves], line: chain.line };
  for (;;) {
    const end = endOf(grown);
    const next = [...pieces].filter((piece) => meet(startOf(piece), end) || meet(endOf(piece), end));
    if (next.length > (isClosed(grown) ? 0 : 1))
      refuse(
        `more than two lines meet at ${pointText(end)}`,
        "Remove the stray line, or choose the member's layers.",
        next[0].line,
      );
    if (next.length === 0) return grown;
    pieces.delete(next[0]);
    grown.curves.push(...(meet(startOf(next[0]), end) ? next[0] : reversed(next[0])).curves);
  }
}

/** An open chain could be an opening, so only a lone straight line, such as an axis, is passed over. */
function refuseGaps(chains: readonly Stroke[]): void {
  const ends = chains.flatMap((chain) => {
    const lone = chain.curves.length === 1 && chain.curves[0].chords.length === 0;
    const reach = lone ? NEAR_MISS * distance(startOf(chain), endOf(chain)) : Infinity;
    return endsOf(chain).map((at) => ({ at, reach, line: chain.line }));
  });
  const gaps = ends.flatMap((end) => {
    const other = minBy(ends, ({ at }) => (at === end.at ? Infinity : distance(at, end.at))) ?? end;
    const size = distance(end.at, other.at);
    return size < end.reach ? [{ ...end, to: other.at, size }] : [];
  });
  const gap = minBy(gaps, ({ size }) => size);
  if (gap)
    refuse(
      `a loop has a gap of ${lengthText(gap.size)} between ${pointText(gap.at)} and ${pointText(gap.to)}`,
      "Close it, or choose layers that leave it out.",
      gap.line,
    );
}

/** Chains loose lines and arcs into closed loops. `strays` are the lone lines that belong to none. */
export function loopsOf(strokes: readonly Stroke[]): { loops: Stroke[]; strays: Stroke[] } {
  const drawn = strokes
    .map(({ curves, line }) => ({ curves: curves.filter(({ from, to }) => !meet(from, to)), line }))
    .filter(({ curves }) => curves.length > 0);
  const chains = drawn.filter(isClosed) as Stroke[];
  const pieces = new Set(piecesOf(drawn.filter((stroke) => !isClosed(stroke))));
  for (const piece of pieces) {
    pieces.delete(piece);
    chains.push(extended(reversed(extended(piece, pieces)), pieces));
  }
  const strays = chains.filter((chain) => !isClosed(chain));
  refuseGaps(strays);
  return { loops: chains.filter(isClosed), strays };
}
