// The names and units of a study's axes.
import { foldKey } from "../../problem/text/spelling.js";
import { bareUnit, type Dimension as Quantity } from "../../problem/units.js";
import { stepsOf } from "../host/data-paths.js";
import { cellOf } from "./table.js";
import type { Study } from "./types.js";

/** An axis of the study, shown by its first parameter. */
export interface Dimension {
  readonly label: string;
  /** For a file's name, which does not change with the label. */
  readonly stem: string;
  readonly values: readonly (number | string)[];
}

/** The keys of the problem file whose numbers have a unit. */
const KEYS: Readonly<Record<Quantity, string>> = {
  length:
    "x y width height depth diameter thickness cover spacing at from to polygon path nodes minLength stockLength endZone",
  fine: "aggregate crackWidth diameters",
  area: "area",
  force: "force forces N V",
  stress: "fc fy modulus fpy fse",
  lineLoad: "perLength",
  unitWeight: "unitWeight",
  moment: "moment M rotation",
  stiffness: "stiffness normal shear",
};
/** Under these, a diameter is a bar's. */
const OF_BARS = ["mesh", "reinforcement", "bars"];
/** An entry of one of these lists goes by its name, or by its number from 1. */
const LISTS = ["openings", "loads", "supports", "parts", "models"];
/** These are pairs of x and y. */
const VECTORS = ["at", "from", "to", "force", "perlength"];
/** The kind of a shape adds nothing to its name. */
const UNSAID = ["rect", "circle"];
const WORDS = new Map(Object.entries({ fc: "strength fc", fy: "yield strength fy", at: "position" }));

/** A parameter's values as numbers, where they are all bare or share a unit, such as "12 in" and "18 in". */
export function numbersOf({ points }: Study, index: number): { values: number[]; unit?: string } | undefined {
  const parts = points.map((point) =>
    /^([-+]?\d*\.?\d+(?:e[-+]?\d+)?)\s*(\p{L}[\p{L}/²³·⋅*. -]*)?$/u.exec(String(cellOf(point[index]))),
  );
  const unit = parts[0]?.[2];
  return parts.every((part) => part && part[2] === unit)
    ? { values: parts.map((part) => Number(part?.[1])), unit }
    : undefined;
}

export function dimensionOf(study: Study, index: number): Dimension {
  const { path } = study.parameters[index];
  const numbers = numbersOf(study, index);
  const quantity = numbers && quantityAt(stepsOf(path).map(foldKey));
  const { name = nameOf(stepsOf(path)), unit = numbers?.unit ?? (quantity && bareUnit(quantity, study.units)) } =
    study.labels[index];
  return {
    label: unit ? `${name} (${unit})` : name,
    stem: numbers?.unit ? `${path} ${numbers.unit}` : path,
    values: numbers?.values ?? study.points.map((point) => String(cellOf(point[index]))),
  };
}

const isPlace = (step: string): boolean => /^\d+$/.test(step);

function quantityAt(steps: readonly string[]): Quantity | undefined {
  // The keys below a combination are users' names, and its numbers are factors.
  if (steps[0] === "combinations" || steps[0] === "rates") return undefined;
  const key = steps.find((step) => step === "nodes" || step === "forces") ?? steps.findLast((step) => !isPlace(step));
  if (key === "diameter" && steps.some((step) => OF_BARS.includes(step))) return "fine";
  return (Object.keys(KEYS) as Quantity[]).find((quantity) => KEYS[quantity].split(" ").map(foldKey).includes(key!));
}

/** Such as "Opening 1 x" for openings.0.rect.x, and "Load P force y" for loads.P.force.1. */
function nameOf(steps: readonly string[]): string {
  const inList = steps.length > 1 && LISTS.includes(foldKey(steps[0]));
  const words = steps.flatMap((step, i) => {
    const [key, before] = [foldKey(step), foldKey(steps[i - 1] ?? "")];
    if (inList && i === 0) return key.slice(0, -1);
    if (isPlace(step) && steps[0] !== "combinations")
      return VECTORS.includes(before) ? "xy"[Number(step)] : String(Number(step) + 1);
    if ((inList && i === 1) || (i > 0 && steps[0] === "combinations")) return step;
    return UNSAID.includes(key)
      ? []
      : (WORDS.get(key) ?? step.replace(/(?<=\p{Ll})\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`));
  });
  return words.join(" ").replace(/^./, (letter) => letter.toUpperCase());
}
