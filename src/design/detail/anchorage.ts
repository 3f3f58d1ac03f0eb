// The end of one row of bars at a node: the simplest anchorage that works there.
import { minBy } from "../../math/geometry/scalar.js";
import { meetingOf, type Segment } from "../../math/geometry/segment.js";
import { along } from "../../math/geometry/vector.js";
import type { Anchorage, CodeId } from "../../problem/types.js";
import { provision, worked } from "../../rules/codes/provision.js";
import { byLength, byLongTail, contextOf } from "./development.js";
import { ended, type End, type EndRequest } from "./ends.js";
import { stirrupEnd } from "./hooks.js";
import { runOf, sidewaysRoom } from "./rays.js";
import { allows, centreCover, runInto, type Site } from "./site.js";

const STIRRUP_CLAUSES: Readonly<Record<CodeId, string>> = {
  "aci318-11": "12.13.2",
  "aci318-14": "25.7.1.3",
  "aci318-19": "25.7.1.3",
  "ec2-2004": "8.5",
  "ec2-2004-de": "8.5",
  "ec2-2023": "EN 1992-1-1:2004 8.5",
  "aashto-lrfd": "5.10.8.2.6",
  "aashto-1998": "5.11.2.6",
};

export function anchorEnd(site: Site, request: EndRequest): End {
  const { zone, bar, origin, tie } = request;
  const run = zone.joint && runInto(site, zone.joint, bar, origin, zone.out);
  if (run !== undefined) return ended(request, "continues", run, provision(0, "", ""), 0);

  const room = runOf(site.edges, origin, zone.out, centreCover(site, bar));
  const context = contextOf(site, request);
  const developed = (type: Exclude<Anchorage, "plate">) => () => byLength(site, request, context, room, type);
  const stirrup = (): End | undefined => (tie.hanger && !zone.onBearing ? asStirrup(site, request, room) : undefined);
  const ladder = [
    ...(zone.hungLength > 0 ? [stirrup, developed("straight")] : [developed("straight"), stirrup]),
    developed("hook"),
    developed("loop"),
    () => byLongTail(site, request, context, room),
    developed("head"),
    () => byPlate(site, request, room),
  ];
  const failed: End[] = [];
  for (const rung of ladder) {
    const end = rung();
    if (end && end.utilisation <= 1) return end;
    if (end) failed.push(end);
  }
  const length = site.code.developmentLength("straight", context)!;
  const none = { ...length, formula: `no permitted anchorage fits; ${length.formula}` };
  return minBy(failed, (end) => end.utilisation) ?? ended(request, "straight", room, none, 0);
}

/** Bent round the outermost bar of the tie that it meets or, where it meets none, round a corner bar at the face. */
function asStirrup(site: Site, request: EndRequest, room: number): End | undefined {
  const { zone, bar, origin, count, others } = request;
  const shape = stirrupEnd(site, bar, count);
  if (!shape) return undefined;
  const ray: Segment = [origin, along(origin, zone.out, 1)];
  const passed = others.flatMap(({ leg, diameter }) => {
    const meeting = meetingOf(ray, leg);
    const met = meeting && meeting[1] >= 0 && meeting[1] <= 1 && meeting[0] > -diameter && meeting[0] < room + diameter;
    return met ? [meeting[0] + (diameter + bar.diameter) / 2] : [];
  });
  const needed = Math.max(0, ...passed);
  const extension = passed.length > 0 && zone.hungLength === 0 ? Math.min(room, Math.max(needed, zone.behind)) : room;
  const formula = worked`a stirrup of Ø ≤ 16 is anchored by a bend round a bar: to pass the node and its bars = ${zone.before} + ${needed}`;
  const required = provision(zone.before + needed, STIRRUP_CLAUSES[site.code.id], formula);
  // The tie that it encloses may lie a rounding error nearer the face than the stirrup's own cover allows.
  return { ...ended(request, shape.type, extension, required, zone.before + extension + 0.5), ...shape, stirrup: true };
}

/** A plate behind the node bears on the concrete, over no more than the depth that is centred on the tie. */
function byPlate(site: Site, request: EndRequest, room: number): End | undefined {
  if (!allows(site, "plate")) return undefined;
  const { tie, zone } = request;
  const { thickness } = site.problem;
  const limit = site.code.nodeStress(1, "back");
  const height = Math.max(1, 2 * sidewaysRoom(site.edges, zone.at, zone.out));
  const formula = worked`F/(h·t) = ${tie.force}·10³/(${height}·${thickness}) ≤ ${limit.formula}`;
  const stress = provision((1000 * tie.force) / (height * thickness), limit.clause, formula);
  return ended(request, "plate", Math.min(room, Math.max(zone.behind, request.bar.diameter)), stress, limit.value);
}
