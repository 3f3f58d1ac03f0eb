// A truss as a drawn model, which gives the same design until it is edited.
import { Document, isPair, isScalar, visit } from "yaml";
import { maxBy } from "../../math/geometry/scalar.js";
import { add, cross, dot, norm, type Vec } from "../../math/geometry/vector.js";
import type { BarSize, DrawnMember, DrawnModel, Tendon } from "../../problem/types.js";
import type { Action, Truss } from "../truss/types.js";

export function modelOf({ nodes, members, actions }: Truss, name: string): DrawnModel {
  const sources = [...new Set(actions.map(({ source }) => source))];
  return {
    name,
    nodes: nodes.map(({ id, x, y }) => ({ id, at: [x, y] })),
    members: members.map(({ id, from, to, tendon, bars, forces }) => ({
      id,
      from,
      to,
      ...(tendon && { tendon }),
      ...(bars && { bars }),
      forces: Object.entries(forces).map(([combination, force]) => ({ combination, force })),
    })),
    attach: sources.map((source) =>
      attachmentOf(
        source,
        actions.filter((action) => action.source === source),
      ),
    ),
  };
}

function attachmentOf(source: string, actions: readonly Action[]): DrawnModel["attach"][number] {
  const nodes = actions.map(({ node }) => node);
  const totalIn = (name: string): Vec => actions.reduce<Vec>((total, { forces }) => add(total, forces[name]), [0, 0]);
  const heaviest = maxBy(Object.keys(actions[0].forces), (name) => norm(totalIn(name)))!;
  const total = totalIn(heaviest);
  if (nodes.length === 1 || norm(total) < 1e-6) return { source, nodes };
  const part = (product: number): number => Number((product / dot(total, total)).toFixed(8)) + 0;
  const shares = actions.map(({ forces }): Vec => [
    part(dot(total, forces[heaviest])),
    part(cross(total, forces[heaviest])),
  ]);
  return { source, nodes, shares };
}

/** Every number carries its unit, so the text can be pasted into a problem file in any units. */
const withUnit = (value: number, unit: string): string => `${Number(value.toFixed(6))} ${unit}`;

const tendonEntry = ({ area, fpy, fse, bonded }: Tendon): object => ({
  area: withUnit(area, "mm2"),
  fpy: withUnit(fpy, "MPa"),
  fse: withUnit(fse, "MPa"),
  bonded,
});

function memberEntry({ from, to, tendon, bars }: DrawnMember): object {
  if (!tendon && !bars) return [from, to];
  const size = ({ label, diameter }: BarSize): string => (label.startsWith("#") ? label : withUnit(diameter, "mm"));
  return {
    from,
    to,
    ...(bars && { bars: { diameter: size(bars.bar), count: bars.count, layers: bars.layers } }),
    ...(tendon && { tendon: tendonEntry(tendon) }),
  };
}

const pointEntry = (at: Vec): string[] => at.map((value) => withUnit(value, "mm"));

/** An entry under `models`. Users' names are the keys of Maps, which keep their order. */
function modelEntry({ name, nodes, members, attach, adapt, drawnFor, borrowedFrom }: DrawnModel): object {
  const forces = members.flatMap(({ id, forces: given }) =>
    given ? [[id, new Map(given.map(({ combination, force }) => [combination, withUnit(force, "kN")]))] as const] : [],
  );
  const sharesOf = ({ nodes: ids, shares }: DrawnModel["attach"][number]): unknown =>
    shares ? new Map(ids.map((id, i) => [id, Math.abs(shares[i][1]) < 1e-7 ? shares[i][0] : shares[i]])) : ids;
  return {
    name,
    ...(borrowedFrom && { borrowedFrom }),
    ...(adapt && { adapt }),
    ...(drawnFor && {
      drawnFor: {
        outline: drawnFor.outline.map(pointEntry),
        openings: drawnFor.openings.map((box) => box.map(pointEntry)),
      },
    }),
    nodes: new Map(nodes.map(({ id, at }) => [id, pointEntry(at)])),
    members: new Map(members.map((member) => [member.id, memberEntry(member)])),
    ...(attach.length > 0 && { attach: new Map(attach.map((entry) => [entry.source, sharesOf(entry)])) }),
    ...(forces.length > 0 && { forces: new Map(forces) }),
  };
}

/** The same as plain data, for a problem file in JSON. */
export const modelData = (model: DrawnModel): Record<string, unknown> =>
  JSON.parse(
    JSON.stringify(modelEntry(model), (_, value) => (value instanceof Map ? Object.fromEntries(value) : value)),
  );

/** The `models` key of a problem file. */
export function modelYaml(model: DrawnModel): string {
  const document = new Document({ models: [modelEntry(model)] }, { aliasDuplicateObjects: false });
  visit(document, {
    // Below models, a model and its key, each entry takes one line.
    Collection(_, collection, path) {
      collection.flow = path.filter(isPair).length > 2;
    },
    Pair(_, { key }, path) {
      if (isScalar(key) && key.value === "forces" && path.filter(isPair).length === 1)
        key.commentBefore =
          " Optional. They hold while they balance; otherwise the forces with the least steel are found.";
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 0 });
}
