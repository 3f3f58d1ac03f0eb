// Where the member lies in a picture.
import { scaleLinear } from "d3";
import { boundsOf } from "../../src/math/geometry/region.js";
import { dot, type Vec } from "../../src/math/geometry/vector.js";
import type { Scene } from "./scene.js";
import type { Size } from "./shapes.js";

export interface Frame extends Size {
  /** Pixels a mm. */
  readonly scale: number;
  readonly toScreen: (point: Vec) => Vec;
  readonly toModel: (pixel: Vec) => Vec;
}

/** A direction of the model as it points on the screen, where y is down. */
export const onScreen = ([x, y]: Vec): Vec => [x, -y];

function frameAt({ width, height }: Size, scale: number, [modelX, modelY]: Vec, [pixelX, pixelY]: Vec): Frame {
  const x = scaleLinear([modelX, modelX + 1 / scale], [pixelX, pixelX + 1]);
  const y = scaleLinear([modelY, modelY + 1 / scale], [pixelY, pixelY - 1]);
  return {
    width,
    height,
    scale,
    toScreen: (point) => [x(point[0]), y(point[1])],
    toModel: (pixel) => [x.invert(pixel[0]), y.invert(pixel[1])],
  };
}

/** The frame under a d3-zoom transform. */
export const zoomedFrame = (frame: Frame, { k, x, y }: { k: number; x: number; y: number }): Frame =>
  frameAt(frame, frame.scale * k, frame.toModel([0, 0]), [x, y]);

const SIDES = { left: [-1, 0], right: [1, 0], top: [0, 1], bottom: [0, -1] } as const;
type Side = keyof typeof SIDES;

const BARE_MARGIN = 24;
export const DIMENSION_ROW = 22;

/** Pixels that the symbols and labels of loads and supports take beyond one side of the outline's box. */
export function actionRoom({ problem, layers }: Scene, side: Side): number {
  if (!layers.includes("loads")) return 0;
  const facing = ({ plate }: { plate: { inward: Vec } }): boolean => dot(plate.inward, SIDES[side]) < -0.3;
  const level = side === "left" || side === "right";
  const loads = problem.loads.filter(facing);
  const stacked = new Set(loads.filter(({ kind }) => kind === "line").map(({ plate }) => plate.centre.join())).size;
  const loadRoom = loads.length > 0 ? (level ? 104 : 72) + (stacked > 1 ? 22 : 0) : 0;
  return Math.max(loadRoom, problem.supports.some(facing) ? (level ? 76 : 62) : 0);
}

/** The largest view that fits `room`, centred in it; with `trim`, the frame shrinks to what the member needs. */
export function fittedFrame(scene: Scene, room: Size, trim = false): Frame {
  const margin = (side: Side): number => {
    const dimensioned = scene.layers.includes("dimensions") && (side === "left" || side === "bottom");
    return Math.max(BARE_MARGIN, actionRoom(scene, side) + 8) + (dimensioned ? 3 * DIMENSION_ROW + 6 : 0);
  };
  const [left, right, top, bottom] = (["left", "right", "top", "bottom"] as const).map(margin);
  const { min, max } = boundsOf(scene.problem.region.outline);
  const [across, up] = [max[0] - min[0], max[1] - min[1]];
  const scale = Math.min(
    Math.max(40, room.width - left - right) / across,
    Math.max(40, room.height - top - bottom) / up,
  );
  const height = trim ? Math.ceil(scale * up + top + bottom) : room.height;
  const centre: Vec = [(left + room.width - right) / 2, (top + height - bottom) / 2];
  return frameAt({ width: room.width, height }, scale, [min[0] + across / 2, min[1] + up / 2], centre);
}
