import { distance } from "../../math/geometry/vector.js";
import type { Findings } from "../findings.js";
import { SELF_WEIGHT } from "../loading.js";
import type { Entry } from "../schema/file.js";
import type { Sections } from "../schema/read-keys.js";
import type { Path } from "../text/plain-data.js";
import { quoted, suggestion } from "../text/spelling.js";
import type { DrawnMember, DrawnModel } from "../types.js";
import { checkUnique } from "./actions.js";

export function modelsFrom({ file, sound }: Sections, findings: Findings): DrawnModel[] {
  const { models = [], loads = [], supports = [], selfWeight } = file;
  const names = [...[...loads, ...supports].map(({ name }) => name), ...(selfWeight ? [SELF_WEIGHT] : [])];
  const sources = sound("loads", "supports", "selfWeight") ? names : undefined;
  checkUnique(
    models.map(({ name }, i) => ({ name, path: ["models", i] })),
    findings,
  );
  return models.map((model, i) => {
    checkMembers(model, ["models", i], findings);
    checkAttachments(model, sources, ["models", i], findings);
    checkAdaptation(model, ["models", i], findings);
    const { adapt, drawnFor, borrowedFrom } = model;
    return {
      name: model.name,
      ...(adapt && { adapt }),
      ...(drawnFor && { drawnFor: { outline: drawnFor.outline, openings: drawnFor.openings ?? [] } }),
      ...(borrowedFrom && { borrowedFrom }),
      nodes: [...model.nodes].map(([id, at]) => ({ id, at })),
      members: [...model.members].map(([id, { bars, ...member }]) => ({
        id,
        ...member,
        ...(bars && { bars: { bar: bars.diameter, count: bars.count, layers: bars.layers ?? 1 } }),
        ...forcesOf(model, id),
      })),
      attach: [...(model.attach ?? [])].map(([source, given]) =>
        Array.isArray(given)
          ? { source, nodes: [...new Set(given)] }
          : { source, nodes: [...given.keys()], shares: [...given.values()] },
      ),
    };
  });
}

/** Forces of a member that is no longer drawn are dropped, so that an exported model can be edited freely. */
function forcesOf({ forces }: Entry<"models">, id: string): Pick<DrawnMember, "forces"> {
  const given = forces?.get(id);
  return given ? { forces: [...given].map(([combination, force]) => ({ combination, force })) } : {};
}

function checkNodes({ nodes }: Entry<"models">, ids: readonly string[], path: Path, findings: Findings): void {
  for (const id of ids)
    if (!nodes.has(id)) findings.add(path, `there is no node ${quoted(id)}`, suggestion(id, [...nodes.keys()]));
}

function checkMembers(model: Entry<"models">, modelPath: Path, findings: Findings): void {
  for (const [id, { from, to, tendon, bars }] of model.members) {
    const path = [...modelPath, "members", id];
    checkNodes(model, [from, to], path, findings);
    const [a, b] = [model.nodes.get(from), model.nodes.get(to)];
    if (a && b && distance(a, b) < 1) findings.add(path, "has no length", "Join two nodes that stand apart.");
    if (bars && bars.count % (bars.layers ?? 1) !== 0)
      findings.add(
        [...path, "bars"],
        `${bars.count} bars do not fill ${bars.layers} equal layers`,
        "Make count a multiple of layers.",
      );
    if (tendon && tendon.fse > tendon.fpy)
      findings.add([...path, "tendon", "fse"], "is more than the yield strength fpy", "Give the stress after losses.");
  }
}

function checkAdaptation({ adapt, drawnFor, members }: Entry<"models">, path: Path, findings: Findings): void {
  for (const [id, member] of adapt ? members : [])
    for (const key of ["bars", "tendon"] as const)
      if (member[key])
        findings.add(
          [...path, "members", id, key],
          "cannot be kept in a model that adapts",
          `Remove ${key}, or check the model as it is drawn.`,
        );
  if (drawnFor?.outline[0].some((value, axis) => Math.abs(value - drawnFor.outline[1][axis]) < 1))
    findings.add([...path, "drawnFor", "outline"], "has no area", "Give two opposite corners.");
}

function checkAttachments(
  model: Entry<"models">,
  sources: readonly string[] | undefined,
  modelPath: Path,
  findings: Findings,
): void {
  for (const [source, ids] of model.attach ?? []) {
    const path = [...modelPath, "attach", source];
    checkNodes(model, Array.isArray(ids) ? ids : [...ids.keys()], path, findings);
    if (sources && !sources.includes(source))
      findings.add(path, `there is no load or support ${quoted(source)}`, suggestion(source, sources));
  }
}
