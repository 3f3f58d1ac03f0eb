// The report's script: it adds the viewer and the choice of candidates to a page that is already complete.
import { boundsOf } from "../../src/math/geometry/region.js";
import { render } from "../drawing/markup.js";
import { candidateText, VIEWS } from "../drawing/svg.js";
import { choice } from "../drawing/viewer/tools.js";
import { Viewer } from "../drawing/viewer/viewer.js";
import { note } from "./blocks.js";
import { calculationOf } from "./calculation.js";
import { comparisonOf } from "./comparison.js";
import { DATA_ID, unpack } from "./embedded.js";

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const selects = (name: string): HTMLSelectElement[] => [
  ...document.querySelectorAll<HTMLSelectElement>(`select[name=${name}]`),
];

const outcome = unpack(byId(DATA_ID).textContent ?? "");
const { problem, field, densities, result } = outcome;
const options = result.candidates.map((candidate, i) => [String(i), candidateText(problem, candidate)]);

function mountViewer(): Viewer {
  const host = byId("viewer");
  const { min, max } = boundsOf(problem.region.outline);
  host.style.setProperty("--wanted", `${Math.round(360 + (900 * (max[1] - min[1])) / (max[0] - min[0]))}px`);
  host.hidden = false;
  document.body.classList.add("scripted");
  const viewer = new Viewer(host, { layers: [...(options.length > 0 ? VIEWS.truss : VIEWS.stress), "dimensions"] });
  viewer.show({ problem, field, densities, design: result.candidates.at(0) });
  return viewer;
}

function foldPassingChecks(folded: boolean): void {
  for (const details of document.querySelectorAll("details")) details.open = !(folded && details.matches(".passing"));
}

/** One choice governs both the drawing and the calculation. */
function offerCandidates(viewer: Viewer): void {
  const show = (place: string): void => {
    const design = result.candidates[Number(place)];
    for (const select of selects("candidate")) select.value = place;
    viewer.select(undefined);
    viewer.show({ problem, field, densities, design });
    render(byId("calculation-body"), calculationOf(outcome, design));
    foldPassingChecks(true);
  };
  const hint = note("Click a member, node or bar for its checks. Drag to pan; Ctrl + wheel zooms.");
  render(byId("drawing-controls"), choice("Design", "candidate", options), hint);
  render(byId("calculation-controls"), choice("Calculation of", "candidate", options));
  for (const select of selects("candidate")) select.addEventListener("change", () => show(select.value));
  for (const link of document.querySelectorAll<HTMLElement>("[data-candidate]"))
    link.addEventListener("click", () => show(link.dataset.candidate ?? "0"));
}

function offerComparison(): void {
  render(
    byId("comparison-controls"),
    choice("Compare", "compared", options, "0"),
    choice("with", "compared", options, "1"),
  );
  byId("comparison-controls").addEventListener("change", () => {
    const [first, second] = selects("compared").map(({ value }) => Number(value));
    render(byId("comparison-body"), comparisonOf(outcome, first, second));
  });
}

const viewer = mountViewer();
if (options.length > 0) offerCandidates(viewer);
if (options.length > 1) offerComparison();
foldPassingChecks(true);
addEventListener("beforeprint", () => foldPassingChecks(false));
addEventListener("afterprint", () => foldPassingChecks(true));
