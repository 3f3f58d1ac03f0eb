// What to tell a user who has no valid design. Only a linear programme may say that no truss exists.
import { groups } from "d3";
import { passes } from "../../design/truss/check-record.js";
import { maxBy } from "../../math/geometry/scalar.js";
import { loadLpSolver } from "../../math/linalg/linear-program.js";
import type { Problem } from "../../problem/types.js";
import { worked } from "../../rules/codes/provision.js";
import { cutLoadingOf } from "../../rules/columns.js";
import { rulebookOf } from "../../rules/rulebook.js";
import { checkName } from "./explain.js";
import { quotedNames, structureText } from "./gap.js";
import { overturningsOf, type Overturning } from "./overturning.js";
import type { Result } from "./types.js";

const MOST_ADVICE = 5;
/** The checks that another truss would not mend. They are told first. */
const ANY_TRUSS = ["bearing", "shear-limit"];

type Findings = Pick<Result, "candidates" | "optimum" | "interrupted">;

/** The one proof that no truss exists. It names the worst combination of each set of supports that would pull. */
function overturningAdvice(overturnings: readonly Overturning[]): string[] {
  return groups(overturnings, ({ supports }) => supports.join(" and ")).map(([supports, those]) => {
    const { combination, pull } = maxBy(those, (each) => each.pull)!;
    const others = those.length > 1 ? ` (and ${those.length - 1} more)` : "";
    return worked`No truss exists for ${combination}${others}: a linear programme shows that no reactions which these supports can give balance its loads. The member overturns or slides unless it is held down with at least ${pull} kN. Remedy: make ${supports} an anchored support.`;
  });
}

/** What the fine ground structure adds to a search that ended with nothing valid. Neither way does it prove that no design exists. */
function searchFailure({ optimum, interrupted }: Findings): string {
  if (interrupted) return "The search was stopped before it found a valid design. Let it run to its end.";
  const failed = "The search failed, which does not prove that no valid design exists.";
  if (!optimum || optimum.status === "no answer") return failed;
  const loads = optimum.coversAll ? "the loads" : `the loads of ${quotedNames(optimum.combinations)}`;
  return optimum.status === "unbalanced"
    ? `${failed} A linear programme found no truss for ${loads} on ${structureText(optimum)} either, which says nothing of other nodes. Look for a neck too thin to hold a bar with its cover, or anchor a support.`
    : `${failed} A linear programme balances ${loads} on ${structureText(optimum)}, so a truss exists if the strength of the concrete and the detailing are left aside.`;
}

/** A column or other cut that no truss of plain struts can pass. */
function overloadedCut(problem: Problem): string | undefined {
  const loading = cutLoadingOf(rulebookOf(problem));
  if (!loading || loading.utilisation <= 1) return undefined;
  const { support, combination, axial, moment, utilisation } = loading;
  const bars = problem.detailing.compressionSteel ? "" : ", or allow them with detailing.compressionSteel: true";
  return worked`The ${axial > 0 ? "column" : "section"} at "${support.name}" is overloaded without compression bars: it carries ${axial} kN and ${moment} kN·m in ${combination}, which is ${utilisation} times what its concrete can. Remedy: enlarge it, use stronger concrete${bars}.`;
}

/** Where nothing is valid: what fails in the design that comes nearest, and what would help. */
export async function adviceFor(problem: Problem, findings: Findings): Promise<string[]> {
  const { candidates: ranked, interrupted } = findings;
  if (ranked.some(({ valid }) => valid)) return [];
  const { search } = problem;
  const overturnings = overturningsOf(problem, await loadLpSolver());
  if (overturnings.length > 0) return overturningAdvice(overturnings);
  if (interrupted) return [searchFailure(findings)];
  const overloaded = overloadedCut(problem);
  if (overloaded && !problem.detailing.compressionSteel && !ranked[0]?.drawn)
    return [overloaded, searchFailure({ candidates: ranked })];
  const failures = ranked[0]?.checks.filter((check) => !passes(check)) ?? [];
  // A generated truss that is out of balance says nothing by its struts and ties, but the plates' loads are still true.
  const strayed = !ranked[0]?.drawn && failures.some(({ kind }) => kind === "equilibrium");
  const failing = strayed ? failures.filter(({ kind }) => ANY_TRUSS.includes(kind)) : failures;
  const worst = [...new Set(failing.map(({ kind }) => kind))]
    .map((kind) =>
      maxBy(
        failing.filter((check) => check.kind === kind),
        ({ utilisation }) => utilisation,
      )!,
    )
    .sort(
      (a, b) =>
        Number(ANY_TRUSS.includes(b.kind)) - Number(ANY_TRUSS.includes(a.kind)) || b.utilisation - a.utilisation,
    );
  const advice = worst.slice(0, MOST_ADVICE).map((check) => {
    const amount = (value: number): string => `${Number(value.toPrecision(4))} ${check.unit}`.trim();
    const where = check.combination === undefined ? "" : ` in ${check.combination}`;
    const remedy = check.remedy ? ` Remedy: ${check.remedy.replace(/\.$/, "")}.` : "";
    return `The check of ${checkName(check)} fails${where}: ${amount(check.demand)} against ${amount(check.resistance)}.${remedy}`;
  });
  if (overloaded) advice.unshift(overloaded);
  // Only a search comes with an optimum.
  if (!findings.optimum && ranked.length > 0 && ranked.every(({ drawn }) => drawn)) return advice;
  const limits = [
    search.maxMembers !== undefined && `at most ${search.maxMembers} members`,
    search.minLength !== undefined && `no member under ${search.minLength} mm`,
    search.avoid.length > 0 && "the zones that ties avoid",
    !search.ties.includes("free") && "the directions of ties",
  ].filter((limit) => limit !== false);
  if (strayed)
    advice.push("The search's nearest truss is out of balance, so its struts and ties say nothing of the member.");
  advice.push(searchFailure(findings));
  if (limits.length > 0) advice.push(`Easing the search's limits may help: ${limits.join("; ")}.`);
  const harder = search.effort === "thorough" ? "another seed" : "a thorough search (effort: thorough), another seed";
  advice.push(
    `Try ${harder} or a truss of your own under models. A thicker member or stronger concrete eases every strut and node.`,
  );
  return advice;
}
