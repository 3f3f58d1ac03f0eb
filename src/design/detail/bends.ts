// Bars that turn a corner: the mandrel that the concrete inside the bend needs, and the largest that fits.
import { maxBy, radians } from "../../math/geometry/scalar.js";
import { along, degreesBetween, sub, unit } from "../../math/geometry/vector.js";
import { provision, worked } from "../../rules/codes/provision.js";
import type { Provision } from "../../rules/codes/types.js";
import type { Layout } from "./layouts.js";
import { runOf } from "./rays.js";
import { spreadOf } from "./section.js";
import { centreCover, isEurocode, isTopBar, type Site } from "./site.js";
import type { Tie } from "./ties.js";

export interface Bend {
  readonly tie: string;
  readonly node: string;
  /** Radians. */
  readonly turn: number;
  /** Inside diameters, mm. */
  readonly required: Provision;
  readonly largest: number;
}

/** From this turn on, the arc alone must pass on the difference between the two forces, degrees. */
const CORNER = 30;

/** `area` is that of the bars that go round, and `stresses` are theirs in each of the two ties. */
export function bendOf(site: Site, layout: Layout, ties: readonly [Tie, Tie], area: number, stresses: number[]): Bend {
  const [first, second] = ties;
  const { bar, reach } = layout;
  const degrees = degreesBetween(first.axis, second.axis);
  const half = radians(degrees) / 2;
  const rules = [
    site.code.bendDiameter(bar, false),
    isEurocode(site) ? bearingMandrel(site, layout, Math.max(...stresses)) : curvedBarNode(site, layout, area),
    ...(degrees >= CORNER ? [bondMandrel(site, layout, ties, stresses, 2 * half)] : []),
  ];
  const inward = unit(sub(second.axis, first.axis));
  const innermost = along(first.ends[1].at, inward, reach / Math.cos(half));
  const shortest = Math.min(first.length, second.length);
  const byCover = runOf(site.edges, innermost, inward, centreCover(site, bar)) / (1 / Math.cos(half) - 1);
  // The inner layer leaves each tie early, and must still be there where the tie is checked.
  const byLength = reach * Math.tan(half) < 0.14 * shortest ? (0.45 * shortest) / Math.tan(half) - reach : 0;
  return {
    tie: first.id,
    node: first.ends[1].node,
    turn: 2 * half,
    required: maxBy(rules, ({ value }) => value)!,
    largest: Math.max(0, 2 * Math.min(byCover, byLength) - bar.diameter),
  };
}

/** EN 1992-1-1:2004 Eq. (8.1), with the concrete taken as no stronger than C55/67. */
export function bearingMandrel(
  { problem, section, code }: Site,
  { bar, inRow }: Pick<Layout, "bar" | "inRow">,
  stress: number,
): Provision {
  const { alphaCC = code.id === "ec2-2004" ? 1 : 0.85, gammaC = 1.5 } = problem.national;
  const fcd = (alphaCC * Math.min(problem.concrete.fc, 55)) / gammaC;
  const { side, between } = spreadOf(section, bar.diameter, inRow);
  const [force, ab] = [stress * bar.area, Math.min(side, between / 2) + bar.diameter / 2];
  return provision(
    (force * (1 / ab + 1 / (2 * bar.diameter))) / fcd,
    "EN 1992-1-1:2004 8.3(3)",
    worked`Fbt·(1/ab + 1/(2·Ø))/fcd = ${force}·(1/${ab} + 1/(2·${bar.diameter}))/${fcd}`,
  );
}

/** ACI 318-19 23.10.2 and 23.10.3, also used for the editions that have no such rule. */
function curvedBarNode({ problem, section }: Site, { bar, inRow }: Layout, area: number): Provision {
  const { steel, concrete, thickness } = problem;
  const thin = Math.max(1, (2 * bar.diameter) / spreadOf(section, bar.diameter, inRow).side);
  return provision(
    (4 * thin * area * steel.fy) / (thickness * concrete.fc),
    "ACI 318-19 23.10.2",
    worked`2·rb = 2·max(1, 2·db/cc)·2·Ats·fy/(bs·f'c) = 2·${thin}·2·${area}·${steel.fy}/(${thickness}·${concrete.fc})`,
  );
}

/** ACI 318-19 23.10.6: the arc develops the difference in stress. */
function bondMandrel(site: Site, layout: Layout, ties: readonly Tie[], stresses: number[], turn: number): Provision {
  const { bar, inRow } = layout;
  const { side, between } = spreadOf(site.section, bar.diameter, inRow);
  const full = site.code.steelStress.value;
  const topBar = ties.some(({ axis }) => isTopBar(site, ties[0].ends[1].at, axis));
  const clearSpacing = Math.max(1, Math.min(between, layout.rows > 1 ? layout.pitch - bar.diameter : Infinity));
  const context = { bar, stress: full, sideCover: side, edgeCover: site.problem.cover, clearSpacing, topBar };
  const length = site.code.developmentLength("straight", context)!.value;
  const change = Math.abs(stresses[0] - stresses[1]);
  return provision(
    (2 * length * change) / (full * turn),
    "ACI 318-19 23.10.6",
    worked`2·ℓd·(Δσ/fs)/θ = 2·${length}·(${change}/${full})/${turn}`,
  );
}
