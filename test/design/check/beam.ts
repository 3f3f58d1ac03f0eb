import { designTruss } from "../../../src/design/design.js";
import { caseProblem } from "../../support/cases.js";

/** Spans 4000 mm; 2000 mm deep and 300 mm thick; plates of 400 mm at A and B and of 500 mm under P. */
export const beam = (load = 1500, changes = {}) =>
  caseProblem("plain-beam", { loads: [{ name: "P", at: [2200, 2000], width: 500, force: [0, -load] }], ...changes });

/** A truss of one combination from `{id: [x, y]}`, `{id: [from, to, force]}` and `[source, node, fx, fy]`. */
export const trussOf = (nodes, members, actions) => ({
  nodes: Object.entries(nodes).map(([id, [x, y]]) => ({ id, x, y })),
  members: Object.entries(members).map(([id, [from, to, design]]) => ({ id, from, to, forces: { design } })),
  actions: actions.map(([source, node, ...design]) => ({ source, node, forces: { design } })),
});

/** Two struts and a tie, with forces from statics. */
export function triangle(load = 1500, { low = 150, high = 1800, x = 2200 } = {}) {
  const [left, right, rise] = [x - 200, 4200 - x, high - low];
  const [atA, atB] = [(load * right) / 4000, (load * left) / 4000];
  return trussOf(
    { L: [200, low], R: [4200, low], C: [x, high] },
    {
      T: ["L", "R", (atA * left) / rise],
      S1: ["L", "C", (-atA * Math.hypot(left, rise)) / rise],
      S2: ["R", "C", (-atB * Math.hypot(right, rise)) / rise],
    },
    [
      ["P", "C", 0, -load],
      ["A", "L", 0, atA],
      ["B", "R", 0, atB],
    ],
  );
}

/** The most used check of a kind. */
export function worst(design, kind, element?) {
  const checks = design.checks.filter((check) => check.kind === kind && (!element || check.element === element));
  return checks.sort((a, b) => b.utilisation - a.utilisation)[0];
}

export const failing = (design) => design.checks.filter((check) => check.utilisation > 1 + 1e-9);

export const designed = (load, shape = {}, changes = {}) => designTruss(beam(load, changes), triangle(load, shape));
