// The calculation report: one HTML file that needs nothing else, and is complete without its script.
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import { codeFor } from "../../src/rules/codes/index.js";
import { el, Markup, type Content } from "../drawing/markup.js";
import { quantitiesIn } from "../drawing/quantities.js";
import type { Scene } from "../drawing/scene.js";
import { VIEWER_STYLE } from "../drawing/style.js";
import { loadingText, VIEWS } from "../drawing/svg.js";
import { table } from "../drawing/table.js";
import { answerOf } from "./answer.js";
import { bullets, drawing, paragraph, sentence } from "./blocks.js";
import { calculationOf } from "./calculation.js";
import { comparisonOf } from "./comparison.js";
import { DATA_ID, pack } from "./embedded.js";
import { basisOf } from "./inputs.js";
import { rankingOf } from "./ranking.js";
import { REPORT_STYLE } from "./style.js";

interface ReportOptions {
  /** The text of the bundle of client.ts. */
  readonly script: string;
  /** The body of a section on the classical hand methods. */
  readonly classical?: Content;
}

type Section = readonly [id: string, heading: string, body: Content];

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** The script mounts its controls in `${name}-controls` and may replace `${name}-body`. */
const live = (name: string, body: Content): Content => [
  el("div", { id: `${name}-controls`, class: "controls" }),
  el("div", { id: `${name}-body` }, body),
];

function mainDrawing({ problem, field, result }: Outcome): Content {
  const design = result.candidates.at(0);
  const scene: Scene = { problem, field, design, layers: [...VIEWS.truss, "dimensions"] };
  const caption = design ? `Strut-and-tie model ${design.id}, ${loadingText(scene)}.` : "The member and its loads.";
  return [
    live("drawing", drawing(scene, "main", caption, { width: 860, height: 700 })),
    el("div", { id: "viewer", hidden: true }),
  ];
}

function reviewOf(): Content {
  const blank = (head: string): { head: string; cell: () => string } => ({ head, cell: () => "" });
  return [
    paragraph(
      "A program chose this model and these bars. Responsibility for the design rests with the engineer who reviews it.",
    ),
    table(
      ["Prepared", "Checked"],
      [{ head: "Role", cell: (role) => role }, ...["Name", "Date", "Signature"].map(blank)],
      { class: "signatures" },
    ),
  ];
}

function sectionsOf(outcome: Outcome, classical: Content): Section[] {
  const { problem, field, result } = outcome;
  const code = codeFor(problem);
  const best = result.candidates.at(0);
  const all = new Set([problem, code, field, result, ...(best ? [best] : [])].flatMap(({ warnings }) => warnings));
  const warnings = [...all].map(quantitiesIn(problem.units).text).map(sentence);
  const sections: Section[] = [
    ["answer", "Result", answerOf(outcome, warnings.length)],
    ["drawing", "Drawing", mainDrawing(outcome)],
    ["ranking", "Alternatives", best && rankingOf(outcome)],
    ["comparison", "Side by side", result.candidates.length > 1 && live("comparison", comparisonOf(outcome, 0, 1))],
    ["basis", "Basis of design", basisOf(outcome, code)],
    ["calculation", "Calculation", best && live("calculation", calculationOf(outcome, best))],
    ["classical", "Classical methods", classical],
    ["warnings", "Warnings", bullets(warnings)],
    ["review", "Review", reviewOf()],
  ];
  return sections.filter(([, , body]) => body);
}

/** Inside a script these would end it, or hide its end; in its strings and patterns \x3c means the same. */
const inlined = (script: string): Markup => new Markup(script.replace(/<(?=\/script|!--)/gi, "\\x3c"));

export function reportHtml(outcome: Outcome, { script, classical }: ReportOptions): string {
  const { name, units } = outcome.problem;
  const sections = sectionsOf(outcome, classical);
  const head = [
    el("meta", { charset: "utf-8" }),
    el("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    el("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    el("title", {}, `${name} · Strut-and-tie calculation`),
    el("link", { rel: "icon", href: "data:," }),
    el("style", {}, new Markup(VIEWER_STYLE + REPORT_STYLE)),
  ];
  const subtitle = `${codeFor(outcome.problem).title} · ${units.length}, ${units.force}, ${units.stress}`;
  const body = [
    el(
      "nav",
      { "aria-label": "Sections" },
      el("b", {}, "Strutwork"),
      sections.map(([id, heading]) => el("a", { href: `#${id}` }, heading)),
    ),
    el(
      "main",
      {},
      el("header", { class: "title" }, paragraph("Strut-and-tie calculation"), el("h1", {}, name), paragraph(subtitle)),
      sections.map(([id, heading, content]) => el("section", { id }, el("h2", {}, heading), content)),
    ),
    el("script", { id: DATA_ID, type: "text/plain", "data-format": 1 }, new Markup(pack(outcome))),
    el("script", {}, inlined(script)),
  ];
  return `<!doctype html>\n${el("html", { lang: "en" }, el("head", {}, head), el("body", {}, body)).source}\n`;
}
