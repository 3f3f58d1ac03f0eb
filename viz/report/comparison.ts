// Any two candidates side by side.
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import { compareCandidates } from "../../src/jobs/rank/compare.js";
import type { Comparison } from "../../src/jobs/rank/types.js";
import { el, type Content } from "../drawing/markup.js";
import { figure, quantitiesIn, type Quantities } from "../drawing/quantities.js";
import { capitalised, table } from "../drawing/table.js";
import { drawing } from "./blocks.js";

type Row = Comparison["rows"][number];

function valueText(value: number | string, { unit }: Row, say: Quantities): string {
  if (typeof value === "string") return say.text(value);
  if (unit !== "kN/kg") return say.withUnit(value, unit);
  return `${figure(say.value(value, "kN") / say.value(1, "kg"))} ${say.unit("kN")}/${say.unit("kg")}`;
}

const changeText = ({ percent }: Row): string =>
  percent === undefined ? "" : `${percent >= 0.05 ? "+" : percent <= -0.05 ? "−" : ""}${Math.abs(percent).toFixed(1)}%`;

/** `first` and `second` are places in the ranking, from 0. */
export function comparisonOf({ problem, result }: Outcome, first: number, second: number): Content {
  const say = quantitiesIn(problem.units);
  const pair = [result.candidates[first], result.candidates[second]];
  const { rows } = compareCandidates(result, pair[0].id, pair[1].id);
  const drawings = pair.map((design, i) =>
    drawing(
      { problem, design, layers: ["struts", "ties", "bare"] },
      `compared-${i}`,
      `${design.id}${design.valid ? "" : " (not valid)"}: ${design.origin}`,
      { width: 480, height: 420 },
    ),
  );
  return [
    el("div", { class: "pair" }, drawings),
    table(rows, [
      { head: "Measure", cell: ({ label }) => capitalised(label) },
      ...pair.map(({ id }, i) => ({ head: id, numeric: true, cell: (row: Row) => valueText(row.values[i], row, say) })),
      { head: "Difference", numeric: true, cell: changeText },
    ]),
  ];
}
