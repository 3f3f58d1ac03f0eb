// The topologies that a sweep holds, each as a model that adapts from the base problem.
import * as z from "zod";
import { attachmentsOf } from "../../design/drawn/attach.js";
import { modelData, modelOf } from "../../design/drawn/export-model.js";
import type { Candidate } from "../../jobs/rank/types.js";
import { InputError, refuse } from "../../problem/errors.js";
import type { Findings } from "../../problem/findings.js";
import { foldKey, quoted, suggestion } from "../../problem/text/spelling.js";
import type { DrawnModel, Problem } from "../../problem/types.js";
import { boxesOf } from "../../search/adapt/stretch.js";
import { withValue } from "../host/data-paths.js";
import { loadResult } from "../host/load-result.js";
import { kindNamed, ofKind } from "./kinds.js";
import { KINDS, type Held, type ModelData } from "./types.js";

export interface Topology {
  readonly name: string;
  /** What the results depend on. */
  readonly source: unknown;
  /** Whether `model` needs the path of the base problem's result.json. */
  readonly needsSearch: boolean;
  model(result?: string): ModelData;
}

type Read = (data: unknown) => Problem | InputError;

const texts = (...keys: string[]): z.ZodRawShape => Object.fromEntries(keys.map((key) => [key, z.string()]));
const TRUSS = z.object({
  nodes: z.array(z.object({ id: z.string(), x: z.number(), y: z.number() })),
  members: z.array(z.object({ ...texts("id", "from", "to"), forces: z.record(z.string(), z.number()) })),
  actions: z.array(z.object({ ...texts("source", "node"), forces: z.record(z.string(), z.array(z.number())) })),
});

export function heldTopologies(hold: readonly Held[], base: unknown, read: Read, findings: Findings): Topology[] {
  if (hold.length === 0) return [];
  const problem = read(base);
  if (problem instanceof InputError) {
    findings.add(["hold"], `needs a problem that can be read before anything is varied: ${problem.message}`);
    return findings.stop();
  }
  const checked = (model: DrawnModel): ModelData => {
    const data = modelData({ ...model, adapt: true, drawnFor: model.drawnFor ?? boxesOf(problem.region) });
    const outcome = read(withValue(base, "models", [data]));
    if (!(outcome instanceof InputError)) return data;
    const [{ field, message }] = outcome.issues;
    return refuse(`${quoted(model.name)} cannot be held: ${field.replace(/^models\.0\./, "")} ${message}`);
  };
  const topologies = hold.flatMap(
    (held, i) => findings.attempt(["hold", i], () => topologyOf(held, problem, checked)) ?? [],
  );
  for (const [i, { name }] of topologies.entries())
    if (topologies.findIndex((other) => other.name === name) < i)
      findings.add(["hold"], `has two topologies named ${quoted(name)}`, "Give each a name of its own.");
  return findings.clean ? topologies : findings.stop();
}

function topologyOf(held: Held, problem: Problem, checked: (model: DrawnModel) => ModelData): Topology {
  const { design, result, name = design } = held;
  const drawn = result ? undefined : problem.models.find((model) => model.name === design);
  const chosen = (path: string): ModelData => {
    const candidate = candidateIn(path, design);
    return checked(
      modelOf({ ...candidate, members: candidate.members.map((member) => ({ ...member, bars: undefined })) }, name),
    );
  };
  if (drawn ?? result) {
    const data = drawn
      ? checked({ ...withStatedNodes(problem, drawn), name, borrowedFrom: undefined })
      : chosen(result!);
    return { name, source: data, needsSearch: false, model: () => data };
  }
  if (!kindNamed(design))
    refuse(
      `${quoted(design)} is neither a drawn model nor a kind of design`,
      suggestion(design, [...problem.models.map((model) => model.name), ...KINDS]),
    );
  return { name, source: kindNamed(design), needsSearch: true, model: (path) => chosen(path!) };
}

/** Each plate keeps the nodes that it has in the base problem, however far it moves. */
function withStatedNodes(problem: Problem, model: DrawnModel): DrawnModel {
  const attach = attachmentsOf(problem, model)
    .filter(({ nodes }) => nodes.length > 0)
    .map(({ name, nodes, shares }) => ({ source: name, nodes: nodes.map((node) => model.nodes[node].id), shares }));
  return { ...model, attach };
}

function candidateIn(path: string, design: string): Candidate {
  const { candidates } = loadResult(path);
  const kind = kindNamed(design);
  const found = kind ? ofKind(candidates, kind) : candidates.find(({ id }) => foldKey(id) === foldKey(design));
  if (found) return TRUSS.safeParse(found).success ? found : refuse(`${found.id} of ${path} is not a whole truss`);
  const ids = candidates.map(({ id }) => id).join(", ");
  return kind
    ? refuse(`${path} has no valid design of the kind ${quoted(design)} to hold`)
    : refuse(`${path} has no design ${quoted(design)}`, `Use one of: ${ids}; or a kind: ${KINDS.join(", ")}.`);
}
