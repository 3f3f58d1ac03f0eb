// Examples are `{file, truss}`: a problem file, and a truss with its forces.
import { designModel } from "../../src/design/drawn/design-model.js";
import { seededRandom } from "../../src/math/geometry/scalar.js";
import { loadLpSolver } from "../../src/math/linalg/linear-program.js";
import { problemFrom } from "../../src/problem/read.js";
import { CODE_IDS } from "../../src/problem/types.js";

const lp = await loadLpSolver();
const model = (nodes, pairs) => ({
  name: "m",
  nodes,
  members: Object.fromEntries(pairs.split(" ").map((pair) => [pair, [...pair]])),
});

function beam(between, perWidth, panels) {
  const [height, plate, overhang] = [between(700, 2500), between(200, 500), between(20, 300)];
  const span = Math.round(height * (panels ? between(25, 45) : between(10, 30)) * 0.1);
  const [left, low, high] = [plate / 2 + overhang, between(70, 0.2 * height), height - between(60, 0.2 * height)];
  const x = left + Math.round(span * between(40, 60) * 0.01);
  const [a, c] = [(left + x) / 2, (x + left + span) / 2];
  const ends = { L: [left, low], R: [left + span, low], C: [x, high] };
  // An opening whose corner comes near the first strut.
  const corner = [(left + x) / 2 + between(30, 0.25 * height), (low + high) / 2];
  return {
    outline: { rect: { x: 0, y: 0, width: 2 * left + span, height } },
    openings:
      !panels && between(0, 2) === 0
        ? [{ rect: { x: corner[0], y: corner[1] - 0.15 * height, width: 0.1 * span, height: 0.15 * height } }]
        : [],
    supports: [
      { name: "A", type: "pin", at: [left, 0], width: plate },
      { name: "B", type: "roller", at: [left + span, 0], width: plate },
    ],
    loads: [{ name: "P", at: [x, height], width: plate, force: [0, -perWidth * plate] }],
    models: [
      panels
        ? model({ ...ends, a: [a, low], b: [a, high], c: [c, low], d: [c, high] }, "La ac cR ab cd Lb aC bC Rd cC dC")
        : model(ends, "LR LC RC"),
    ],
  };
}

function corbel(between, perWidth) {
  const [column, root, reach, plate] = [between(400, 650), between(450, 750), between(380, 550), between(130, 220)];
  const [top, tie, strut] = [1000 + root, between(60, 110), column - between(70, 150)];
  const x = column + reach - plate / 2 - between(60, 150);
  return {
    outline: {
      polygon: [
        [0, 0],
        [column, 0],
        [column, 1000],
        [column + reach, top - 0.6 * root],
        [column + reach, top],
        [column, top],
        [column, top + 500],
        [0, top + 500],
      ],
    },
    supports: [{ name: "base", type: "fixed", from: [0, 0], to: [column, 0] }],
    loads: [{ name: "P", at: [x, top], width: plate, force: [0, -0.6 * perWidth * plate] }],
    models: [
      model({ A: [70, 0], B: [70, top - tie], C: [strut, 1000], D: [strut, 0], E: [x, top - tie] }, "AB BE BC CD CE"),
    ],
  };
}

/** A deep beam, a beam with stirrups or a corbel, loaded to near its limits. */
export function drawnExample(seed) {
  const random = seededRandom(seed + 1);
  const between = (low, high) => Math.round(low + (high - low) * random());
  const [thickness, fc] = [50 * between(5, 9), between(25, 50)];
  const perWidth = (between(12, 55) * fc * thickness) / 1e5;
  const { models, ...shape } = seed % 3 === 2 ? corbel(between, perWidth) : beam(between, perWidth, seed % 3 === 1);
  const file = {
    code: CODE_IDS[Math.floor(seed / 3) % CODE_IDS.length],
    thickness,
    cover: 30,
    concrete: { fc },
    steel: { fy: 500 },
    ...shape,
  };
  const problem = problemFrom({ ...file, models });
  const { nodes, members, actions } = designModel(problem, problem.models[0], lp);
  return { file, truss: { nodes, members, actions } };
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

export function scaled({ file, truss }, factor) {
  const times = (pair) => pair?.map((part) => factor * part);
  return {
    file: {
      ...file,
      loads: file.loads.map((load) =>
        load.force ? { ...load, force: times(load.force) } : { ...load, perLength: times(load.perLength) },
      ),
      ...(file.selfWeight && { selfWeight: { ...file.selfWeight, unitWeight: factor * file.selfWeight.unitWeight } }),
    },
    truss: {
      nodes: truss.nodes,
      members: truss.members.map((member) => ({
        ...member,
        forces: mapValues(member.forces, (force) => factor * force),
      })),
      actions: truss.actions.map((action) => ({ ...action, forces: mapValues(action.forces, times) })),
    },
  };
}

/** With coordinate `axis` negated. */
export function reflected({ file, truss }, axis) {
  const flip = (pair) => pair.map((part, k) => (k === axis ? -part : part));
  const shape = ({ rect, circle, polygon }) => {
    if (circle) return { circle: { ...circle, ["xy"[axis]]: -circle["xy"[axis]] } };
    if (polygon) return { polygon: polygon.map(flip) };
    return { rect: { ...rect, ["xy"[axis]]: -rect["xy"[axis]] - [rect.width, rect.height][axis] } };
  };
  const placed = (each) => mapValues(each, (value) => (Array.isArray(value) ? flip(value) : value));
  return {
    file: {
      ...file,
      outline: shape(file.outline),
      openings: (file.openings ?? []).map(shape),
      supports: file.supports.map(placed),
      loads: file.loads.map(placed),
    },
    truss: {
      nodes: truss.nodes.map((node) => ({ ...node, ["xy"[axis]]: -node["xy"[axis]] })),
      members: truss.members,
      actions: truss.actions.map((action) => ({ ...action, forces: mapValues(action.forces, flip) })),
    },
  };
}

export function withSplit({ file, truss }, part) {
  const nodeOf = (id) => truss.nodes.find((node) => node.id === id);
  const added = truss.members.map(({ id, from, to }) => {
    const [a, b] = [nodeOf(from), nodeOf(to)];
    return { id: `in ${id}`, x: a.x + part * (b.x - a.x), y: a.y + part * (b.y - a.y) };
  });
  const members = truss.members.flatMap((member, i) => [
    { ...member, to: added[i].id },
    { ...member, id: `${member.id}'`, from: added[i].id },
  ]);
  return { file, truss: { nodes: [...truss.nodes, ...added], members, actions: truss.actions } };
}

/** Each plumb point load or reaction acts on a new node nearer its plate, and a strut takes it on to the old one. */
export function withStub({ file, truss }, part) {
  const [nodes, members] = [[...truss.nodes], [...truss.members]];
  const actions = truss.actions.map((action) => {
    const plate = [...file.supports, ...file.loads].find(({ name }) => name === action.source)?.at;
    const node = truss.nodes.find(({ id }) => id === action.node);
    const alone = truss.actions.filter((other) => other.node === action.node).length === 1;
    if (!plate || !alone || Object.values(action.forces).some(([fx]) => Math.abs(fx) > 1e-6)) return action;
    const id = `stub ${node.id}`;
    nodes.push({ id, x: node.x, y: node.y + part * (plate[1] - node.y) });
    members.push({ id, from: id, to: node.id, forces: mapValues(action.forces, ([, fy]) => -Math.abs(fy)) });
    return { ...action, node: id };
  });
  return { file, truss: { nodes, members, actions } };
}
