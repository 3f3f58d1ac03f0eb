import { CHORD_NAMES } from "../../src/verify/classical/web-opening/site.js";
import type { ChordShear } from "../../src/verify/classical/web-opening/strength.js";
import type { Opening, WebOpening } from "../../src/verify/classical/web-opening/web-opening.js";
import type { Quantities } from "../drawing/quantities.js";
import { capitalised } from "../drawing/table.js";
import { diagramChart } from "./plots.js";
import { figuresOf, type Context, type Figures, type Plot, type Working } from "./working.js";

export function openingsWorking(context: Context, found: WebOpening): Working {
  const { say } = context;
  const tables = [
    figuresOf(
      say,
      "The beam",
      [found],
      [
        ["Bottom steel", (one) => one.bottomSteel, "mm²"],
        ["Top steel", (one) => one.topSteel, "mm²"],
        ["Deflection, solid", (one) => one.deflection.solid, "mm"],
        ["Added by openings", (one) => one.deflection.added, "mm"],
      ],
    ),
    figuresOf(say, "Openings, from the left", found.openings, [
      ["Opening", (one) => one.name],
      ["Class", (one) => one.size],
      ["x", (one) => [one.from, one.to], "mm"],
      ["Depth", (one) => one.depth, "mm"],
      ["Top chord", (one) => one.chords[0], "mm"],
      ["Bottom chord", (one) => one.chords[1], "mm"],
      ["Most |M|", (one) => Math.max(...one.actions.map(({ moment }) => Math.abs(moment))), "kN·m"],
      ["Most |V|", (one) => Math.max(...one.actions.map(({ shear }) => Math.abs(shear))), "kN"],
    ]),
    ...found.openings.map((opening) => [...existingTable(say, opening), ...designTables(say, opening)]),
    figuresOf(say, "Posts", found.posts, [
      ["Post", (one) => one.name],
      ["Width", (one) => one.width, "mm"],
      ["Vp", (one) => one.shear, "kN"],
      ["Np", (one) => one.axial, "kN"],
      ["Mp", (one) => one.moment, "kN·m"],
    ]),
  ];
  return { tables: tables.flat(), plots: found.openings.flatMap((opening) => chordPlot(context, opening)) };
}

function chordPlot(context: Context, opening: Opening): Plot[] {
  if (opening.size === "small") return [];
  const chords = opening.chordDesign.map((chord, k) => ({ ...chord, name: CHORD_NAMES[k] }));
  const draw = (): ReturnType<Plot["draw"]> => diagramChart(context, `Chords of ${opening.name}`, chords);
  return [{ name: `web-${opening.name.replace(" ", "-")}`, draw }];
}

function existingTable(say: Quantities, { name, existing }: Opening): Figures[] {
  const rows = existing ? [existing.solid, existing.pierced] : [];
  return figuresOf(say, `${capitalised(name)}: factors on the loads with the given bars, without φ`, rows, [
    ["Section", (_, i) => (i === 0 ? "solid" : "with the opening")],
    ["Bending", (one) => one.bending, ""],
    ["Shear", (one) => one.shear, ""],
    ["Strength left", (_, i) => (i === 0 ? 1 : existing?.strengthLeft), ""],
  ]);
}

const stirrupTable = (say: Quantities, title: string, chords: readonly ChordShear[]): Figures[] =>
  figuresOf(say, title, chords, [
    ["Chord", (_, k) => CHORD_NAMES[k]],
    ["Compression", (one) => one.axial, "kN"],
    ["V", (one) => one.shear, "kN"],
    ["Vc", (one) => one.concreteShear, "kN"],
    ["Short stirrups", (one) => one.stirrups, "mm²/m"],
    ["Most spacing", (one) => one.spacing, "mm"],
  ]);

function designTables(say: Quantities, opening: Opening): Figures[] {
  const name = capitalised(opening.name);
  if (opening.size === "small")
    return [
      ...figuresOf(
        say,
        `${name}: beam-type failure`,
        [opening.beamType],
        [
          ["Vc", (one) => one.concreteShear, "kN"],
          ["Vs", (one) => one.steelShear, "kN"],
          ["Stirrups each side", (one) => one.stirrups, "mm²"],
          ["Within", (one) => one.within, "mm"],
          ["Diagonal bars", () => opening.diagonalBars, "mm²"],
        ],
      ),
      ...stirrupTable(say, `${name}: frame-type failure`, opening.frameType),
    ];
  return [
    ...figuresOf(say, `${name}: shear shared between the chords; the last row is the design`, opening.splits, [
      ["Split", (one) => one.name],
      ["Vt", (one) => one.shear[0], "kN"],
      ["Vb", (one) => one.shear[1], "kN"],
      ["Mt", (one) => one.moment[0], "kN·m"],
      ["Mb", (one) => one.moment[1], "kN·m"],
      ["Top steel", (one) => one.area[0], "mm²"],
      ["Bottom steel", (one) => one.area[1], "mm²"],
    ]),
    ...stirrupTable(say, `${name}: shear in the chords`, opening.chordDesign),
    ...figuresOf(
      say,
      `${name}: collapse of that design, as a factor on the loads, without φ`,
      [opening.collapse],
      [
        ["Four hinges", (one) => one.hinges, ""],
        ["Solid section", (one) => one.solid, ""],
        ["Collapse", (one) => one.loadFactor, ""],
      ],
    ),
    ...figuresOf(
      say,
      `${name}: bars against corner cracks, on each side`,
      [opening.corners],
      [
        ["Diagonals alone", (one) => one.diagonalsAlone, "mm²"],
        ["Stirrups alone", (one) => one.stirrupsAlone, "mm²"],
        ["Both: diagonals", (one) => one.diagonals, "mm²"],
        ["Both: stirrups", (one) => one.stirrups, "mm²"],
      ],
    ),
  ];
}
