import { boundsOf, insideRing, type Ring } from "../../math/geometry/region.js";
import { sub, type Vec } from "../../math/geometry/vector.js";
import { shapesFromDxf, type DxfShapes } from "../dxf/shapes.js";
import { summaryOf } from "../dxf/summary.js";
import { InputError, refuse } from "../errors.js";
import { lengthText, pointText, type Findings } from "../findings.js";
import type { ReadFile } from "../read-file.js";
import type { ProblemFile } from "../schema/file.js";
import type { Problem } from "../types.js";
import { cutOut, requireFewVertices, shareInside } from "./cut.js";
import { partShapesFrom, type PartShape } from "./parts.js";
import { ringOfShape } from "./rings.js";

/** Bounds on the member's longer side, mm. */
const [SMALLEST, LARGEST] = [100, 300_000];

/** The concrete in elevation. */
export interface Shape extends Pick<Problem, "region" | "drawing"> {
  readonly partShapes: readonly PartShape[];
}

type Keys = Pick<ProblemFile, "outline"> & Partial<Pick<ProblemFile, "openings" | "parts" | "supports" | "loads">>;

interface Shapes {
  readonly outline: Ring;
  readonly openings: readonly Ring[];
  readonly source?: DxfShapes;
}

export function shapeFrom(file: Keys, findings: Findings, readFile?: ReadFile): Shape | undefined {
  const { openings = [], parts = [] } = file;
  const drawn = findings.attempt(["outline"], () => plausible(outlineShapes(file, findings, readFile)));
  const typed = openings.map((shape, i) => findings.attempt(["openings", i], () => ringOfShape(shape, "opening")));
  if (!drawn) return undefined;
  const all = [...drawn.openings, ...typed.filter((ring) => ring !== undefined)];
  const field = [openings.length > 0 ? "openings" : "outline"];
  const counted = findings.attempt(field, () => requireFewVertices([drawn.outline, ...all]) ?? true);
  if (!counted) return undefined;
  typed.forEach((ring, i) => ring && findings.attempt(["openings", i], () => requireOverlap(drawn.outline, ring)));
  const region = findings.attempt(field, () => cutOut(drawn.outline, all));
  const partShapes = partShapesFrom(parts, drawn.source?.parts, findings);
  if (!region || !drawn.source) return region && { region, partShapes };
  return {
    region,
    partShapes,
    drawing: summaryOf(file.outline.dxf ?? "", drawn.source, region, openings.length, findings.units),
  };
}

/** What does not fit a drawn member may be the drawing's fault, so its error says what was read. */
export function onShape<T>({ drawing }: Pick<Shape, "drawing">, place: () => T): T {
  try {
    return place();
  } catch (error) {
    if (!drawing || !(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map((issue) => ({ ...issue, remedy: [issue.remedy, drawing].filter(Boolean).join(" ") })),
    );
  }
}

function outlineShapes(file: Keys, findings: Findings, readFile?: ReadFile): Shapes {
  const { dxf, layers, units, ...shape } = file.outline;
  if (dxf === undefined) {
    if (layers || units) refuse("has layers or units, which belong to a drawing", "Give dxf, or remove them.");
    return { outline: ringOfShape(shape, "outline"), openings: [] };
  }
  if (Object.keys(shape).length > 0)
    refuse("has both a drawing and a shape", "Keep one; further openings go under openings.");
  if (!readFile) refuse("names a drawing, but files cannot be read here", "Give the outline as a polygon.");
  const source = shapesFromDxf(readFile(dxf), {
    file: dxf,
    layers,
    units,
    fallbackUnits: findings.units.length,
    partLayers: file.parts?.flatMap(({ layer }) => layer ?? []),
    places: placesOnFaces(file),
  });
  findings.warnings.push(...source.warnings);
  return { ...source, source };
}

const placesOnFaces = ({ supports = [], loads = [] }: Keys): Vec[] =>
  [...supports, ...loads].flatMap(({ at, from, to, inside }) =>
    inside ? [] : [at, from, to].filter((p) => p !== undefined),
  );

function plausible(shapes: Shapes): Shapes {
  const { min, max } = boundsOf(shapes.outline);
  const size = Math.max(...sub(max, min));
  if (size >= SMALLEST && size <= LARGEST) return shapes;
  return refuse(
    `the member is ${lengthText(size)} long, which looks like the wrong unit`,
    `Set the unit of length under "units", or a drawing's under "outline.units". A member may be ${SMALLEST} to ${LARGEST} mm long.`,
  );
}

function requireOverlap(outline: Ring, opening: Ring): void {
  if (opening.every((p) => insideRing(outline, p)) || shareInside(outline, opening) > 1e-6) return;
  const { min, max } = boundsOf(outline);
  refuse(
    "lies outside the outline",
    `Move it into the member, which runs from ${pointText(min)} to ${pointText(max)}.`,
  );
}
