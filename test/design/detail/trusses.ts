import { detailTruss } from "../../../src/design/detail/detail.js";
import { passes } from "../../../src/design/truss/check-record.js";
import { codeFor } from "../../../src/rules/codes/index.js";
import { caseProblem } from "../../support/cases.js";
import { pin, pointLoad, rect, roller } from "../../support/members.js";

/** Members are [id, from, to, kN] and actions [source, node, [fx, fy]]. The detailer does not ask for equilibrium. */
export const trussOf = (nodes, members, actions = []) => ({
  nodes: Object.entries(nodes).map(([id, [x, y]]) => ({ id, x, y })),
  members: members.map(([id, from, to, force]) => ({ id, from, to, forces: { design: force } })),
  actions: actions.map(([source, node, force]) => ({ source, node, forces: { design: force } })),
});

/** 6000 × 2000 × 300 in C30/37 and B500: fyd = 434.8 MPa, and a Ø10 mesh on each face that no tie may count. No cage. */
export const wall = (changes = {}) =>
  caseProblem("plain-beam", {
    code: "ec2-2004",
    cover: 30,
    steel: { fy: 500 },
    mesh: { diameter: 10, spacing: 200, layers: 2 },
    outline: rect(0, 0, 6000, 2000),
    supports: [pin("A", [300, 0]), roller("B", [5700, 0])],
    loads: [pointLoad([3000, 2000], [0, -500], { name: "P" })],
    ...changes,
    detailing: { cage: false, trim: true, meshCredit: false, ...changes.detailing },
  });

export const only = (diameter) => ({ steel: { fy: 500, diameters: [diameter] } });

/** One level tie, `from` mm short of each end of the wall. */
export const chord = (force, from = 1000, y = 100) =>
  trussOf({ L: [from, y], R: [6000 - from, y] }, [["T", "L", "R", force]]);

export const detail = (problem, truss) => detailTruss(problem, codeFor(problem), truss);
export const tieBars = ({ bars }) => bars.filter(({ role }) => role === "tie");
export const recordsOf = ({ checks }, kind) => checks.filter((check) => check.kind === kind);
export const failing = ({ checks }) => [...new Set(checks.filter((check) => !passes(check)).map(({ kind }) => kind))];
