// The snapping grid, which both drawings share.
import { sizeOf } from "../../../src/math/geometry/region.js";
import type { Problem } from "../../../src/problem/types.js";
import { el, type Content } from "../../drawing/markup.js";
import { quantitiesIn } from "../../drawing/quantities.js";
import { choice } from "../../drawing/viewer/tools.js";
import { gridSteps, stepFor } from "../editing/snap.js";

export class Grid {
  /** mm. Until the user chooses, it follows the member's size. */
  chosen?: number;

  step({ units, region }: Problem): number {
    return [0, ...gridSteps(units)].find((step) => step === this.chosen) ?? stepFor(sizeOf(region), units);
  }

  control(problem: Problem): Content {
    const say = quantitiesIn({ ...problem.units, length: problem.units.length === "ft" ? "in" : problem.units.length });
    const steps = gridSteps(problem.units).map((step) => [String(step), say.withUnit(step, "mm")]);
    return el("span", { class: "push" }, choice("Snap", "snap", [["0", "off"], ...steps], String(this.step(problem))));
  }
}
