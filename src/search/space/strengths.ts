import { tieAxisDistance } from "../../design/detail/tie-room.js";
import { radians } from "../../math/geometry/scalar.js";
import { designLoad } from "../../problem/loading.js";
import type { Plate, Problem } from "../../problem/types.js";
import { bearingStress, confinementOf, strutFaceOn } from "../../rules/bearing.js";
import type { DesignCode, NodeFace, StrutContext, TieDirections } from "../../rules/codes/types.js";
import { cutLoadingOf } from "../../rules/columns.js";
import { meshLayoutOf } from "../../rules/mesh.js";
import { zoneDepthBehind } from "../../rules/nodes.js";
import { rulebookOf, type Rulebook } from "../../rules/rulebook.js";
import { strutClass } from "../../rules/struts.js";
import { ANGLE_RESERVE, COLUMN_BARS, LOADED_COLUMN, ROOM_RESERVE, STRENGTH_RESERVE } from "../relax/tuning.js";

/** The room of ties is tabulated in this many steps to the design load, and up to this many design loads. */
const [FORCE_STEPS, HEAVIEST_TIE] = [48, 40];
/** In place of an angle, where a strut meets no tie. */
export const NO_TIE = 91;
const DEGREES = NO_TIE + 1;
/** A strut that the code gives no strength has this much, so that its width is a number, kN/mm. */
const FEEBLEST = 1e-6;

interface PlateStrengths {
  /** By 3·(whole degrees between strut and tie) + tie directions. */
  readonly bearing: Float64Array;
  /** The factor on the strength of a strut of some thickness at this plate, for its depth and its confinement. */
  readonly face: (thickness: number) => number;
  readonly zoneDepth: number;
}

/** The code's limits, tabulated for the inner loop. Strengths are in kN per mm of width. */
export class Strengths {
  /** Radians. */
  readonly minAngle: number;
  /** By the number of tie directions at the node. */
  readonly node: Readonly<Record<NodeFace, readonly number[]>>;
  /** What compression bars add to a strut that stands on a cut, and to its nodes. */
  readonly columnBars: number;
  private readonly book: Rulebook;
  private readonly plates = new Map<Plate, PlateStrengths>();
  private readonly code: DesignCode;
  private readonly mesh: StrutContext["mesh"];
  private readonly perWidth: number;
  private readonly forceStep: number;
  private readonly struts = new Float64Array(2 * DEGREES * DEGREES);
  private readonly rooms = new Float64Array(HEAVIEST_TIE * FORCE_STEPS);

  constructor(private readonly problem: Problem) {
    this.book = rulebookOf(problem);
    this.code = this.book.code;
    this.mesh = meshLayoutOf(problem, this.code);
    this.perWidth = (STRENGTH_RESERVE * problem.thickness) / 1000;
    this.forceStep = designLoad(problem) / FORCE_STEPS;
    this.minAngle = radians(this.code.minAngle.value + ANGLE_RESERVE);
    const byTies = (face: NodeFace): number[] =>
      ([0, 1, 2] as const).map((ties) => this.code.nodeStress(ties, face).value * this.perWidth);
    this.node = { bearing: byTies("bearing"), back: byTies("back"), strut: byTies("strut") };
    const needsBars = problem.detailing.compressionSteel && (cutLoadingOf(this.book)?.utilisation ?? 0) > LOADED_COLUMN;
    this.columnBars = needsBars ? COLUMN_BARS * this.code.compressionSteelStress.value * this.perWidth : 0;
  }

  /** `whole` is a load's or support's own plate, of which an anchor may have a part. */
  plate(whole: Plate): PlateStrengths {
    if (!this.plates.has(whole)) {
      const confinement = confinementOf(this.book, whole);
      const perWidth = (STRENGTH_RESERVE * whole.depth) / 1000;
      const bearing = Float64Array.from({ length: 3 * NO_TIE }, (_, i) => {
        return perWidth * bearingStress(this.book, confinement, (i % 3) as TieDirections, Math.floor(i / 3)).value;
      });
      const factors = new Map<number, number>();
      const face = (thickness: number): number => {
        if (!factors.has(thickness)) {
          const on = strutFaceOn({ breadth: whole.depth, confinement }, thickness);
          const gain = this.code.nodeStress(1, "strut", on.confinement).value / this.code.nodeStress(1, "strut").value;
          factors.set(thickness, (gain * on.breadth) / thickness);
        }
        return factors.get(thickness)!;
      };
      const zoneDepth = zoneDepthBehind(this.book.edges, whole);
      this.plates.set(whole, { bearing, face, zoneDepth });
    }
    return this.plates.get(whole)!;
  }

  /** The class of a strut is the rules' to give. */
  classOf(crossing: number | undefined, besideFace: () => boolean): StrutContext["kind"] {
    return strutClass(this.code, crossing, besideFace);
  }

  /** The least over the whole degrees that bracket the inclination. */
  strut(boundary: boolean, inclination: number, tieAngle: number): number {
    const low = Math.min(89, Math.floor(inclination));
    const angle = Math.floor(tieAngle);
    return Math.min(this.strutAt(boundary, low, angle), this.strutAt(boundary, low + 1, angle));
  }

  private strutAt(boundary: boolean, inclination: number, angle: number): number {
    const at = ((boundary ? DEGREES : 0) + inclination) * DEGREES + angle;
    if (this.struts[at] === 0) {
      const tieAngle = angle === NO_TIE ? undefined : angle;
      const { value } = this.code.strutStress({
        kind: boundary ? "boundary" : "interior",
        mesh: this.mesh,
        tieAngle,
        inclination,
      });
      this.struts[at] = Math.max(FEEBLEST, value * this.perWidth);
    }
    return this.struts[at];
  }

  /** The distance from a face that a tie needs. The detailer's steps are ramped, from above, to give them a slope. */
  tieRoom(tension: number): number {
    if (tension <= 0) return this.roomAt(0);
    const steps = Math.min(tension / this.forceStep, this.rooms.length - 3);
    const whole = Math.floor(steps);
    const low = this.roomAt(whole + 1);
    const high = this.roomAt(whole + 2);
    return low + (high - low) * (steps - whole);
  }

  private roomAt(step: number): number {
    this.rooms[step] ||= tieAxisDistance(this.problem, this.code, step * this.forceStep) + ROOM_RESERVE;
    return this.rooms[step];
  }
}
