// The class, strength and width of each strut.
import { gapToSegment } from "../../math/geometry/flat.js";
import { crosses, type Segment } from "../../math/geometry/segment.js";
import { degreesBetween, lerp, type Vec } from "../../math/geometry/vector.js";
import type { Provision, StrutContext } from "../../rules/codes/types.js";
import { lengthInsideNode, runsAlongFace } from "../truss/nodal-geometry.js";
import type { Setting } from "./setting.js";
import { acuteAngle, onPlate, tieDirectionsAt, type Arm, type LoadedMember, type State } from "./state.js";

export interface Strut {
  readonly member: LoadedMember;
  /** Positive, kN. */
  readonly force: number;
  /** What its compression bars carry, kN. */
  readonly steel: number;
  readonly context: StrutContext;
  readonly stress: Provision;
  /** At each end: the limit on the node's strut face, and the node's own strength. */
  readonly faceStress: readonly Provision[];
  readonly nodeStress: readonly number[];
}

export const gapToFaces = (faces: readonly Segment[], [x, y]: Vec): number =>
  faces.reduce((least, [a, b]) => Math.min(least, gapToSegment(x, y, a[0], a[1], b[0], b[1])), Infinity);

/** Angles to the ties at a strut's end. A tie that carries on beyond the node, nearly in line, does not strain it. */
export function anglesToTies({ code }: Setting, { member, end, out }: Arm): number[] {
  return member.joints[end].ties
    .filter((tie) => degreesBetween(out, tie.out) <= 180 - code.minAngle.value)
    .map((tie) => acuteAngle(out, tie.out));
}

const armOf = (member: LoadedMember, end: number): Arm =>
  member.joints[end].struts.find((arm) => arm.member === member)!;

function contextOf(setting: Setting, state: State, member: LoadedMember): StrutContext {
  const { code, mesh, faces, problem } = setting;
  const crossings = state.ties
    .filter((tie) => crosses(tie.segment, member.segment, 1))
    .map((tie) => acuteAngle(tie.axis, member.axis));
  const angles = [...crossings, ...[0, 1].flatMap((end) => anglesToTies(setting, armOf(member, end)))];
  const tieAngle = angles.length > 0 ? Math.min(...angles) : undefined;
  const interior: StrutContext = { kind: "interior", inclination: acuteAngle(member.axis, [1, 0]), tieAngle, mesh };
  if (crossings.some((angle) => angle < code.minAngle.value)) return { ...interior, kind: "tension-zone" };
  if (crossings.length > 0) return interior;
  const bottleWidth = (-1000 * member.force) / (problem.thickness * code.strutStress(interior).value);
  const clearance = Math.max(...[0, 0.25, 0.5, 0.75, 1].map((t) => gapToFaces(faces, lerp(...member.segment, t))));
  return runsAlongFace(clearance, bottleWidth) ? { ...interior, kind: "boundary" } : interior;
}

export function strutOf(setting: Setting, state: State, member: LoadedMember, steel: number): Strut {
  const { code } = setting;
  const context = contextOf(setting, state, member);
  const classes = member.joints.map(tieDirectionsAt);
  return {
    member,
    force: -member.force,
    steel,
    context,
    stress: code.strutStress(context),
    faceStress: classes.map((ties) => code.nodeStress(ties, "strut")),
    nodeStress: classes.map((ties) => code.nodeStress(ties, "bearing").value),
  };
}

/** A strut's outline: it tapers between the widths at its ends, less the lengths that lie inside its nodes. */
export interface Body {
  readonly segment: Segment;
  readonly axis: Vec;
  readonly length: number;
  readonly widths: readonly number[];
  readonly inside: readonly number[];
}

export const widthAt = ({ widths, length }: Body, station: number): number =>
  widths[0] + ((widths[1] - widths[0]) * station) / length;

/** The outline that the strut needs at `factor` times the design loads. */
export function bodyOf({ problem }: Setting, strut: Strut, factor = 1): Body {
  const { segment, axis, length, joints } = strut.member;
  const [force, steel] = [factor * strut.force, strut.steel].map((kN) => (1000 * kN) / problem.thickness);
  const widths = strut.faceStress.map(({ value }) => Math.max(force / value, (force - steel) / strut.stress.value));
  const inside = joints.map((joint, end) =>
    lengthInsideNode((0.99 * force) / strut.nodeStress[end], length, onPlate(joint)),
  );
  return { segment, axis, length, widths, inside };
}

/** The factor on the design loads at which the first end of the strut needs the given width. */
export function factorForWidths({ problem }: Setting, strut: Strut, widths: readonly number[]): number {
  const forces = widths.map((width, end) => {
    const area = (width * problem.thickness) / 1000;
    return Math.min(area * strut.faceStress[end].value, area * strut.stress.value + strut.steel);
  });
  return Math.min(...forces) / strut.force;
}
