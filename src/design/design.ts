import { dot, type Vec } from "../math/geometry/vector.js";
import type { Problem } from "../problem/types.js";
import { codeFor } from "../rules/codes/index.js";
import { checkConcrete, type CheckedState, type SteelEffects } from "./check/concrete.js";
import { footOf } from "./check/footing.js";
import { barPlacing, memberPlacing } from "./check/placing.js";
import { settingOf, type Setting } from "./check/setting.js";
import { stateOf } from "./check/state.js";
import { tieChecks } from "./check/ties.js";
import { compressionSteelFor } from "./compression-steel.js";
import { meshLayoutOf } from "./detail/mesh-layout.js";
import type { Detailing } from "./detail/types.js";
import { capacityOf, governingOf, steelOf, strainEnergyOf } from "./figures.js";
import { reinforce } from "./reinforce.js";
import { passes } from "./truss/check-record.js";
import { positionOf } from "./truss/measures.js";
import type { Truss } from "./truss/types.js";
import type { Design, DesignedMember } from "./types.js";

/** Details a truss, checks it in every combination, and weighs it. */
export function designTruss(problem: Problem, truss: Truss): Design {
  const code = codeFor(problem);
  const setting = settingOf(problem, code, meshLayoutOf(problem, code));
  const { detailing, service } = reinforce(setting, truss);

  const states = problem.combinations.map((combination) => stateOf(truss, combination, setting.negligible));
  const endBearing = endBearingTies(truss, detailing);
  const checkWith = (inStruts: SteelEffects["inStruts"]): CheckedState[] =>
    states.map((state) => checkConcrete(setting, state, { inStruts, endBearing }));
  const plain = checkWith(new Map());
  const cages = problem.detailing.compressionSteel ? compressionSteelFor(setting, truss, plain) : [];
  const checked = cages.length > 0 ? checkWith(new Map(cages.map(({ member, force }) => [member, force]))) : plain;

  const bars = [...detailing.bars, ...cages.flatMap((cage) => cage.bars)];
  const checks = [
    ...memberPlacing(setting, truss),
    ...checked.flatMap((state) => state.checks),
    ...tieChecks(setting, truss, detailing),
    ...detailing.checks,
    ...barPlacing(setting, bars),
    ...service.checks,
  ];
  return {
    valid: checks.every(passes),
    nodes: truss.nodes,
    members: designedMembers(truss, detailing, checked),
    actions: truss.actions,
    bars,
    ties: detailing.ties,
    mesh: detailing.mesh,
    nodalZones: checked.flatMap((state) => state.zones),
    checks,
    steel: steelOf(truss, bars),
    capacity: capacityOf(checks),
    governing: governingOf(checks),
    strainEnergy: strainEnergyOf(setting, states, checked, detailing),
    ...(service.service && { service: service.service }),
    warnings: [
      ...detailing.warnings,
      ...cages.map((cage) => cage.note),
      ...narrowPlates(setting),
      ...shearAnchors(setting, truss),
      ...service.warnings,
    ],
  };
}

function endBearingTies({ members }: Truss, { bars }: Detailing): Set<string> {
  const bearing = bars.filter(({ ends }) => ends.some((end) => end === "head" || end === "plate"));
  return new Set([...bearing.flatMap((bar) => bar.members), ...members.filter((m) => m.tendon).map((m) => m.id)]);
}

function designedMembers({ members }: Truss, { ties }: Detailing, checked: readonly CheckedState[]): DesignedMember[] {
  return members.map((member) => {
    const widths = checked.flatMap(({ combination, struts }): [string, Vec][] => {
      const body = struts.get(member.id)?.body;
      return body ? [[combination, [body.widths[0], body.widths[1]]]] : [];
    });
    const band = ties.find((tie) => tie.member === member.id)?.width;
    const width = band ?? Math.max(0, ...widths.flatMap(([, ends]) => ends));
    return { ...member, width, strutWidths: Object.fromEntries(widths) };
  });
}

function narrowPlates({ problem: { supports, loads, thickness } }: Setting): string[] {
  const names = [...supports, ...loads].filter(({ plate }) => plate.depth < thickness).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `Plates narrower than the member (${names.join(", ")}) need steel across the thickness, which is not designed.`,
  ];
}

/** A pin whose shear outweighs its pressure reaches its node only through steel. */
function shearAnchors({ problem, negligible }: Setting, truss: Truss): string[] {
  return problem.supports.flatMap((support) => {
    const { type, name, plate } = support;
    const depths = truss.actions
      .filter(({ source }) => type === "pin" && source === name)
      .flatMap(({ node, forces }) =>
        Object.values(forces).map((force) => {
          const { depth, pressure } = footOf(support, positionOf(truss, node), force);
          const shear = Math.abs(dot(force, plate.tangent));
          return shear > negligible && shear * depth > (pressure * plate.width) / 2 ? depth : 0;
        }),
      );
    const reach = Math.ceil(2 * Math.max(0, ...depths));
    return reach > 0
      ? `Support ${name} takes shear with little pressure. Its anchors, which are not designed, must reach through the node, ${reach} mm from the face.`
      : [];
  });
}
