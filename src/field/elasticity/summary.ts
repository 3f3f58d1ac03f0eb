// The figures of an elastic field that a reader wants, in mm, kN and MPa.
import { clearanceAt } from "../../math/geometry/region.js";
import type { Vec } from "../../math/geometry/vector.js";
import { displayIn } from "../../problem/display.js";
import { InputError } from "../../problem/errors.js";
import type { Problem } from "../../problem/types.js";
import { ON_FACE } from "../mesh/boundary.js";
import { peaksOf } from "./peaks.js";
import { principalOf } from "./principal.js";
import { stressSampler } from "./sample.js";
import type { ElasticField, ElasticState, Stress } from "./types.js";

export interface Probe extends Stress {
  readonly x: number;
  readonly y: number;
  readonly major: number;
  readonly minor: number;
  /** Of the major stress, anticlockwise from x. */
  readonly degrees: number;
}

export interface StateSummary {
  readonly name: string;
  readonly reactions: ElasticState["reactions"];
  readonly peaks: ReturnType<typeof peaksOf>;
  readonly probes: readonly Probe[];
}

export interface StressSummary {
  readonly format: 1;
  readonly mesh: { readonly elements: number; readonly nodes: number };
  /** Those of the first combination. */
  readonly probes: readonly Probe[];
  readonly combinations: readonly StateSummary[];
  readonly service?: StateSummary;
  readonly warnings: readonly string[];
}

/** A point on a curved face may lie a little outside the mesh, whose edges are chords. */
const SLACK = 1;

export function summariseStress(problem: Problem, field: ElasticField, points: readonly Vec[]): StressSummary {
  const sample = stressSampler(field, SLACK);
  function probe(state: ElasticState, [x, y]: Vec): Probe {
    const stress = clearanceAt(problem.region, [x, y]) >= -ON_FACE ? sample(state, [x, y]) : undefined;
    if (!stress) throw offConcrete(problem, [x, y]);
    const { major, minor, angle } = principalOf(stress);
    return { x, y, ...stress, major, minor, degrees: (180 * angle) / Math.PI };
  }
  const summaryOf = (state: ElasticState): StateSummary => ({
    name: state.combination,
    reactions: state.reactions,
    peaks: peaksOf(field, state),
    probes: points.map((point) => probe(state, point)),
  });
  const combinations = field.states.map(summaryOf);
  return {
    format: 1,
    mesh: { elements: field.mesh.elements.length / 6, nodes: field.mesh.points.length / 2 },
    probes: combinations[0].probes,
    combinations,
    service: field.service && summaryOf(field.service),
    warnings: [...problem.warnings, ...field.warnings],
  };
}

function offConcrete({ units }: Problem, point: Vec): InputError {
  const message = `${displayIn(units).point(point)} is outside the concrete, or in an opening`;
  return new InputError([{ field: "--probe", message, remedy: `Give a point on the concrete, in ${units.length}.` }]);
}
