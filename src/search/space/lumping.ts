import { areaOf, sizeOf } from "../../math/geometry/region.js";
import { sum } from "../../math/geometry/scalar.js";
import { along, cross, distance, dot, norm, scale, unit, type Vec } from "../../math/geometry/vector.js";
import { cutsOf, isSamePlate } from "../../problem/faces.js";
import { factoredForce, factoredMoment, factoredSize } from "../../problem/loading.js";
import { takesMoment } from "../../problem/supports.js";
import type { Load, Plate, Problem } from "../../problem/types.js";
import { shearOnCut } from "../../rules/chords.js";
import { deepestNode } from "../../rules/nodes.js";
import { thicknessAround } from "../../rules/parts.js";
import { isCut } from "../../rules/plates.js";
import { pinnedAt, type Anchor, type LumpedLoad, type Share } from "./anchors.js";
import { runFrom } from "./boundary.js";
import { chordAnchors } from "./chords.js";
import { lumpSelfWeight } from "./self-weight.js";
import { onSameFace, PARALLEL, placeOn, spanOn, stretchesOf } from "./stretches.js";

export interface Lumping {
  readonly anchors: readonly Anchor[];
  readonly loads: readonly LumpedLoad[];
}

/** A load flatter to its face than this (a sine) would reach its node too far from its plate. */
const STEEP = 0.6;
/** From the centre of a bearing, as a part of its width. */
const BESIDE_BEARING = 0.375;
/** A node keeps to this share of the checker's limit on its depth, so that rounding cannot take it beyond. */
export const INSIDE_LIMIT = 0.99;
/** A deeper node only loses lever arm. The greatest counts, of these times a plate's width, a bar's depth and the member's breadth. */
const USEFUL_DEPTH = { ofPlate: 0.75, ofBar: 4, ofMember: 0.12 };
/** Loads within this sine of each other have one line of action. */
const SAME_DIRECTION = 1e-6;

/** Puts every support and load on anchors. With `split`, each point load acts as two halves at its quarter points. */
export function lumpingOf(problem: Problem, leastDepth: number, split: boolean): Lumping {
  const anchors: Anchor[] = [];
  const loads: LumpedLoad[] = [];
  const acting = problem.loads.filter((load) => problem.combinations.some((c) => factoredSize(load, c) > 0));
  const presses = (load: Load): boolean =>
    problem.combinations.every((c) => {
      const force = factoredForce(load, c);
      return dot(force, load.plate.inward) >= STEEP * norm(force);
    });

  const addAnchor = (
    plate: Plate,
    whole: Plate | undefined,
    slide: Vec,
    deepest: number,
    support = -1,
    twin = -1,
  ): number => {
    const steepness = dot(slide, plate.inward);
    const leastTravel = leastDepth / steepness;
    const mostTravel = Math.min((INSIDE_LIMIT * deepest) / steepness, runFrom(problem.region, plate.centre, slide) / 2);
    return (
      anchors.push({
        base: plate.centre,
        slide,
        leastTravel,
        mostTravel: Math.max(mostTravel, leastTravel),
        plate,
        whole,
        support,
        twin,
      }) - 1
    );
  };
  // A node is part of its plate's nodal zone, so it stays nearer than the checker's outer limit.
  const meanBreadth = areaOf(problem.region) / sizeOf(problem.region);
  const deepestFor = (pressing: boolean, width: number): number =>
    Math.min(
      deepestNode(pressing, width, sizeOf(problem.region), problem.cover),
      Math.max(USEFUL_DEPTH.ofPlate * width, USEFUL_DEPTH.ofBar * leastDepth, USEFUL_DEPTH.ofMember * meanBreadth),
    );
  const lump = (load: Load, shares: Share[], section?: LumpedLoad["section"]): void => {
    const totals = problem.combinations.map((c) => factoredForce(load, c));
    loads.push({ source: load.name, centre: load.plate.centre, couple: load.plate.inward, totals, shares, section });
  };

  // Inside the face, a node may lie a little beyond its load, where the concrete between them is pressed.
  const addInside = (base: Vec, slide: Vec, pressing: boolean): number => {
    const mostTravel = Math.min(INSIDE_LIMIT * deepestFor(false, 0), runFrom(problem.region, base, slide));
    return anchors.push({ ...pinnedAt(base, slide), ...(pressing && { mostTravel, pinned: false }) }) - 1;
  };

  const cuts = cutsOf(problem);
  problem.supports.forEach((support, i) => {
    const { plate } = support;
    if (plate.inside) anchors.push({ ...pinnedAt(plate.centre, plate.inward), support: i });
    else if (!isCut(support)) addAnchor(plate, plate, plate.inward, deepestFor(true, plate.width), i);
    else if (!takesMoment(support))
      anchors.push({ ...pinnedAt(plate.centre, plate.tangent), support: i, cut: cuts.indexOf(support) });
  });

  for (const group of groupsOf(acting.filter(isCut), (a, b) => isSamePlate(a.plate, b.plate))) {
    const { plate } = group[0];
    const chords = chordAnchors(
      problem,
      plate,
      cuts.findIndex((cut) => isSamePlate(cut.plate, plate)),
      leastDepth,
    );
    const shares = chords.map((chord) => ({ node: anchors.push(chord) - 1, fraction: 1 / chords.length }));
    const shears = problem.combinations.map((c) => shearOnCut(problem, plate, c));
    for (const load of group)
      lump(load, shares, { plate, shears, moments: problem.combinations.map((c) => factoredMoment(load, c)) });
  }

  const pointLoads = acting.filter((load) => load.kind === "point");
  for (const group of groupsOf(pointLoads, (a, b) => distance(a.plate.centre, b.plate.centre) < 1)) {
    const plate = group.map((load) => load.plate).reduce((a, b) => (b.width * b.depth < a.width * a.depth ? b : a));
    const deepest = deepestFor(group.every(presses), plate.width);
    const line = scale(unit(group[0].force), dot(group[0].force, plate.inward) < 0 ? -1 : 1);
    const oneLine =
      dot(line, plate.inward) >= STEEP &&
      group.every((load) => Math.abs(cross(unit(load.force), line)) < SAME_DIRECTION);
    if (plate.inside) {
      const node = addInside(plate.centre, line, oneLine && group.every(presses));
      for (const load of group) lump(load, [{ node, fraction: 1 }]);
      continue;
    }
    const halves = [-1, 1].map((side) => part(plate, (side * plate.width) / 4, plate.width / 2));
    const first = anchors.length;
    // A force along a bearing shares the bearing's own node, with one more on the side that it presses down.
    const bearing = anchors.findIndex(({ support, base }) => support >= 0 && distance(base, plate.centre) < 1);
    const pressed = part(
      plate,
      Math.sign(dot(group[0].force, plate.tangent)) * BESIDE_BEARING * plate.width,
      plate.width / 4,
    );
    const nodes =
      bearing >= 0 && !oneLine && !group.some(presses)
        ? [bearing, addAnchor(pressed, plate, plate.inward, deepest)]
        : oneLine && !(split && group.every(presses))
          ? [addAnchor(plate, plate, line, deepest)]
          : halves.map((half, i) => addAnchor(half, plate, oneLine ? line : plate.inward, deepest, -1, first + 1 - i));
    for (const load of group)
      lump(
        load,
        nodes.map((node) => ({ node, fraction: 1 / nodes.length })),
      );
  }

  const lineLoads = acting.filter((load) => load.kind === "line");
  for (const group of groupsOf(lineLoads, (a, b) => onSameFace(a.plate, b.plate))) {
    const face = group[0].plate;
    const stations = new Map<number, number>();
    anchors.forEach(({ plate, slide, support }, i) => {
      if (plate && support < 0 && onSameFace(face, plate) && dot(slide, face.inward) > PARALLEL)
        stations.set(placeOn(face, plate.centre), i);
    });
    const stretches = stretchesOf(problem, group, [...stations.keys()]).map(({ from, to, station }) => {
      const middle = (from + to) / 2;
      const covering = group.filter(({ plate }) => Math.abs(middle - placeOn(face, plate.centre)) < plate.width / 2);
      const deepest = deepestFor(covering.every(presses), 0);
      const stretch = part(face, middle, to - from);
      const depth = Math.min(face.depth, thicknessAround(problem, stretch.centre, stretch.width / 2));
      const node = face.inside
        ? addInside(
            stretch.centre,
            face.inward,
            covering.every((load) => presses(load) && dot(load.plate.inward, face.inward) > 0),
          )
        : station === undefined
          ? addAnchor({ ...stretch, depth }, undefined, face.inward, deepest)
          : stations.get(station)!;
      anchors[node] = { ...anchors[node], mostTravel: Math.min(anchors[node].mostTravel, INSIDE_LIMIT * deepest) };
      return { node, middle, length: to - from };
    });
    for (const load of group) {
      const [start, end] = spanOn(face, load.plate);
      const own = stretches.filter(({ middle }) => middle > start && middle < end);
      // Shear along a face leaves its couple to the outermost nodes, so that those between take plain shear.
      const sheared = own.length > 2 && Math.abs(dot(load.force, face.inward)) < (1 - STEEP) * norm(load.force);
      lump(
        load,
        own.map(({ node, length }, i) => ({
          node,
          fraction: length / sum(own, (s) => s.length),
          ...(sheared && { inCouple: i % (own.length - 1) === 0 ? 0.5 : 0 }),
        })),
      );
    }
  }

  const weight = lumpSelfWeight(problem, anchors, leastDepth);
  return weight ? { anchors: [...anchors, ...weight.added], loads: [...loads, weight.load] } : { anchors, loads };
}

const part = (plate: Plate, offset: number, width: number): Plate => ({
  ...plate,
  centre: along(plate.centre, plate.tangent, offset),
  width,
});

function groupsOf<T>(items: readonly T[], together: (a: T, b: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    const group = groups.find(([first]) => together(first, item));
    if (group) group.push(item);
    else groups.push([item]);
  }
  return groups;
}
