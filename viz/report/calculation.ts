// The calculation of one candidate. The report's script renders it again for any other.
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import { combinationsShown, governingCombinationsOf, MOST_SHOWN } from "../../src/jobs/rank/governing.js";
import type { Candidate } from "../../src/jobs/rank/types.js";
import type { Problem } from "../../src/problem/types.js";
import { el, type Content } from "../drawing/markup.js";
import { quantitiesIn, ratioText, type Quantities } from "../drawing/quantities.js";
import { candidateText, loadingText, VIEWS } from "../drawing/svg.js";
import { table } from "../drawing/table.js";
import { alarmsOf, checkTitle } from "./answer.js";
import { bullets, drawing, facts, note, paragraph, percent, sentence, topic } from "./blocks.js";
import { allChecks } from "./checks.js";
import { membersTable, nodesTable, reactionsTable, zonesTable } from "./forces.js";
import { scheduleTable } from "./schedule.js";
import { serviceOf } from "./service.js";
import { verificationOf } from "./verification.js";

function fitFacts({ fit, loadPath, strainEnergy, steel }: Candidate, say: Quantities): Content {
  const bare = fit.bareZones.map(({ name, cover }) => `${say.text(name)}: ${percent(cover)} covered`);
  return facts([
    ["Field fit", `${fit.score.toFixed(2)} on a scale of 0 to 1: ${fit.fits ? "fits" : "does not fit"}`],
    ["Tension covered by ties", percent(fit.tieCover)],
    ["Struts along the compression", percent(fit.strutAlignment)],
    ["Main tension zones left bare", bare.length > 0 ? bullets(bare) : "none"],
    ["Tie work, Σ tension × length", say.withUnit(steel.tieWork, "kN·m")],
    ["Load path, Σ |force| × length", say.withUnit(loadPath, "kN·m")],
    ["Strain energy", say.withUnit(strainEnergy, "kN·m")],
  ]);
}

function governingTable(problem: Problem, design: Candidate): Content {
  const governing = governingCombinationsOf(problem, design);
  const count = problem.combinations.length;
  return [
    table(governing, [
      { head: "Combination", cell: ({ combination }) => combination },
      { head: "Gives the greatest tension in", cell: ({ ties }) => ties.join(", ") },
      {
        head: "Gives the worst check of its kind",
        cell: ({ checks }) =>
          checks.map((check) => el("div", {}, `${checkTitle(check)}: ${ratioText(check.utilisation)}`)),
      },
    ]),
    note(
      `All ${count} combinations were checked. Where several give the same force or ratio, one of them is named. `,
      "Each drawing below has only the members that its combination loads. ",
      count > MOST_SHOWN &&
        `The drawings and tables are of ${governing.length > MOST_SHOWN ? `the first ${MOST_SHOWN}` : "those"} that govern; the viewer draws any combination, and result.json has the forces of all.`,
    ),
  ];
}

function modelDrawings(problem: Problem, design: Candidate, names: readonly string[]): Content {
  return names.map((name, i) => {
    const scene = { problem, design, combination: name, layers: VIEWS.truss };
    return drawing(scene, `forces-${i}`, `Forces in ${design.id}, ${loadingText(scene)}.`);
  });
}

export function calculationOf(outcome: Outcome, candidate: Candidate): Content {
  const { problem } = outcome;
  const say = quantitiesIn(problem.units);
  const names = combinationsShown(problem, candidate);
  const listed = { ...problem, combinations: problem.combinations.filter(({ name }) => names.includes(name)) };
  const bars = drawing(
    { problem, design: candidate, layers: VIEWS.bars },
    "bars",
    `Reinforcement of ${candidate.id}. Symbols for loops, heads and plates are not to scale.`,
  );
  return [
    paragraph(`Design ${candidateText(problem, candidate)} · ${candidate.origin}`),
    alarmsOf(candidate, say),
    problem.combinations.length > 1 && topic("Governing combinations", governingTable(problem, candidate)),
    topic("Model", modelDrawings(problem, candidate, names), nodesTable(listed, candidate, say)),
    topic(
      problem.supports.length > 0 ? "Reactions" : "Forces on the cuts",
      reactionsTable({ ...outcome, problem: listed }, candidate, say),
    ),
    topic("Member forces", membersTable(listed, candidate, say)),
    topic("Nodal zones", zonesTable(listed, candidate, say)),
    topic("Checks", allChecks(problem, candidate.checks, say)),
    topic("Fit to the elastic field", fitFacts(candidate, say)),
    topic("Service", serviceOf(outcome, candidate, say)),
    topic("Nonlinear verification", verificationOf(problem, candidate.verification, say)),
    topic("Bar schedule", bars, scheduleTable(candidate, say)),
    // Those of the first candidate stand with the report's own.
    candidate !== outcome.result.candidates[0] &&
      candidate.warnings.length > 0 &&
      topic(`Warnings on ${candidate.id}`, bullets(candidate.warnings.map((text) => sentence(say.text(text))))),
  ];
}
