// Real bars for a truss. One that cannot be detailed gets the nearest thing, and records that fail.
import { legsOf } from "../../math/geometry/rays.js";
import { sub, unit } from "../../math/geometry/vector.js";
import type { Problem } from "../../problem/types.js";
import type { DesignCode } from "../../rules/codes/types.js";
import { meshLayoutOf } from "../../rules/mesh.js";
import { negligibleForce } from "../check/setting.js";
import { tieLinesOf } from "../truss/measures.js";
import type { Truss } from "../truss/types.js";
import { arrange } from "./arrange.js";
import { barOfLine, barsOfPlacing, marked } from "./bars.js";
import { corbelSteel } from "./corbel-steel.js";
import { creditOf } from "./credit.js";
import { crossSteel } from "./cross-steel.js";
import { tipOf } from "./ends.js";
import { hookTies } from "./hook-ties.js";
import { suspend } from "./hung.js";
import { meshLinesOf, withStirrupEnd, type Line } from "./mesh-bars.js";
import { meshRecords, meshWarnings } from "./mesh-checks.js";
import type { Placing } from "./placing.js";
import { tieRecords } from "./records.js";
import { siteOf } from "./site.js";
import { tieSteelOf } from "./tie-steel.js";
import { tiesOf } from "./ties.js";
import { bareBendRecords, cornerBars, openingTrim, type StirrupTip } from "./trim.js";
import type { Demands, Detailing } from "./types.js";
import { pulls } from "./zones.js";

export function detailTruss(problem: Problem, code: DesignCode, truss: Truss, demands: Demands = {}): Detailing {
  const site = siteOf(problem, code, tieLinesOf(truss, negligibleForce(problem)));
  const ties = tiesOf(site, truss, demands.ties ?? new Map());
  const hung = suspend(site, ties, meshLinesOf(site));
  const credits = new Map(ties.map((tie) => [tie.id, creditOf(site, tie, hung.lines)]));
  const placings = arrange(site, ties, ({ id }) => credits.get(id)!.area);
  const tieSteel = ties.map((tie) => tieSteelOf(tie, credits.get(tie.id)!, placings));

  const shares = [...credits].flatMap(([id, credit]) => credit.shares.map((share) => ({ ...share, id })));
  const distributed = hung.lines.map((line) => {
    const own = shares.filter((share) => share.line === line);
    return { line: own.flatMap(({ bent }) => bent).reduce(withStirrupEnd, line), members: own.map(({ id }) => id) };
  });
  const links = [
    crossSteel(site, demands.across ?? []),
    ...(demands.corbels ?? []).map((corbel) => corbelSteel(site, corbel, tieSteel)),
  ];
  const added = [...links, hookTies(site, placings)];
  const lines = [...distributed.map(({ line }) => line), ...links.flatMap((each) => each.lines)];
  const tieLegs = placings.flatMap(({ rows }) => rows.flatMap(({ path }) => legsOf(path)));
  const trim = openingTrim(site, tieLegs);
  const legs = [...tieLegs, ...[...lines, ...trim].map(({ path }) => path)];
  const relied = [...stirrupTipsOf(placings), ...lineTipsOf(distributed.map(({ line }) => line))];
  const corners = cornerBars(site, [...relied, ...lineTipsOf(links.flatMap((each) => each.lines))], legs);

  const mesh = meshLayoutOf(problem, code, site.tieLines);
  return {
    bars: marked([
      ...placings.flatMap(barsOfPlacing),
      ...distributed.map(({ line, members }) => barOfLine(site, line, members)),
      ...[...added.flatMap((each) => each.lines), ...trim, ...corners].map((line) => barOfLine(site, line, [])),
    ]),
    ties: tieSteel,
    mesh,
    checks: [
      ...tieRecords(site, placings),
      ...bareBendRecords(site, relied, [...legs, ...corners.map(({ path }) => path)]),
      ...hung.checks,
      ...added.flatMap(({ checks }) => checks),
      ...meshRecords(site, mesh),
    ],
    warnings: [...deviceWarnings(placings), ...anchorWarnings(problem, truss, placings), ...meshWarnings(site, mesh)],
  };
}

const stirrupTipsOf = (placings: readonly Placing[]): StirrupTip[] =>
  placings
    .flatMap(({ rows }) => rows.flatMap(({ ends }) => ends.filter(({ stirrup }) => stirrup)))
    .map((end) => {
      const { zone, bar, offsets, tie } = end.request;
      return { at: tipOf(end), out: zone.out, diameter: bar.diameter, legs: offsets.length, element: tie.id };
    });

const lineTipsOf = (lines: readonly Line[]): StirrupTip[] =>
  lines.flatMap(({ path, ends, offsets, bar: { diameter } }) =>
    path.flatMap((at, k) =>
      ends[k] === "stirrup"
        ? [{ at, out: unit(sub(at, path[1 - k])), diameter, legs: offsets.length, element: "mesh" }]
        : [],
    ),
  );

function deviceWarnings(placings: readonly Placing[]): string[] {
  const ends = placings.flatMap(({ rows }) => rows.flatMap((row) => row.ends));
  const places = ends
    .filter(({ type }) => type === "plate")
    .map(({ request }) => `${request.tie.id} at ${request.zone.node}`);
  if (places.length === 0) return [];
  return [
    `End plates anchor ${[...new Set(places)].join(", ")}. The concrete behind them is checked; the plates and their welds are neither designed nor weighed.`,
  ];
}

function anchorWarnings({ supports }: Problem, truss: Truss, placings: readonly Placing[]): string[] {
  const ends = placings.flatMap(({ rows }) => rows.flatMap((row) => row.ends));
  const held = new Set(ends.filter(({ type }) => type === "continues").map(({ request }) => request.zone.node));
  const bare = supports.filter(
    ({ name, type, plate }) =>
      type !== "fixed" &&
      truss.actions.some((action) => action.source === name && pulls(action, plate) && !held.has(action.node)),
  );
  return bare.map(({ name }) => `No tie's bars run into support "${name}", which pulls: its anchors are not designed.`);
}
