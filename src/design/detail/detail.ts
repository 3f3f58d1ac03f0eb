// Real bars for a truss. One that cannot be detailed gets the nearest thing, and records that fail.
import { sub, unit } from "../../math/geometry/vector.js";
import type { Problem } from "../../problem/types.js";
import type { DesignCode } from "../../rules/codes/types.js";
import type { Truss } from "../truss/types.js";
import { arrange } from "./arrange.js";
import { barOfLine, barsOfPlacing, marked } from "./bars.js";
import { creditOf } from "./credit.js";
import { tipOf } from "./ends.js";
import { suspend } from "./hung.js";
import { meshLinesOf, withStirrupEnd, type Line } from "./mesh-bars.js";
import { meshRecords, meshWarnings } from "./mesh-checks.js";
import { meshLayoutOf } from "./mesh-layout.js";
import type { Placing } from "./placing.js";
import { legsOf } from "./rays.js";
import { tieRecords } from "./records.js";
import { siteOf } from "./site.js";
import { tieSteelOf } from "./tie-steel.js";
import { tiesOf } from "./ties.js";
import { cornerBars, openingTrim, type StirrupTip } from "./trim.js";
import type { Detailing } from "./types.js";
import { pulls } from "./zones.js";

export function detailTruss(problem: Problem, code: DesignCode, truss: Truss): Detailing {
  const site = siteOf(problem, code);
  const ties = tiesOf(site, truss);
  const hung = suspend(site, ties, meshLinesOf(site));
  const credits = new Map(ties.map((tie) => [tie.id, creditOf(site, tie, hung.lines)]));
  const placings = arrange(site, ties, ({ id }) => credits.get(id)!.area);

  const shares = [...credits].flatMap(([id, credit]) => credit.shares.map((share) => ({ ...share, id })));
  const distributed = hung.lines.map((line) => {
    const own = shares.filter((share) => share.line === line);
    return { line: own.flatMap(({ bent }) => bent).reduce(withStirrupEnd, line), members: own.map(({ id }) => id) };
  });
  const lines = distributed.map(({ line }) => line);
  const tieLegs = placings.flatMap(({ rows }) => rows.flatMap(({ path }) => legsOf(path)));
  const trim = openingTrim(site, tieLegs);
  const legs = [...tieLegs, ...[...lines, ...trim].map(({ path }) => path)];
  const corners = cornerBars(site, stirrupTips(placings, lines), legs);

  const mesh = meshLayoutOf(problem, code);
  return {
    bars: marked([
      ...placings.flatMap(barsOfPlacing),
      ...distributed.map(({ line, members }) => barOfLine(site, line, members)),
      ...[...trim, ...corners].map((line) => barOfLine(site, line, [])),
    ]),
    ties: ties.map((tie) => tieSteelOf(tie, credits.get(tie.id)!, placings)),
    mesh,
    checks: [...tieRecords(site, placings), ...hung.checks, ...meshRecords(site, mesh)],
    warnings: [...deviceWarnings(placings), ...anchorWarnings(problem, truss, placings), ...meshWarnings(site, mesh)],
  };
}

function stirrupTips(placings: readonly Placing[], lines: readonly Line[]): StirrupTip[] {
  const ofTies = placings
    .flatMap(({ rows }) => rows.flatMap(({ ends }) => ends.filter(({ stirrup }) => stirrup)))
    .map((end) => ({ at: tipOf(end), out: end.request.zone.out, diameter: end.request.bar.diameter }));
  const ofLines = lines.flatMap(({ path, ends, bar: { diameter } }) =>
    path.flatMap((at, k) => (ends[k] === "stirrup" ? [{ at, out: unit(sub(at, path[1 - k])), diameter }] : [])),
  );
  return [...ofTies, ...ofLines];
}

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
