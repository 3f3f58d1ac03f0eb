import { containsSegment, type Region } from "../../math/geometry/region.js";
import { distance } from "../../math/geometry/vector.js";
import { BAR_SERIES, isUsualTieBar } from "../bar-sizes.js";
import { refuse } from "../errors.js";
import { pointText } from "../findings.js";
import type { Entry, ProblemFile } from "../schema/file.js";
import type { DisplayUnits, GivenBar, MeshSpec, Problem } from "../types.js";
import { isCustomary } from "../units.js";
import { ROUNDING } from "./plates.js";

export function steelFrom(
  { fy, modulus = 200_000, diameters, series }: ProblemFile["steel"],
  units: DisplayUnits,
): Problem["steel"] {
  const customary = diameters?.some((bar) => BAR_SERIES.us.includes(bar)) ?? isCustomary(units);
  const stock = BAR_SERIES[series ?? (customary ? "us" : "metric")];
  const chosen = new Map((diameters ?? stock.filter(isUsualTieBar)).map((bar) => [bar.label, bar]));
  return { fy, modulus, bars: [...chosen.values()].sort((a, b) => a.diameter - b.diameter), stock };
}

export function meshFrom(
  { diameter: bar, spacing, layers, ratio, fy }: NonNullable<ProblemFile["mesh"]>,
  steelFy: number,
): MeshSpec {
  if (ratio && !bar && !spacing && !layers) return { ratio, fy: fy ?? [steelFy, steelFy] };
  if (!bar || !spacing || ratio || fy)
    refuse("is given neither by bars nor by ratios", "Give diameter, spacing and layers; or ratio and fy.");
  if (spacing <= bar.diameter)
    refuse("its bars are no further apart than they are thick", "Check the spacing and its unit.");
  return { bar, spacing, layers: layers ?? 2 };
}

export function givenBarFrom(entry: Entry<"reinforcement">, region: Region, steelFy: number): GivenBar {
  const { diameter: bar, count, fy = steelFy, ends = ["straight", "straight"] } = entry;
  const area = count === undefined ? entry.area : bar && entry.area === undefined ? count * bar.area : undefined;
  if (area === undefined) refuse("needs either diameter and count, or area", "area is that of all its bars together.");
  const path = entry.path.filter((point, i) => i === 0 || distance(point, entry.path[i - 1]) > 0.1);
  if (path.length < 2) refuse("its path has no length", "Give two different points or more.");
  const stray = path.findIndex((point, i) => i > 0 && !containsSegment(region, [path[i - 1], point], ROUNDING));
  if (stray > 0)
    refuse(
      `leaves the concrete between ${pointText(path[stray - 1])} and ${pointText(path[stray])}`,
      "Keep its path inside the member.",
    );
  return { path, area, diameter: bar?.diameter, count, fy, ends };
}
