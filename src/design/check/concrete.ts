// Every check of one combination that needs no bars: statics, struts and nodes.
import type { CheckRecord } from "../truss/check-record.js";
import { bearingsOf } from "./bearings.js";
import { isCut } from "./footing.js";
import { checkNode } from "./nodes.js";
import { overlapChecks, type PlacedStrut } from "./overlaps.js";
import { reactionChecks } from "./reactions.js";
import type { Setting } from "./setting.js";
import { shearChecks } from "./shear.js";
import type { State } from "./state.js";
import { equilibriumChecks, loadChecks } from "./statics.js";
import { fitCheck, splittingCheck } from "./strut-fit.js";
import { bodyOf, gapToFaces, strutOf, type Strut } from "./struts.js";
import type { NodalZone } from "./types.js";

/** What the bars mean for the concrete. */
export interface SteelEffects {
  /** The force that compression bars carry in a strut, kN. */
  readonly inStruts: ReadonlyMap<string, number>;
  /** The ties whose steel ends in a head or a plate. */
  readonly endBearing: ReadonlySet<string>;
}

export interface CheckedState {
  readonly combination: string;
  readonly struts: ReadonlyMap<string, PlacedStrut>;
  readonly zones: readonly NodalZone[];
  readonly checks: readonly CheckRecord[];
}

export function checkConcrete(setting: Setting, state: State, { inStruts, endBearing }: SteelEffects): CheckedState {
  const combination = state.combination.name;
  const placed = state.struts.map((member): PlacedStrut => {
    const strut = strutOf(setting, state, member, inStruts.get(member.id) ?? 0);
    return { strut, body: bodyOf(setting, strut) };
  });
  const struts = new Map(placed.map((each) => [each.strut.member.id, each]));
  const bearings = bearingsOf(setting, state);
  const nodes = state.joints
    .filter((joint) => joint.struts.length + joint.ties.length + bearings.get(joint)!.length > 0)
    .map((joint) => checkNode(setting, { combination, joint, bearings: bearings.get(joint)!, struts, endBearing }));
  // A strut spreads from its face at a plate. Any other end has no set size, and is as wide as its room allows.
  const endWidthsOf = ({ member }: Strut): number[] =>
    member.joints.map((joint) => {
      if (bearings.get(joint)!.every(({ source }) => isCut(source))) return 2 * gapToFaces(setting.faces, joint.at);
      const { faces } = nodes.find(({ zone }) => zone.node === joint.id)!.zone;
      return faces.find((face) => face.member === member.id)!.width;
    });
  const checks = [
    ...equilibriumChecks(setting, state),
    ...loadChecks(setting, state),
    ...reactionChecks(setting, state),
    ...nodes.flatMap((node) => node.checks),
    ...placed.flatMap(({ strut, body }) => [
      ...fitCheck(setting, combination, strut, body),
      ...splittingCheck(setting, combination, strut, endWidthsOf(strut)),
    ]),
    ...overlapChecks(setting, state, placed),
    ...shearChecks(setting, state),
  ];
  return { combination, struts, zones: nodes.map((node) => node.zone), checks };
}
