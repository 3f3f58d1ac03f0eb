// Changes to a candidate's truss. Each gives a model whose forces are to be found afresh.
import { distance, lerp, type Vec } from "../../../src/math/geometry/vector.js";
import { refuse } from "../../../src/problem/errors.js";
import type { DrawnMember, DrawnModel } from "../../../src/problem/types.js";
import { freeName } from "./additions.js";

const idsOf = ({ nodes, members }: DrawnModel): string[] => [...nodes, ...members].map(({ id }) => id);

/** Drops the forces, and the nodes that no member reaches. A load that has lost a node is shared out again. */
function settled(model: DrawnModel, members: readonly DrawnMember[]): DrawnModel {
  if (members.length === 0) refuse("a truss needs at least one member");
  const joined = new Set(members.flatMap(({ from, to }) => [from, to]));
  const attach = model.attach.map((entry) => {
    const nodes = entry.nodes.filter((id) => joined.has(id));
    return nodes.length === entry.nodes.length ? entry : { source: entry.source, nodes };
  });
  return {
    name: model.name,
    nodes: model.nodes.filter(({ id }) => joined.has(id)),
    members: members.map((member) => ({ ...member, forces: undefined })),
    attach: attach.filter(({ nodes }) => nodes.length > 0),
  };
}

export function withNodeAt(model: DrawnModel, id: string, at: Vec): DrawnModel {
  const other = model.nodes.find((node) => node.id !== id && distance(node.at, at) < 1);
  if (other) refuse(`node ${other.id} is already there`);
  const nodes = model.nodes.map((node) => (node.id === id ? { id, at } : node));
  const attach = model.attach.map((entry) => (entry.nodes.includes(id) ? { ...entry, shares: undefined } : entry));
  return settled({ ...model, nodes, attach }, model.members);
}

export function withMember(model: DrawnModel, from: string, to: string): DrawnModel {
  const twin = model.members.find((member) => [member.from, member.to].every((end) => end === from || end === to));
  if (twin) refuse(`member ${twin.id} already joins ${from} and ${to}`);
  return settled(model, [...model.members, { id: freeName("M", idsOf(model)), from, to }]);
}

export const withoutMember = (model: DrawnModel, id: string): DrawnModel =>
  settled(
    model,
    model.members.filter((member) => member.id !== id),
  );

export const withoutNode = (model: DrawnModel, id: string): DrawnModel =>
  settled(
    model,
    model.members.filter(({ from, to }) => from !== id && to !== id),
  );

/** Puts a new node in the middle of a member. */
export function withMemberSplit(model: DrawnModel, id: string): DrawnModel {
  const member = model.members.find((each) => each.id === id)!;
  const [a, b] = [member.from, member.to].map((end) => model.nodes.find((node) => node.id === end)!.at);
  const node = { id: freeName("N", idsOf(model)), at: lerp(a, b, 0.5) };
  return settled({ ...model, nodes: [...model.nodes, node] }, [
    ...model.members.map((each) => (each === member ? { ...member, to: node.id } : each)),
    { ...member, id: freeName("M", idsOf(model)), from: node.id },
  ]);
}
