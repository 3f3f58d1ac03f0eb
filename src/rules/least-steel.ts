// The least steel in the tension chord of a beam, so that it does not fail as it cracks.
import { maxBy, sum } from "../math/geometry/scalar.js";
import type { Segment } from "../math/geometry/segment.js";
import { lerp } from "../math/geometry/vector.js";
import { provision, worked } from "./codes/provision.js";
import type { Provision } from "./codes/types.js";
import type { Rulebook } from "./rulebook.js";
import { chordAt, depthAxisOf, pointAtStation, spanAt } from "./shape.js";

/** A tie with the steel that its force needs, mm². */
export interface LoadedTie {
  readonly segment: Segment;
  readonly required: number;
}

const STATIONS = [0.15, 0.5, 0.85];

/** The least area of one tie. Ties that are chords of one section, on one side, share the code's amount as they share the force. */
export function leastTieArea(
  { problem, code }: Rulebook,
  tie: LoadedTie,
  all: readonly LoadedTie[],
): Provision | undefined {
  const k = 1 - depthAxisOf(problem);
  const amounts = STATIONS.flatMap((t) => {
    const point = lerp(...tie.segment, t);
    const [chord, span] = [chordAt(problem, tie.segment, point), spanAt(problem, point)];
    if (!chord || span === 0) return [];
    const beside = all.flatMap(({ segment, required }) => {
      const there = pointAtStation(problem, segment, point[k]);
      const other = there && chordAt(problem, segment, there);
      return other && other.side === chord.side && Math.abs(other.depth - chord.depth) < 1
        ? [{ ...other, required }]
        : [];
    });
    const required = Math.max(
      tie.required,
      sum(beside, (each) => each.required),
    );
    const effectiveDepth =
      sum(beside, (each) => each.required * each.effectiveDepth) / required || chord.effectiveDepth;
    const least = code.leastTensionSteel({ ...chord, effectiveDepth, span, required });
    if (!least) return [];
    const share = tie.required / required;
    return share > 0.999
      ? least
      : provision(share * least.value, least.clause, worked`${share} of the chord's ${least.formula}`);
  });
  return maxBy(amounts, ({ value }) => value);
}
