// Nodes, nodal zones, and the tension zones that a design leaves bare.
import { around } from "../labels.js";
import { areaSwatch, lineSwatch, symbolKey } from "../legend.js";
import { el } from "../markup.js";
import { failsIn, target } from "../parts.js";
import { combinationOf, trussShown, type Layer } from "../scene.js";
import { disc, ringPath } from "../shapes.js";
import { shortened } from "../text.js";
import { COLOURS } from "../theme.js";
import { FAILING } from "./truss.js";

const SINGULAR_ZONE = { fill: "#b4bdc8", "fill-opacity": 0.5, stroke: COLOURS.muted, "stroke-width": 0.6 };
const SMEARED_ZONE = { ...SINGULAR_ZONE, "fill-opacity": 0.15, "stroke-dasharray": "2 2" };
const BARE = { fill: COLOURS.caution, "fill-opacity": 0.25, stroke: COLOURS.caution, "stroke-dasharray": "2 2" };

export const nodeMarks: Layer = (canvas) => {
  const { scene, frame, labels, keys } = canvas;
  if (scene.design?.valid === false)
    keys.push(symbolKey(lineSwatch({ ...FAILING, "stroke-linecap": "butt" }), "× Fails a check"));
  return trussShown(scene).nodes.map(({ id, x, y }) => {
    const at = frame.toScreen([x, y]);
    const part = { type: "node", id } as const;
    const fails = failsIn(canvas, part);
    labels.keepClear(at, 7);
    if (scene.layers.includes("labels"))
      labels.add({ text: `${fails ? "× " : ""}${shortened(id, 90)}`, order: 5, spots: (size) => around(at, 7, size) });
    return [
      fails && disc(at, 9, { fill: COLOURS.highlight, stroke: COLOURS.ink, "stroke-width": 0.6 }),
      disc(at, 3.2, { fill: "#fff", stroke: COLOURS.ink, "stroke-width": 1.3 }),
      target(canvas, part, [[at]]),
    ];
  });
};

export const zonesLayer: Layer = ({ scene, frame, keys, clipped }) => {
  const shown = combinationOf(scene);
  const zones = scene.design?.nodalZones.filter(({ combination }) => !shown || combination === shown.name) ?? [];
  return [false, true].map((singular) => {
    const style = singular ? SINGULAR_ZONE : SMEARED_ZONE;
    const those = zones.filter((zone) => zone.singular === singular);
    const outlines = new Set(those.map(({ outline }) => ringPath(outline.map(frame.toScreen))));
    if (those.length > 0) keys.push(symbolKey(areaSwatch(style), singular ? "Nodal zone" : "Smeared node"));
    return el(
      "g",
      { ...clipped, ...style },
      [...outlines].map((d) => el("path", { d })),
    );
  });
};

export const bareLayer: Layer = ({ scene, frame, keys, clipped }) => {
  const zones = scene.design?.fit?.bareZones ?? [];
  if (zones.length > 0) keys.push(symbolKey(areaSwatch(BARE), "Elastic tension left without a tie"));
  return zones.map(({ outline }) => el("path", { d: ringPath(outline.map(frame.toScreen)), ...BARE, ...clipped }));
};
