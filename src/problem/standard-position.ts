// The standard position of a problem: one form for all its moved, mirrored and reordered copies.
// A mesh and a search answer to the last digit of their input, so such copies agree only if they share that input.
import { ascending, sort } from "d3";
import { boundsOf, type Region, type Ring } from "../math/geometry/region.js";
import { dot, scale, type Vec } from "../math/geometry/vector.js";
import { fromLowest } from "./build/rings.js";
import { factorOf, sizeOfLoad } from "./loading.js";
import { inverseOf, movedPoint, movedSign, movedVector, NO_MOVE, type Move } from "./move.js";
import type { Combination, Load, Plate, Problem, Step } from "./types.js";

export interface StandardPosition {
  /** It keeps the user's names, on which no number depends. It has no drawn models and no given bars. */
  readonly problem: Problem;
  /** From there to where the user has the member. */
  readonly back: Move;
}

/** Steps to a mm. A problem is read to a tenth of a step, and its copies may differ by that much. */
const LENGTH_STEPS = 1000;
/** Of a step. Lengths as they are read never lie on this threshold, so the last bit cannot tip them over it. */
const ROUND_UP_FROM = 0.55;
/** Of a load's size. Section forces that were brought into balance differ beyond them. */
const FORCE_DIGITS = 9;

const standards = new WeakMap<Problem, StandardPosition>();

/** A lower corner of the bounding box goes to the origin. Of the two mirror images, the first in order is taken. */
export function standardPositionOf(given: Problem): StandardPosition {
  if (!standards.has(given)) {
    const { min, max } = boundsOf(given.region.outline);
    const images = [false, true].map((mirrored): StandardPosition => {
      const back: Move = { mirrored, shift: [mirrored ? max[0] : min[0], min[1]] };
      return { problem: imageOf(given, inverseOf(back)), back };
    });
    const [standard] = inOrder(images, ({ problem }) => numbersOf(problem));
    standards.set(given, standard).set(standard.problem, { problem: standard.problem, back: NO_MOVE });
  }
  return standards.get(given)!;
}

/** Sorts by all that the items hold but their names. Any order serves, as long as it is always the same. */
const inOrder = <T>(items: readonly T[], keyOf: (item: T) => unknown = (item) => item): T[] =>
  sort(items, (item) => JSON.stringify(keyOf(item), (key, value) => (key === "name" || key === "case" ? 0 : value)));

const factorsIn = ({ loads, selfWeight }: Pick<Problem, "loads" | "selfWeight">, combination: Combination): number[] =>
  [...loads, ...(selfWeight ? [selfWeight] : [])].map((load) => factorOf(combination, load.case));

/** All that tells one mirror image from the other. */
function numbersOf(problem: Problem): unknown {
  const { region, parts, supports, loads, search, combinations, service } = problem;
  const factors = [...combinations, ...(service ? [service.combination] : [])].map((each) => factorsIn(problem, each));
  return [region, parts, supports, loads, search.avoid, factors];
}

function imageOf(given: Problem, move: Move): Problem {
  const { parts, steps, combinations, selfWeight, search, service } = given;
  const loads = inOrder(
    given.loads.map((load) => loadImage(move, load)),
    (load) => [
      load,
      combinations.map((each) => factorOf(each, load.case)).sort(ascending),
      service && factorOf(service.combination, load.case),
    ],
  );
  return {
    ...given,
    region: regionImage(move, given.region),
    ...(parts && {
      parts: inOrder(
        parts.map((part) => ({ ...part, regions: inOrder(part.regions.map((r) => regionImage(move, r))) })),
      ),
    }),
    ...(steps && { steps: inOrder(steps.map((step) => stepImage(move, step))) }),
    supports: inOrder(given.supports.map((support) => ({ ...support, plate: plateImage(move, support.plate) }))),
    loads,
    combinations: inOrder(combinations, (each) => factorsIn({ loads, selfWeight }, each)),
    search: { ...search, avoid: inOrder(search.avoid.map((ring) => ringImage(move, ring))) },
    models: [],
    reinforcement: [],
    drawing: undefined,
    warnings: [],
  };
}

const roundedLength = (length: number): number => Math.floor(length * LENGTH_STEPS + 1 - ROUND_UP_FROM) / LENGTH_STEPS;

function pointImage(move: Move, point: Vec): Vec {
  const [x, y] = movedPoint(move, point);
  return [roundedLength(x), roundedLength(y)];
}

/** A mirror swaps left and right, so a path is reversed to keep what lies on its left. */
const pathImage = (move: Move, path: readonly Vec[]): Vec[] =>
  (move.mirrored ? path.toReversed() : path).map((point) => pointImage(move, point));

const ringImage = (move: Move, ring: Ring): Ring => fromLowest(pathImage(move, ring));

const regionImage = (move: Move, { outline, holes }: Region): Region => ({
  outline: ringImage(move, outline),
  holes: inOrder(holes.map((hole) => ringImage(move, hole))),
});

function stepImage(move: Move, step: Step): Step {
  const [start, end] = pathImage(move, step.segment);
  return { ...step, segment: [start, end] };
}

const facing = (plate: Plate, [x, y]: Vec): Plate => ({ ...plate, inward: [x + 0, y + 0], tangent: [y + 0, 0 - x] });

const plateImage = (move: Move, plate: Plate): Plate => ({
  ...facing(plate, movedVector(move, plate.inward)),
  centre: pointImage(move, plate.centre),
  width: roundedLength(plate.width),
});

function loadImage(move: Move, load: Load): Load {
  const steps = 10 ** (FORCE_DIGITS - Math.ceil(Math.log10(sizeOfLoad(load) || 1)));
  const rounded = (value: number): number => (Math.sign(value) * Math.round(Math.abs(value) * steps)) / steps + 0;
  const [fx, fy] = movedVector(move, load.force);
  const plate = plateImage(move, load.plate);
  // A plumb line within the face that is loaded along its length presses neither way, and is read as facing right.
  const turned = plate.inside && plate.inward[0] === -1 && dot(plate.inward, [fx, fy]) === 0;
  return {
    ...load,
    plate: turned ? facing(plate, scale(plate.inward, -1)) : plate,
    force: [rounded(fx), rounded(fy)],
    ...(load.moment !== undefined && { moment: 1000 * rounded(movedSign(move, load.moment) / 1000) }),
  };
}
