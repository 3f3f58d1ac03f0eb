// Evenly spaced lines of principal stress (Jobard and Lefer 1997).
import { areaOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { along, dot, leftOf, scale, type Vec } from "../../math/geometry/vector.js";
import type { Problem } from "../../problem/types.js";
import { areaOfElement } from "./element.js";
import { PointGrid } from "./point-grid.js";
import { principalOf } from "./principal.js";
import { stressSampler } from "./sample.js";
import type { ElasticField, ElasticState, Trajectory } from "./types.js";

/** Lines across a square of the member's area. */
const LINES_ACROSS = 20;
const STEPS_PER_SPACING = 5;
/** A line ends this near another, as a share of the spacing. */
const CROWDED = 0.5;
/** A line ends where its stress is under this share of the member's mean stress. */
const NEGLIGIBLE = 0.12;
/** A sharper turn in one step marks a point with no principal direction, or a corner. */
const COSINE_OF_SHARPEST_TURN = Math.cos(0.45);
const FEWEST_POINTS = 8;
const MOST_STEPS = 4000;
const MOST_SEEDS = 2000;

interface Sample {
  readonly at: Vec;
  readonly stress: number;
  readonly direction: Vec;
}

/** One family's stress at a point; undefined where it is negligible or there is no concrete. */
type Family = (at: Vec) => Sample | undefined;

/** The search and the drawings both ask for the same lines. */
const traced = new WeakMap<ElasticState, Trajectory[]>();

export function traceTrajectories(problem: Problem, field: ElasticField, state: ElasticState): Trajectory[] {
  const trajectories = traced.get(state) ?? trace(problem, field, state);
  traced.set(state, trajectories);
  return trajectories;
}

function trace(problem: Problem, field: ElasticField, state: ElasticState): Trajectory[] {
  const spacing = Math.sqrt(areaOf(problem.region)) / LINES_ACROSS;
  const sample = stressSampler(field);
  const centres = centresOf(field, state);
  const mean = sum(centres, (c) => c.area * Math.max(c.major, -c.minor)) / sum(centres, (c) => c.area);
  return (["tension", "compression"] as const).flatMap((kind) => {
    const sign = kind === "tension" ? 1 : -1;
    const family: Family = (at) => {
      const stress = sample(state, at);
      if (!stress) return undefined;
      const { major, minor, angle } = principalOf(stress);
      const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
      const value = sign > 0 ? major : minor;
      if (!(sign * value > NEGLIGIBLE * mean)) return undefined;
      return { at, stress: value, direction: sign > 0 ? [cosine, sine] : [-sine, cosine] };
    };
    const seeds = centres.toSorted((a, b) => (sign > 0 ? b.major - a.major : a.minor - b.minor)).map(({ at }) => at);
    return fill(family, seeds, spacing).map((line) => ({
      kind,
      points: line.map(({ at }) => at),
      stresses: line.map(({ stress }) => stress),
    }));
  });
}

/** The principal stresses in the middle of the elements, or of an even choice of them. */
function centresOf(
  { mesh }: ElasticField,
  { stresses }: ElasticState,
): { at: Vec; area: number; major: number; minor: number }[] {
  const count = mesh.elements.length / 6;
  const stride = Math.ceil(count / MOST_SEEDS);
  return Array.from({ length: Math.floor(count / stride) }, (_, i) => {
    const first = 6 * i * stride;
    const mean = (values: Float64Array, width: number, k: number): number =>
      (values[width * mesh.elements[first + 3] + k] +
        values[width * mesh.elements[first + 4] + k] +
        values[width * mesh.elements[first + 5] + k]) /
      3;
    const { major, minor } = principalOf({
      sx: mean(stresses, 3, 0),
      sy: mean(stresses, 3, 1),
      txy: mean(stresses, 3, 2),
    });
    return {
      at: [mean(mesh.points, 2, 0), mean(mesh.points, 2, 1)],
      area: areaOfElement(mesh, first / 6),
      major,
      minor,
    };
  });
}

/** Each line seeds its neighbours, one spacing to either side; the given seeds reach what those cannot. */
function fill(family: Family, seeds: readonly Vec[], spacing: number): Sample[][] {
  const taken = new PointGrid(spacing);
  const lines: Sample[][] = [];
  for (const first of seeds) {
    const queue = [first];
    for (const seed of queue) {
      const start = taken.hasNear(seed, 0.95 * spacing) ? undefined : family(seed);
      const line = start ? lineThrough(start, family, taken, spacing) : [];
      if (line.length < FEWEST_POINTS) continue;
      lines.push(line);
      line.forEach(({ at, direction }, i) => {
        taken.add(at);
        if (i % 3 === 1) queue.push(along(at, leftOf(direction), spacing), along(at, leftOf(direction), -spacing));
      });
    }
  }
  return lines;
}

function lineThrough(start: Sample, family: Family, taken: PointGrid, spacing: number): Sample[] {
  // The line's own older points, which end it where it closes round an opening.
  const own = new PointGrid(spacing);
  const follow = (sense: number): Sample[] => {
    const line = [{ ...start, direction: scale(start.direction, sense) }];
    while (line.length < MOST_STEPS) {
      const next = stepFrom(line[line.length - 1], family, spacing / STEPS_PER_SPACING);
      if (!next || taken.hasNear(next.at, CROWDED * spacing) || own.hasNear(next.at, CROWDED * spacing)) break;
      line.push(next);
      if (line.length > 2 * STEPS_PER_SPACING) own.add(line[line.length - 1 - STEPS_PER_SPACING].at);
    }
    return line;
  };
  return [...follow(-1).slice(1).reverse(), ...follow(1)];
}

/** One step of the midpoint rule, shortened where the line bends or meets a face. */
function stepFrom(from: Sample, family: Family, step: number): Sample | undefined {
  const onward = (at: Vec): Sample | undefined => {
    const found = family(at);
    const cosine = found ? dot(found.direction, from.direction) : 0;
    if (!found || Math.abs(cosine) < COSINE_OF_SHARPEST_TURN) return undefined;
    return cosine > 0 ? found : { at, stress: found.stress, direction: scale(found.direction, -1) };
  };
  for (let length = step; length > step / 3; length /= 2) {
    const middle = onward(along(from.at, from.direction, length / 2));
    const next = middle && onward(along(from.at, middle.direction, length));
    if (next) return next;
  }
  return undefined;
}
