import type { ElasticSteel } from "../../src/verify/classical/elastic-steel.js";
import type { Flexure } from "../../src/verify/classical/flexure/flexure.js";
import type { LeverArm } from "../../src/verify/classical/lever-arm/lever-arm.js";
import type { AppliedMethod, MethodName } from "../../src/verify/classical/run.js";
import type { BoundaryZone } from "../../src/verify/classical/wall/boundary-zone.js";
import type { Interaction } from "../../src/verify/classical/wall/interaction.js";
import { openingsWorking } from "./openings.js";
import { diagramChart, flexureChart, steelMapDrawing } from "./plots.js";
import { figuresOf, type Context, type Working } from "./working.js";

export const TITLES: Readonly<Record<MethodName, string>> = {
  "lever-arm": "Wall beam by lever arm",
  "boundary-zone": "Shear wall by end zones",
  interaction: "Shear wall by N–M diagram",
  "elastic-steel": "Steel from the elastic stresses",
  "web-opening": "Web openings, after Mansur",
  flexure: "Load–deflection curve",
};

export function workingOf(context: Context, found: AppliedMethod): Working {
  switch (found.method) {
    case "lever-arm":
      return leverArmWorking(context, found);
    case "boundary-zone":
      return boundaryZoneWorking(context, found);
    case "interaction":
      return interactionWorking(context, found);
    case "elastic-steel":
      return elasticWorking(context, found);
    case "web-opening":
      return openingsWorking(context, found);
    case "flexure":
      return flexureWorking(context, found);
  }
}

function leverArmWorking({ say }: Context, { spanTies, supportTies, hangers, nodes }: LeverArm): Working {
  const ties = figuresOf(
    say,
    "Ties",
    [...spanTies, ...supportTies],
    [
      ["Tie", (tie) => tie.name],
      ["M", (tie) => tie.moment, "kN·m"],
      ["z", (tie) => tie.z, "mm"],
      ["T", (tie) => tie.force, "kN"],
      ["As", (tie) => tie.area, "mm²"],
      ["From mesh", (tie) => tie.meshCredit, "mm²"],
      ["Bars", (tie) => tie.bars],
      ["Band, y", (tie) => tie.band, "mm"],
    ],
  );
  const hung = figuresOf(say, "Hanging steel", hangers, [
    ["x", ({ from, to }) => [from, to], "mm"],
    ["Load", (one) => one.load, "kN/m"],
    ["Each face", (one) => one.perFace, "mm²/m"],
    ["Beyond the mesh", (one) => one.extraPerFace, "mm²/m"],
    ["Height", (one) => one.height, "mm"],
  ]);
  const faces = figuresOf(say, "Support nodes", nodes, [
    ["Support", (node) => node.support],
    ["Strut", (node) => node.strutForce, "kN"],
    ["θ", (node) => node.angle, "°"],
    ["Height", (node) => node.height, "mm"],
    ["Strut face", (node) => node.strutFace, "mm"],
  ]);
  return { tables: [...ties, ...hung, ...faces], plots: [] };
}

function boundaryZoneWorking({ say }: Context, { actions, zones, endZone }: BoundaryZone): Working {
  const base = figuresOf(say, "Forces at the base", actions, [
    ["Combination", (one) => one.combination],
    ["N", (one) => one.axial, "kN"],
    ["M", (one) => one.moment, "kN·m"],
    ["V", (one) => one.shear, "kN"],
  ]);
  const ends = figuresOf(say, `End zones, ${say.withUnit(endZone, "mm")} long`, zones, [
    ["Zone", (zone) => zone.name],
    ["Compression", (zone) => zone.compression, "kN"],
    ["As", (zone) => zone.compressionArea, "mm²"],
    ["Tension", (zone) => zone.tension, "kN"],
    ["As", (zone) => zone.tensionArea, "mm²"],
    ["From mesh", (zone) => zone.meshCredit, "mm²"],
    ["Bars", (zone) => zone.bars],
  ]);
  return { tables: [...base, ...ends], plots: [] };
}

function interactionWorking(context: Context, found: Interaction): Working {
  const { actions, diagram } = found;
  const steel = figuresOf(
    context.say,
    "Steel at each end, beside the mesh",
    [found],
    [
      ["End zone", (one) => one.endZone, "mm"],
      ["Needed", (one) => one.endArea, "mm²"],
      ["Bars", (one) => one.bars],
      ["Load factor", (one) => one.loadFactor, ""],
    ],
  );
  const forces = figuresOf(context.say, "Forces at the worst level", actions, [
    ["Combination", (one) => one.combination],
    ["y", (one) => one.level, "mm"],
    ["N", (one) => one.axial, "kN"],
    ["M", (one) => one.moment, "kN·m"],
    ["Strength under N", (one) => one.momentStrength, "kN·m"],
  ]);
  const wall = [{ name: "wall", diagram, loads: actions }];
  return {
    tables: [...steel, ...forces],
    plots: [{ name: "interaction", draw: () => diagramChart(context, "Interaction diagram", wall) }],
  };
}

const elasticWorking = (context: Context, { cuts, required, map }: ElasticSteel): Working => ({
  tables: figuresOf(context.say, "What the stresses ask for, and the section that most of it crosses", cuts, [
    ["Steel", (cut) => cut.steel],
    ["Mass", (cut) => required[cut.steel], "kg"],
    ["Section", (cut) => `${cut.steel === "horizontal" ? "x" : "y"} = ${context.say.withUnit(cut.at, "mm")}`],
    ["Tension", (cut) => cut.force, "kN"],
    ["As", (cut) => cut.area, "mm²"],
  ]),
  plots: cuts.map(({ steel }) => ({
    name: `elastic-steel-${steel}`,
    draw: () => steelMapDrawing(context, map, steel),
  })),
});

function flexureWorking(context: Context, found: Flexure): Working {
  const title = `Loads and deflections; the rigid-plastic load is ${context.say.withUnit(found.plasticLoad, "kN")}`;
  const tables = figuresOf(
    context.say,
    title,
    [found.published, found.exact],
    [
      ["Model", (_, i) => (i === 0 ? "published" : "exact stress block")],
      ["Cracking", (curve) => curve.cracking.load, "kN"],
      ["at", (curve) => curve.cracking.deflection, "mm"],
      ["Yield", (curve) => curve.yield?.load, "kN"],
      ["at", (curve) => curve.yield?.deflection, "mm"],
      ["Peak", (curve) => curve.peak.load, "kN"],
      ["at", (curve) => curve.peak.deflection, "mm"],
    ],
  );
  return { tables, plots: [{ name: "flexure", draw: () => flexureChart(context, found) }] };
}
