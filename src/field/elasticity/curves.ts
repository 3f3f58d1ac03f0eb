// A curve is meshed as chords, and each kink between two has a stress peak of its own that the true face lacks.
// The mean over a chord is free of it, so the stress along a curved face is interpolated between those means.
import { sum } from "../../math/geometry/scalar.js";
import { add, degreesBetween, distance, sub, unit, type Vec } from "../../math/geometry/vector.js";
import { boundaryEdges } from "../mesh/quadratic.js";
import { CORNER_TURN } from "../mesh/size-field.js";
import type { QuadraticMesh } from "../mesh/types.js";

/** Degrees. */
const STRAIGHT = 1e-3;
/** A chord longer than this share of √area is a straight face. */
const LONGEST_CHORD = 0.05;

interface Chord {
  /** Corner and middle nodes in turn, from end to end. */
  readonly nodes: number[];
  readonly direction: Vec;
}

/** Gives a function that mends nodal stresses in place. `area` is the member's. */
export function curveSmoother(mesh: QuadraticMesh, area: number): (stresses: Float64Array) => void {
  const at = (node: number): Vec => [mesh.points[2 * node], mesh.points[2 * node + 1]];
  const lengthOf = ({ nodes }: Chord): number => distance(at(nodes[0]), at(nodes.at(-1)!));
  const short = chordsOf(mesh, at).filter((chord) => lengthOf(chord) < LONGEST_CHORD * Math.sqrt(area));
  const starting = new Map(short.map((chord) => [chord.nodes[0], chord]));
  const kinks = short.flatMap((before) => {
    const after = starting.get(before.nodes.at(-1)!);
    return after && degreesBetween(before.direction, after.direction) < CORNER_TURN ? [[before, after]] : [];
  });
  const meanOf = (stresses: Float64Array, chord: Chord): number =>
    sum(chord.nodes, (middle, i) => {
      if (i % 2 === 0) return 0;
      const [a, b, c] = chord.nodes.slice(i - 1, i + 2).map((node) => stressAlong(stresses, node, chord.direction));
      return ((a + 4 * b + c) / 3) * distance(at(middle), at(chord.nodes[i - 1]));
    }) / lengthOf(chord);

  return (stresses) => {
    const means = new Map(short.map((chord) => [chord, meanOf(stresses, chord)]));
    const atKinks = new Map<number, number>();
    for (const [before, after] of kinks) {
      const share = lengthOf(before) / (lengthOf(before) + lengthOf(after));
      const value = (1 - share) * means.get(before)! + share * means.get(after)!;
      atKinks.set(after.nodes[0], value);
      setStressAlong(stresses, after.nodes[0], unit(add(before.direction, after.direction)), value);
    }
    for (const chord of short) {
      const [first, last] = [atKinks.get(chord.nodes[0]), atKinks.get(chord.nodes.at(-1)!)];
      if (first === undefined || last === undefined) continue;
      const bulge = 6 * (means.get(chord)! - (first + last) / 2);
      for (const node of chord.nodes.slice(1, -1)) {
        const t = distance(at(node), at(chord.nodes[0])) / lengthOf(chord);
        setStressAlong(stresses, node, chord.direction, first + t * (last - first) + bulge * t * (1 - t));
      }
    }
  };
}

/** The straight runs of the boundary. */
function chordsOf(mesh: QuadraticMesh, at: (node: number) => Vec): Chord[] {
  const edges = boundaryEdges(mesh).map((nodes) => ({ nodes, direction: unit(sub(at(nodes[2]), at(nodes[0]))) }));
  const starting = new Map(edges.map((edge) => [edge.nodes[0], edge]));
  const onward = ({ nodes, direction }: Chord): Chord | undefined => {
    const next = starting.get(nodes.at(-1)!)!;
    return degreesBetween(direction, next.direction) < STRAIGHT ? next : undefined;
  };
  const continuations = new Set(edges.map(onward));
  return edges
    .filter((edge) => !continuations.has(edge))
    .map((chord) => {
      for (let next = onward(chord); next; next = onward(chord)) chord.nodes.push(...next.nodes.slice(1));
      return chord;
    });
}

const stressAlong = (stresses: Float64Array, node: number, [c, s]: Vec): number =>
  stresses[3 * node] * c * c + stresses[3 * node + 1] * s * s + 2 * stresses[3 * node + 2] * c * s;

function setStressAlong(stresses: Float64Array, node: number, [c, s]: Vec, value: number): void {
  const change = value - stressAlong(stresses, node, [c, s]);
  [c * c, s * s, c * s].forEach((share, k) => (stresses[3 * node + k] += share * change));
}
