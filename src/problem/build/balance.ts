// A region that its supports leave free to move must be balanced by its section forces.
import { groups } from "d3";
import { centroidOf, sizeOf, type Region } from "../../math/geometry/region.js";
import { maxBy, sum } from "../../math/geometry/scalar.js";
import { cross, sub, type Vec } from "../../math/geometry/vector.js";
import { displayIn } from "../display.js";
import { Findings, pointText } from "../findings.js";
import { factoredForce, factoredMoment, factoredWeight, factorOf, sizeOfLoad, totalLoad } from "../loading.js";
import { quoted } from "../text/spelling.js";
import { centreOfMass } from "../thickness.js";
import type { Combination, Problem } from "../types.js";
import { freeMovements, wrenchOf } from "./stability.js";

/** Forces from a frame program are rounded. A load case may miss its balance by this share of its loads. */
const ROUNDED = 0.005;
/** Of the loads: what is left after that has been mended. */
const EXACT = 1e-7;
/** One wrong sign puts every combination out, and a few of them tell enough. */
const MOST_REPORTED = 3;

/** The problem with each load case that is out by rounding brought into balance, on its most loaded cut. */
export function balanced(problem: Problem, findings: Findings): Problem {
  const { region, supports, combinations, service } = problem;
  const free = freeMovements(region, supports);
  if (free.length === 0 || !problem.loads.some(({ kind }) => kind === "section")) return problem;
  const { text } = displayIn(problem.units);
  const loads = [...problem.loads];
  const warnings = [...problem.warnings];
  const all = [...combinations, ...(service ? [service.combination] : [])];
  const isOut = (each: Problem, combination: Combination): boolean =>
    Math.hypot(...unbalanced(each, free, combination)) > EXACT * totalLoad(each, combination);
  if (!all.some((combination) => isOut(problem, combination))) return problem;
  // Cases that always share a factor, as the self-weight and other dead loads may, need only balance together.
  const cases = new Set([...loads, ...(problem.selfWeight ? [problem.selfWeight] : [])].map((load) => load.case));
  for (const [, names] of groups(cases, (name) => all.map((each) => factorOf(each, name)).join())) {
    const name = names.join(" + ");
    const alone = { name, factors: names.map((each) => ({ case: each, factor: 1 })) };
    const rest = unbalanced(problem, free, alone);
    const cut = maxBy(
      loads.filter((load) => load.kind === "section" && names.includes(load.case)),
      sizeOfLoad,
    );
    const share = Math.hypot(...rest) / totalLoad(problem, alone);
    if (!cut || !(share > 0 && share <= ROUNDED)) continue;
    const { force, moment } = about(region, cut.plate.centre, rest);
    loads[loads.indexOf(cut)] = { ...cut, force: sub(cut.force, force), moment: cut.moment! - moment };
    if (share > EXACT)
      warnings.push(
        text(
          `Load case ${quoted(name)} is out of balance by ${described(force, moment)}. That is taken for rounding, and off the forces on ${quoted(cut.name)}.`,
        ),
      );
  }
  const mended = { ...problem, loads, warnings };
  for (const combination of all.filter((each) => isOut(mended, each)).slice(0, MOST_REPORTED)) {
    const rest = unbalanced(mended, free, combination);
    const centre = centroidOf(region);
    const { force, moment } = about(region, centre, rest);
    findings.add(
      ["loads"],
      `in ${quoted(combination.name)} they are out of balance by ${described(force, moment)} about ${pointText(centre)}, and no support takes that`,
      "Check the signs, and that the loads and the self-weight between the cuts are given. Or make one cut a fixed support.",
    );
  }
  return findings.clean ? mended : findings.stop();
}

/** Of a combination's loads and self-weight, in the form of `wrenchOf`. */
export function resultantOf(problem: Problem, combination: Combination): number[] {
  const wrenches = [
    ...problem.loads.map((load) =>
      wrenchOf(problem.region, load.plate.centre, factoredForce(load, combination), factoredMoment(load, combination)),
    ),
    wrenchOf(problem.region, centreOfMass(problem), [0, -factoredWeight(problem, combination)]),
  ];
  return [0, 1, 2].map((k) => sum(wrenches, (wrench) => wrench[k]));
}

/** The part of a combination's resultant that no support can take. */
function unbalanced(problem: Problem, free: readonly number[][], combination: Combination): number[] {
  const resultant = resultantOf(problem, combination);
  const workIn = (movement: number[]): number => sum(resultant, (value, k) => value * movement[k]);
  return [0, 1, 2].map((k) => sum(free, (movement) => workIn(movement) * movement[k]));
}

function about(region: Region, point: Vec, [fx, fy, turning]: readonly number[]): { force: Vec; moment: number } {
  return { force: [fx, fy], moment: turning * sizeOf(region) - cross(sub(point, centroidOf(region)), [fx, fy]) };
}

const figure = (value: number): number => Number(Number(value.toFixed(3)).toPrecision(4)) + 0;

const described = ([fx, fy]: Vec, moment: number): string =>
  `(${figure(fx)}, ${figure(fy)}) kN and ${figure(moment / 1000)} kN·m anticlockwise`;
