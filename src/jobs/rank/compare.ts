import { InputError } from "../../problem/errors.js";
import { checkName } from "./explain.js";
import type { Candidate, Comparison, Result } from "./types.js";

type Row = Comparison["rows"][number];

export function compareCandidates(
  result: Pick<Result, "candidates" | "designLoad" | "cracking">,
  firstId: string,
  secondId: string,
): Comparison {
  const [first, second] = [firstId, secondId].map((id) => {
    const found = result.candidates.find((each) => each.id.toLowerCase() === id.toLowerCase());
    const remedy = `choose among ${result.candidates.map((each) => each.id).join(", ")}`;
    if (!found) throw new InputError([{ field: "compare", message: `there is no candidate ${id}`, remedy }]);
    return found;
  });
  const figure = (label: string, unit: Row["unit"], value: (candidate: Candidate) => number): Row => {
    const values = [value(first), value(second)] as const;
    return { label, unit, values, percent: values[0] === 0 ? undefined : 100 * (values[1] / values[0] - 1) };
  };
  const words = (label: string, value: (candidate: Candidate) => string): Row => ({
    label,
    unit: "",
    values: [value(first), value(second)],
  });
  const { designLoad, cracking } = result;
  const verified = [
    figure("Nonlinear failure load", "kN", ({ verification }) => (verification?.loadFactor ?? 0) * designLoad),
    words("Failure mode", ({ verification }) => (verification?.limitFound ? verification.mode : "no limit reached")),
  ];
  const rows = [
    words("Valid", ({ valid }) => (valid ? "yes" : "no")),
    figure("Steel", "kg", ({ steel }) => steel.total),
    // Results of earlier releases have neither.
    ...(first.cost && second.cost
      ? [figure("Fittings", "kg", ({ steel }) => steel.fittings), figure("Cost", "", ({ cost }) => cost.total)]
      : []),
    figure("Tie bars", "kg", ({ steel }) => steel.tie),
    figure("Design load", "kN", () => designLoad),
    figure("Capacity", "kN", ({ capacity }) => capacity * designLoad),
    words("Governed by", ({ governing }) => checkName(governing)),
    ...(first.verification && second.verification ? verified : []),
    ...(cracking ? [figure("Cracking load", "kN", () => cracking.loadFactor * designLoad)] : []),
    figure("Capacity per steel", "kN/kg", ({ capacityPerKg }) => capacityPerKg),
    figure("Members", "", ({ members }) => members.length),
    figure("Tie work", "kN·m", ({ steel }) => steel.tieWork),
    figure("Load path", "kN·m", ({ loadPath }) => loadPath),
    figure("Strain energy", "kN·m", ({ strainEnergy }) => strainEnergy),
    figure("Field fit", "", ({ fit }) => fit.score),
    words("Ties", ({ tieLayout }) => tieLayout),
  ];
  return { ids: [first.id, second.id], rows };
}
