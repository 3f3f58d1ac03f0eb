// Each strut, as wide as it needs to be, lies in the concrete and does not split it.
import { clamp, radians } from "../../math/geometry/scalar.js";
import { lerp } from "../../math/geometry/vector.js";
import { worked } from "../../rules/codes/provision.js";
import type { CheckRecord } from "../truss/check-record.js";
import { roundedUp, strength } from "./records.js";
import type { Setting } from "./setting.js";
import { bodyOf, factorForWidths, gapToFaces, widthAt, type Body, type Strut } from "./struts.js";

/** The part of a bottle-shaped strut's length that the tension across it is spread over. */
const SPLITTING_LENGTH = 0.8;

/** The factor by which a body could widen before it met a face; Infinity where it is all inside its nodes. */
export function roomFactor({ edges }: Setting, body: Body): number {
  const [first, last] = [body.inside[0], body.length - body.inside[1]];
  if (first >= last) return Infinity;
  const [[x, y], [dx, dy]] = [body.segment[0], body.axis];
  let least = Infinity;
  for (const [a, b] of edges) {
    const [fromStation, toStation] = [(a[0] - x) * dx + (a[1] - y) * dy, (b[0] - x) * dx + (b[1] - y) * dy];
    if (Math.max(fromStation, toStation) < first || Math.min(fromStation, toStation) > last) continue;
    const [fromOffset, toOffset] = [(a[1] - y) * dx - (a[0] - x) * dy, (b[1] - y) * dx - (b[0] - x) * dy];
    const slope = (toOffset - fromOffset) / (toStation - fromStation || 1);
    // Offset over width is monotonic along an edge, so the ends of its part beside the body decide.
    const [start, end] = [clamp(fromStation, first, last), clamp(toStation, first, last)];
    const [near, far] = [fromOffset + slope * (start - fromStation), toOffset + slope * (end - toStation)];
    if (near * far <= 0) return 0;
    least = Math.min(least, (2 * Math.abs(near)) / widthAt(body, start), (2 * Math.abs(far)) / widthAt(body, end));
  }
  return least;
}

/** The nodes grow with the load and take in more of the strut, so the load at which it stops fitting is iterated. */
function fittingFactor(setting: Setting, strut: Strut, body: Body, room: number): number {
  let factor = 1;
  for (let step = 0; step < 12 && room < Infinity && Math.abs(room - 1) > 1e-4 && factor < 10; step++) {
    const widths = body.widths.map((width) => width * room);
    factor = factorForWidths(setting, strut, widths);
    if (factor < 1) break;
    body = bodyOf(setting, strut, factor);
    room = roomFactor(setting, body);
  }
  return factor;
}

export function fitCheck(setting: Setting, combination: string, strut: Strut, body: Body): CheckRecord[] {
  const room = roomFactor(setting, body);
  if (room === Infinity) return [];
  const { thickness } = setting.problem;
  const end = body.widths[0] >= body.widths[1] ? 0 : 1;
  const width = body.widths[end];
  const byNode = (1000 * strut.force) / (thickness * strut.faceStress[end].value) >= width * (1 - 1e-9);
  const limit = byNode ? strut.faceStress[end] : strut.stress;
  const force =
    byNode || strut.steel === 0 ? worked`${strut.force}` : worked`(${strut.force} − ${strut.steel} in bars)`;
  const record = strength(
    {
      kind: "strut-fit",
      element: strut.member.id,
      combination,
      clause: limit.clause,
      formula: worked`w = F/(t·fce) = ${force}·10³/(${thickness}·${limit.value}) ≤ ${room * width} between the faces; fce = ${limit.formula}`,
      demand: width,
      resistance: room * width,
      unit: "mm",
      loadFactor: fittingFactor(setting, strut, body, room),
    },
    (utilisation) =>
      utilisation > 10
        ? `move strut ${strut.member.id} away from the face`
        : worked`move strut ${strut.member.id} away from the face, use stronger concrete, or make the member ${roundedUp(thickness * utilisation)} mm thick`,
  );
  return [record];
}

/** The tension across a bottle-shaped strut is carried by the mesh, or else does not crack the concrete. */
export function splittingCheck(
  setting: Setting,
  combination: string,
  strut: Strut,
  endWidths: readonly number[],
): CheckRecord[] {
  const { code, mesh, problem, faces } = setting;
  if (!code.splitting || strut.context.kind === "boundary") return [];
  const { length, segment } = strut.member;
  const room = 2 * gapToFaces(faces, lerp(...segment, 0.5));
  const { splitting } = code;
  const ends = endWidths.map((endWidth) => splitting.force({ force: strut.force, length, endWidth, room }));
  const tension = ends[0].value + ends[1].value;
  if (!(tension > 0)) return [];

  const angle = radians(strut.context.inclination);
  const ratio = mesh.ratio[0] * Math.sin(angle) ** 2 + mesh.ratio[1] * Math.cos(angle) ** 2;
  const meshYield = problem.mesh && "fy" in problem.mesh ? Math.min(...problem.mesh.fy) : problem.steel.fy;
  const steel = code.steelStress.value * Math.min(1, meshYield / problem.steel.fy);
  const concrete = splitting.concreteStress.value;
  const area = (SPLITTING_LENGTH * length * problem.thickness) / 1000;
  const record = strength(
    {
      kind: "strut-splitting",
      element: strut.member.id,
      combination,
      clause: ends[0].clause,
      formula: worked`T at both ends = ${ends[0].value} + ${ends[1].value} ≤ ${SPLITTING_LENGTH}·H·t·max(ρ·fyd, fctd) = ${SPLITTING_LENGTH}·${length}·${problem.thickness}·max(${ratio}·${steel}, ${concrete})/10³; ${ends[0].formula}; ${ends[1].formula}`,
      demand: tension,
      resistance: area * Math.max(ratio * steel, concrete),
      unit: "kN",
    },
    () => worked`give the mesh a ratio of ${tension / (area * steel)} each way, or thicken the member`,
  );
  return [record];
}
