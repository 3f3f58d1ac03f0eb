import { radians } from "../../math/geometry/scalar.js";
import { scale, sub, type Vec } from "../../math/geometry/vector.js";
import type { Curve } from "../curves.js";
import { refuse } from "../errors.js";
import { LIMITS } from "../limits.js";
import { quoted } from "../text/spelling.js";
import { CURVE_READERS, facing, pointIn, transformed, type Transform } from "./entity-curves.js";
import { numberIn, textIn, type DxfFile, type DxfRecord } from "./records.js";

/** The curves of one entity, end to end, in mm. */
export interface Stroke {
  readonly curves: readonly Curve[];
  readonly line: number;
}

const XREF = 4;
/** A very long record counts as several entities, so that the limit bounds the work. */
const TAGS_AN_ENTITY = 200;

/** Where each copy of a block goes: an INSERT may place an array of them. */
function* placements(insert: DxfRecord, block: DxfRecord): Generator<Transform> {
  const base: Vec = [numberIn(block, 10, 0), numberIn(block, 20, 0)];
  const [[x, y], sign, angle] = [pointIn(insert, 10), facing(insert), radians(numberIn(insert, 50, 0))];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [scaleX, scaleY, columns, rows] = [41, 42, 70, 71].map((code) => numberIn(insert, code, 1) || 1);
  const [stepX, stepY] = [44, 45].map((code) => numberIn(insert, code, 0));
  for (let copy = 0; copy < columns * rows; copy++) {
    yield (point) => {
      const local = sub(point, base);
      const [u, v] = [
        local[0] * scaleX + (copy % columns) * stepX,
        local[1] * scaleY + Math.floor(copy / columns) * stepY,
      ];
      return [sign * (x + u * cos - v * sin), y + u * sin + v * cos];
    };
  }
}

/** What model space draws on the wanted layers, with blocks expanded, and the layers that hold any curve. */
export function strokesOf(
  file: DxfFile,
  unit: number,
  wanted: (layer: string) => boolean,
): { strokes: Stroke[]; layers: string[] } {
  const strokes: Stroke[] = [];
  const layers = new Set<string>();
  let [visited, drawn] = [0, 0];

  function visit({ tags }: DxfRecord): void {
    visited += 1 + Math.floor(tags.length / TAGS_AN_ENTITY);
    if (visited > LIMITS.dxfEntities)
      refuse(`the drawing has more than the limit of ${LIMITS.dxfEntities} entities`, "Export the member alone.");
  }

  function draw(record: DxfRecord, move: Transform, inherited: string, depth: number): void {
    visit(record);
    // In a block, layer 0 stands for the layer of the insert.
    const own = textIn(record, 8) ?? "0";
    const layer = own === "0" ? inherited : own;
    if (record.type === "INSERT") return expand(record, move, layer, depth);
    const read = CURVE_READERS.get(record.type);
    if (!read) return;
    layers.add(layer);
    if (!wanted(layer)) return;
    drawn += Math.max(1, record.children.length, record.tags.filter(([code]) => code === 10).length);
    if (drawn > LIMITS.vertices)
      refuse(`the drawing has more than the limit of ${LIMITS.vertices} vertices`, "Choose the member's layers.");
    strokes.push({ curves: read(record).map((curve) => transformed(curve, move)), line: record.line });
  }

  function expand(insert: DxfRecord, move: Transform, layer: string, depth: number): void {
    const name = textIn(insert, 2) ?? "";
    const block = file.blocks.get(name.toUpperCase());
    if (!block || numberIn(block, 70, 0) & XREF) {
      if (wanted(layer))
        refuse(`the block ${quoted(name)} is not in this file`, "Bind it, or leave its layer out.", insert.line);
      return;
    }
    if (depth >= LIMITS.nesting)
      refuse(`blocks are nested deeper than the limit of ${LIMITS.nesting}`, "Does a block hold itself?", insert.line);
    for (const place of placements(insert, block)) {
      visit(block);
      for (const child of block.children) draw(child, (point) => move(place(point)), layer, depth + 1);
    }
  }

  const modelSpace = file.entities.filter((record) => numberIn(record, 67, 0) === 0);
  for (const record of modelSpace) draw(record, (point) => scale(point, unit), "0", 0);
  return { strokes, layers: [...layers] };
}
