// Anchorage by a length of bar: straight, hooked, looped or headed.
import { clamp } from "../../math/geometry/scalar.js";
import { along, leftOf, scale, type Vec } from "../../math/geometry/vector.js";
import type { Anchorage } from "../../problem/types.js";
import { provision, worked } from "../../rules/codes/provision.js";
import type { AnchorageContext } from "../../rules/codes/types.js";
import { bearingMandrel } from "./bends.js";
import { ended, type End, type EndRequest } from "./ends.js";
import { hookAt, loopOf, roomierSide, tailReach } from "./hooks.js";
import { runOf, sidewaysRoom } from "./rays.js";
import { spreadOf } from "./section.js";
import { allows, centreCover, isEurocode, isTopBar, type Site } from "./site.js";

/** A straight bar must be this many diameters long before the first station at which its tie is checked. */
const BOND_START = 10;
const FIRST_STATION = 0.15;

export function contextOf(site: Site, { zone, bar, inRow, origin, rows, pitch, stress }: EndRequest): AnchorageContext {
  const { side, between } = spreadOf(site.section, bar.diameter, inRow);
  return {
    bar,
    stress,
    sideCover: side,
    edgeCover: Math.max(1, sidewaysRoom(site.edges, origin, zone.out) - bar.diameter / 2),
    clearSpacing: Math.max(1, Math.min(between, rows > 1 ? pitch - bar.diameter : Infinity)),
    topBar: isTopBar(site, origin, zone.out),
    pressure: zone.pressure,
  };
}

/** Long enough for the bar's full strength where there is room; it passes if long enough for its stress. */
export function byLength(
  site: Site,
  request: EndRequest,
  context: AnchorageContext,
  room: number,
  type: Exclude<Anchorage, "plate">,
): End | undefined {
  const { tie, zone, bar, origin, count } = request;
  const required = allows(site, type) ? site.code.developmentLength(type, context) : undefined;
  if (!required) return undefined;
  const bent = type === "hook" || type === "loop";
  const start = zone.before + (bent ? bar.diameter / 2 : 0);
  if (start + room < required.value) return { ...ended(request, type, room, required, start + room), context };
  const full = site.code.developmentLength(type, { ...context, stress: site.code.steelStress.value }) ?? required;
  const bonded = type === "straight" ? BOND_START * bar.diameter - FIRST_STATION * tie.length + 1 : 0;
  const wanted = Math.max(full.value - start, zone.hungLength > 0 ? room : zone.behind, bonded, bar.diameter);
  const sign = type === "hook" ? roomierSide(site, zone.at, zone.out) : 0;
  const [inside, outside] = type === "hook" ? nesting(site, request, sign) : [0, 0];
  const extension = clamp(5 * Math.ceil(wanted / 5) + inside, 0, Math.max(0, room - outside));

  const end = { ...ended(request, type, extension, required, start + extension), context };
  if (extension < bonded) {
    const least = provision(
      start + bonded,
      required.clause,
      worked`10·Ø past the tie's first sixth = ${start + bonded}`,
    );
    return end.utilisation > 1 ? end : ended(request, type, extension, least, end.available);
  }
  if (!bent) return end;
  const corner = along(origin, zone.out, extension);
  const shape = type === "hook" ? hookAt(site, bar, corner, zone.out, sign) : loopOf(site, bar, count, false);
  return shape && { ...end, ...shape };
}

/** Hooks of several layers lie one inside another: the length taken by those inside this one, and by those outside. */
function nesting(site: Site, { bar, offset, rows, pitch }: EndRequest, sign: number): Vec {
  const outside = Math.round((sign * offset) / pitch + (rows - 1) / 2);
  const reached = Math.floor(tailReach(site, bar) / pitch);
  return reached === 0 ? [0, 0] : [(rows - 1 - outside) * bar.diameter, outside * bar.diameter];
}

/**
 * Eurocode 2 measures the length along a bent bar (8.4.3(3)), so a long tail anchors what a standard hook cannot.
 * The bend starts past the node, on a mandrel wide enough for the force that is left in the bar there (8.3(3)).
 */
export function byLongTail(site: Site, request: EndRequest, context: AnchorageContext, room: number): End | undefined {
  if (!isEurocode(site) || !allows(site, "hook")) return undefined;
  const { zone, bar, origin, stress } = request;
  const { code, edges } = site;
  // The tail is beyond the reach of the bearing's pressure.
  const length = code.developmentLength("straight", { ...context, pressure: 0 })!;
  const left = stress * Math.max(0, 1 - zone.before / length.value);
  const least = Math.max(code.bendDiameter(bar, false).value, bearingMandrel(site, request, left).value);
  const mandrel = 10 * Math.ceil(least / 10);
  const radius = (mandrel + bar.diameter) / 2;
  const sign = roomierSide(site, zone.at, zone.out);
  const extension = Math.min(room - nesting(site, request, sign)[1], zone.behind + length.value);
  if (extension < radius) return undefined;

  const side = scale(leftOf(zone.out), sign);
  const toCorner = zone.before + extension + (Math.PI / 2 - 2) * radius;
  const shortest = radius + code.hookTail(bar, false);
  const space = runOf(edges, along(origin, zone.out, extension), side, centreCover(site, bar));
  const tail = Math.min(space, Math.max(shortest, 25 * Math.ceil((length.value - toCorner) / 25)));
  if (tail < shortest) return undefined;
  const required = {
    ...length,
    formula: worked`along the bar, round a mandrel of ${mandrel} (8.3(3)): ${length.formula}`,
  };
  return {
    ...ended(request, "hook", extension, required, toCorner + tail),
    extra: tail + (Math.PI / 2 - 2) * radius,
    tail: scale(side, tail),
    mandrel,
  };
}
