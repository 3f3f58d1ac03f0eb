// The strength that a beam with given bars has left at an opening, such as a cored hole.
import { strengthCheck, type CheckRecord } from "../../../design/truss/check-record.js";
import { sum } from "../../../math/geometry/scalar.js";
import type { GivenBar } from "../../../problem/types.js";
import { worked } from "../../../rules/codes/provision.js";
import { barsAlong } from "../given-bars.js";
import { diagramOf, reserveOf } from "../section/diagram.js";
import type { Layer, Section } from "../section/section.js";
import { leastWhere, worstOf } from "../solve.js";
import { NO_LIMIT } from "./hinges.js";
import { worstCollapse } from "./large.js";
import { chordForce, peakShear, PHI_BENDING, PHI_SHEAR, type Action, type Site, type Web } from "./site.js";
import { chordConcreteShear, chordDepth, concreteShear, SOURCE, stirrupStress } from "./strength.js";

/** Factors on the loads, at nominal strength. */
interface Strength {
  readonly bending: number;
  readonly shear: number;
}

export interface ExistingBeam {
  /** In the combination that leaves the least load: the strength at the opening over that of the solid section. */
  readonly strengthLeft: number;
  readonly combination: string;
  readonly solid: Strength;
  readonly pierced: Strength;
}

export function existingBeam(web: Web, site: Site): { existing: ExistingBeam; checks: CheckRecord[] } {
  const all = site.actions.map((action): ExistingBeam => {
    const [solid, pierced] = [solidStrength(web, site, action), piercedStrength(web, site, action)];
    const whole = Math.min(solid.bending, solid.shear);
    const strengthLeft = whole > 0 ? Math.min(1, pierced.bending / whole, pierced.shear / whole) : 0;
    return { strengthLeft, combination: action.combination, solid, pierced };
  });
  const checks = (["bending", "shear"] as const).map((kind) => {
    const { combination, pierced } = worstOf(all, (one) => -one.pierced[kind]);
    const phi = kind === "bending" ? PHI_BENDING : PHI_SHEAR;
    return strengthCheck({
      kind: `existing-${kind}`,
      element: site.name,
      combination,
      clause: SOURCE,
      formula: worked`φ × the load factor that the given bars carry = ${phi}·${pierced[kind]}`,
      demand: 1,
      resistance: phi * pierced[kind],
      unit: "",
      remedy: "move or shrink the opening, or strengthen the beam around it",
    });
  });
  return { existing: worstOf(all, ({ pierced }) => -Math.min(pierced.bending, pierced.shear)), checks };
}

const layersFrom = ({ problem, beam }: Web, from: number, to: number): Layer[] =>
  barsAlong(problem, 0, from, to).map(({ bar: { area, fy }, at }) => ({ depth: beam.max[1] - at, area, fy }));

/** The two chords, with the bars that run the whole length of the opening. */
export function givenChords(web: Web, site: Site): Section[] {
  const layers = layersFrom(web, site.from, site.to);
  return [0, web.beam.depth - site.chords[1]].map((top, k) => ({
    width: web.problem.thickness,
    height: site.chords[k],
    layers: layers
      .map((layer) => ({ ...layer, depth: layer.depth - top }))
      .filter(({ depth }) => depth > 0 && depth < site.chords[k]),
  }));
}

/** d to the centre of the tension bars, and dv between the outermost bars. */
function depthsOf({ beam, axis }: Web, layers: readonly Layer[], { moment }: Action): { d: number; dv: number } {
  const depths = layers.map(({ depth, area }) => ({ depth: moment >= 0 ? depth : beam.depth - depth, area }));
  const pulled = depths.filter(({ depth }) => depth > beam.depth / 2);
  const d = sum(pulled, ({ depth, area }) => depth * area) / sum(pulled, ({ area }) => area) || beam.depth - axis;
  const pressed = depths.map(({ depth }) => depth).filter((depth) => depth < beam.depth / 4);
  return { d, dv: d - (pressed.length > 0 ? Math.min(...pressed) : axis) };
}

/** The yield force, kN, of the upright bars that run between two depths, within `reach` of the opening's centre. */
function stirrupForce(
  web: Web,
  site: Site,
  depths: number[],
  reach: number,
  counts?: (bar: GivenBar) => boolean,
): number {
  const levels = depths.map((depth) => web.beam.max[1] - depth);
  return sum(barsAlong(web.problem, 1, Math.min(...levels), Math.max(...levels)), ({ bar, at }) =>
    Math.abs(at - (site.from + site.to) / 2) < reach && (counts?.(bar) ?? true)
      ? (bar.area * stirrupStress(bar.fy)) / 1000
      : 0,
  );
}

/** Only a mesh that the file states is in the beam. kN for each mm. */
const meshForce = ({ problem, credit }: Web): number =>
  problem.mesh ? (credit * stirrupStress(problem.steel.fy)) / 1000 : 0;

const factorOf = (strength: number, demand: number): number => Math.min(NO_LIMIT, strength / (demand || 1e-12));

/** The bars that the opening cuts are found beside it, and its cut stirrups below it. */
function solidStrength(web: Web, site: Site, action: Action): Strength {
  const { problem, beam, rules } = web;
  const beside = site.from - 2 * problem.cover;
  const layers = worstOf([layersFrom(web, site.from, site.to), layersFrom(web, beside, beside)], (all) =>
    sum(all, ({ area }) => area),
  );
  const diagram = diagramOf({ width: problem.thickness, height: beam.depth, layers }, rules);
  const { d, dv } = depthsOf(web, layers, action);
  const steel = meshForce(web) * dv + stirrupForce(web, site, [beam.depth - site.chords[1] / 2], dv / 2);
  const concrete = concreteShear(web, d);
  return {
    bending: Math.min(NO_LIMIT, ...action.ends.map((moment) => reserveOf(diagram, [moment, 0]))),
    shear: factorOf(concrete + Math.min(steel, 4 * concrete), peakShear(action)),
  };
}

function piercedStrength(web: Web, site: Site, action: Action): Strength {
  const chords = givenChords(web, site);
  if (site.size === "large")
    return { bending: hingeFactor(web, site, chords, action), shear: chordShearFactor(web, site, action) };
  const { d, dv } = depthsOf(web, layersFrom(web, site.from, site.to), action);
  const across = [site.chords[0] / 2, web.beam.depth - site.chords[1] / 2];
  const steel = meshForce(web) * Math.max(0, dv - site.depth) + stirrupForce(web, site, across, dv / 2);
  const concrete = concreteShear(web, d - site.depth);
  // A small opening is one section: its chords bend together, under one moment.
  const moment = worstOf(action.ends, Math.abs);
  const bent = worstCollapse(web, site, chords, [{ ...action, ends: [moment, moment] }]);
  return { bending: bent.loadFactor, shear: factorOf(concrete + Math.min(steel, 4 * concrete), peakShear(action)) };
}

/** A load on the chords themselves widens the difference of the end moments by twice W·lo/8. */
function hingeFactor(web: Web, site: Site, chords: readonly Section[], action: Action): number {
  const local = ((action.direct[0] + action.direct[1]) * site.length) / 8000;
  const [least, most] = [Math.min(...action.ends), Math.max(...action.ends)];
  return worstCollapse(web, site, chords, [{ ...action, ends: [least - local, most + local] }]).loadFactor;
}

/** Each chord has its concrete under its axial force, and those short stirrups that are anchored at both ends. */
function chordShearFactor(web: Web, site: Site, action: Action): number {
  const anchored = ({ ends }: GivenBar): boolean => ends.every((end) => end !== "straight");
  const steel = [site.chords[0] / 2, web.beam.depth - site.chords[1] / 2].map((middle, k) => {
    const d = chordDepth(web, site.chords[k]);
    const force = (stirrupForce(web, site, [middle], site.length / 2, anchored) * d) / Math.max(d, site.length);
    return Math.min(force, 4 * concreteShear(web, d));
  });
  const fails = (factor: number): boolean => {
    const strengths = site.chords.map(
      (depth, k) => steel[k] + chordConcreteShear(web, depth, factor * chordForce(action, site.z, k)),
    );
    const local = strengths.some((strength, k) => (factor * action.direct[k]) / 2 > strength);
    return local || factor * peakShear(action) > strengths[0] + strengths[1];
  };
  return leastWhere(fails, 0, 1000);
}
