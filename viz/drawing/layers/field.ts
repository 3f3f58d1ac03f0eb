// The layers that show the analysis: density, finite elements and trajectories.
import { interpolateGreys } from "d3";
import { traceTrajectories } from "../../../src/field/elasticity/trajectories.js";
import type { DensityField } from "../../../src/field/topology/types.js";
import type { Vec } from "../../../src/math/geometry/vector.js";
import { paintedBands, ringsAbove, straightened, type Band } from "../contours.js";
import { lineSwatch, scaleKey, symbolKey } from "../legend.js";
import { el } from "../markup.js";
import { remembered, stressedStateOf, type Layer } from "../scene.js";
import { strokes } from "../shapes.js";
import { COLOURS } from "../theme.js";

const DENSITY_LEVELS = [0.1, 0.3, 0.5, 0.7, 0.9];
const TRAJECTORY_STYLES = {
  compression: { stroke: "#08386b", "stroke-width": 0.8, "stroke-dasharray": "5 2.5" },
  tension: { stroke: "#8c2d04", "stroke-width": 0.9 },
};

const densityBands = remembered<DensityField, Band[]>();

export const volumeText = ({ volumeFraction }: DensityField): string => `${Math.round(100 * volumeFraction)}% volume`;

export const densityLayer: Layer = ({ scene: { density, design, layers }, frame, keys, clipped }) => {
  if (!density) return undefined;
  const bands = densityBands(density, "", () =>
    DENSITY_LEVELS.map((level) => ({
      colour: interpolateGreys(0.15 + 0.75 * level),
      rings: ringsAbove(density, density.density, level),
    })),
  );
  const colours = [COLOURS.concrete, ...bands.map(({ colour }) => colour)];
  keys.push(scaleKey(`Optimised density at ${volumeText(density)}`, colours, DENSITY_LEVELS.map(String)));
  const shared = layers.includes("stress") || (design && layers.includes("struts"));
  return el("g", { ...clipped, opacity: shared ? 0.45 : undefined }, paintedBands(bands, frame));
};

export const elementsLayer: Layer = ({ scene: { field }, frame, keys }) => {
  if (!field) return undefined;
  const { points, elements, cornerCount } = field.mesh;
  const corners = Array.from({ length: cornerCount }, (_, n) => frame.toScreen([points[2 * n], points[2 * n + 1]]));
  // Each edge has a middle node of its own, which names it.
  const edges = new Map<number, Vec[]>();
  for (let e = 0; e < elements.length; e += 6)
    for (let k = 0; k < 3; k++)
      edges.set(elements[e + 3 + k], [corners[elements[e + k]], corners[elements[e + ((k + 1) % 3)]]]);
  const style = { stroke: COLOURS.muted, "stroke-width": 0.35 };
  keys.push(symbolKey(lineSwatch(style), `${elements.length / 6} six-node triangles`));
  return strokes([...edges.values()], style);
};

export const trajectoriesLayer: Layer = ({ scene, frame, keys }) => {
  const { problem, field } = scene;
  const state = stressedStateOf(scene);
  if (!field || !state) return undefined;
  const trajectories = traceTrajectories(problem, field, state);
  return Object.entries(TRAJECTORY_STYLES).map(([kind, style]) => {
    const lines = trajectories
      .filter((trajectory) => trajectory.kind === kind)
      .map(({ points }) => straightened(points, 0.2 / frame.scale).map(frame.toScreen));
    if (lines.length > 0) keys.push(symbolKey(lineSwatch(style), `Trajectory of ${kind}`));
    return strokes(lines, { ...style, opacity: 0.8 });
  });
};
