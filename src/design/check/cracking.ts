import { peaksOf } from "../../field/elasticity/peaks.js";
import { principalOf } from "../../field/elasticity/principal.js";
import { stressSampler } from "../../field/elasticity/sample.js";
import type { ElasticField, ElasticState, Stress } from "../../field/elasticity/types.js";
import { maxBy, sum } from "../../math/geometry/scalar.js";
import { distance, type Vec } from "../../math/geometry/vector.js";
import type { Problem } from "../../problem/types.js";
import { codeFor } from "../../rules/codes/index.js";

interface Cracking {
  readonly loadFactor: number;
  readonly combination: string;
  readonly at: Vec;
}

/** Stress is averaged within this many aggregate sizes, the width of a fracture zone. */
const AVERAGING = 3;
/** The most places that are tried in a combination. */
const PLACES = 60;
const SAMPLES = 64;

/** Even points in the unit disc, on a sunflower spiral. */
const DISC = Array.from({ length: SAMPLES }, (_, i): Vec => {
  const [radius, angle] = [Math.sqrt((i + 0.5) / SAMPLES), i * Math.PI * (3 - Math.sqrt(5))];
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
});

/**
 * The factor on the design loads at which the elastic field first reaches the cracking stress. At a sharp corner the
 * peak grows without bound as the mesh is refined, so the stress is averaged over a small disc.
 */
export function crackingLoad(problem: Problem, field: ElasticField): Cracking | undefined {
  const radius = AVERAGING * problem.concrete.aggregate;
  const sample = stressSampler(field);
  const averagedAt = (state: ElasticState, [x, y]: Vec): number => {
    const found = DISC.flatMap(([dx, dy]) => sample(state, [x + radius * dx, y + radius * dy]) ?? []);
    const mean = (key: keyof Stress): number => sum(found, (stress) => stress[key]) / Math.max(1, found.length);
    return principalOf({ sx: mean("sx"), sy: mean("sy"), txy: mean("txy") }).major;
  };
  const peaks = field.states.flatMap((state) =>
    placesOf(field, state, radius).map((at) => ({ combination: state.combination, at, stress: averagedAt(state, at) })),
  );
  const worst = maxBy(peaks, ({ stress }) => stress);
  const noise = 1e-6 * Math.max(...field.states.map((state) => -peaksOf(field, state).compression.stress));
  if (!worst || !(worst.stress > Math.max(noise, 0))) return undefined;
  const { combination, at, stress } = worst;
  return { loadFactor: codeFor(problem).crackingStress.value / stress, combination, at };
}

/** The nodes of greatest tension, no two closer than `spacing`. */
function placesOf({ mesh: { points } }: ElasticField, { stresses }: ElasticState, spacing: number): Vec[] {
  const majors = Array.from({ length: stresses.length / 3 }, (_, node) => {
    return principalOf({ sx: stresses[3 * node], sy: stresses[3 * node + 1], txy: stresses[3 * node + 2] }).major;
  });
  const places: Vec[] = [];
  for (const node of [...majors.keys()].sort((a, b) => majors[b] - majors[a])) {
    if (majors[node] <= 0 || places.length === PLACES) break;
    const at: Vec = [points[2 * node], points[2 * node + 1]];
    if (places.every((place) => distance(place, at) >= spacing)) places.push(at);
  }
  return places;
}
