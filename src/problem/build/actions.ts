// Loads and supports, placed on the faces.
import type { Segment } from "../../math/geometry/segment.js";
import { scale } from "../../math/geometry/vector.js";
import { refuse } from "../errors.js";
import { lengthText, type Findings } from "../findings.js";
import { SELF_WEIGHT } from "../loading.js";
import type { Entry, ProblemFile } from "../schema/file.js";
import type { Path } from "../text/plain-data.js";
import { quoted } from "../text/spelling.js";
import type { Load, Plate, Support } from "../types.js";
import { denoise } from "../units.js";
import { UNNAMED_CASE } from "./combinations.js";
import { plateAt, plateBetween, ROUNDING } from "./plates.js";

export interface Surface {
  readonly faces: readonly Segment[];
  readonly thickness: number;
}

function plateOf(entry: Entry<"supports"> | Entry<"loads">, { faces, thickness }: Surface): Plate {
  const { at, width, from, to, depth = thickness } = entry;
  if (depth > thickness + ROUNDING)
    refuse(
      `its depth of ${lengthText(depth)} is more than the thickness`,
      "Leave depth out to bear on the full thickness.",
    );
  if (at && width && !from && !to) return plateAt(faces, at, width, Math.min(depth, thickness));
  if (from && to && !at && !width) return plateBetween(faces, [from, to], Math.min(depth, thickness));
  return refuse("needs either at and width, or from and to", "Give one of the two pairs, in full.");
}

export function supportFrom(entry: Entry<"supports">, surface: Surface): Support {
  const { name, type, anchored = type === "fixed" } = entry;
  if (type === "fixed" && (!anchored || entry.depth))
    refuse(
      "a fixed support is a cut through the whole thickness, and can pull",
      "Remove anchored and depth, or use a pin.",
    );
  return { name, type, anchored, plate: plateOf(entry, surface) };
}

export function loadFrom(entry: Entry<"loads">, surface: Surface): Load {
  const { name, force, perLength } = entry;
  const plate = plateOf(entry, surface);
  const common = { name, case: entry.case ?? UNNAMED_CASE, plate };
  if (force && entry.at && !perLength) return { ...common, kind: "point", force };
  if (!perLength || !entry.from || force)
    refuse("is neither a point load nor a line load", "Give at, width and force; or from, to and perLength.");
  const [fx, fy] = scale(perLength, plate.width / 1000);
  return { ...common, kind: "line", force: [denoise(fx), denoise(fy)] };
}

/** Reports each name that an earlier entry has. */
export function checkUnique(entries: readonly { name: string; path: Path }[], findings: Findings): void {
  const first = new Map<string, Path>();
  for (const { name, path } of entries) {
    const earlier = first.get(name);
    if (earlier)
      findings.add(
        [...path, "name"],
        `${quoted(name)} is already the name of ${earlier.join(".")}`,
        "Give each its own name.",
      );
    else first.set(name, path);
  }
}

export function checkActionNames(file: Partial<ProblemFile>, findings: Findings): void {
  const entries = (["supports", "loads"] as const).flatMap((key) =>
    (file[key] ?? []).map(({ name }, i) => ({ name, path: [key, i] })),
  );
  checkUnique(entries, findings);
  for (const { path } of entries.filter(({ name }) => name === SELF_WEIGHT))
    findings.add([...path, "name"], `"${SELF_WEIGHT}" is kept for the member's own weight`, "Choose another name.");
}
