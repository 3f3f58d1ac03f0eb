// The best bars for one chain: the lightest, with a price on what a site finds hard to build.
import { sum } from "../../math/geometry/scalar.js";
import type { BarEnd } from "../../problem/types.js";
import { LARGEST_STIRRUP } from "../../rules/bond.js";
import { mostInRow, tightPitch } from "../../rules/section.js";
import type { Chain } from "./chains.js";
import type { Enclosable } from "./ends.js";
import { layoutsOf, takesStirrups, type Layout } from "./layouts.js";
import { place, type Placing } from "./placing.js";
import type { Site } from "./site.js";

export interface Choice extends Placing {
  /** As a volume of steel, mm³. */
  readonly cost: number;
}

/** Cover may fall short by this, as rounding, mm. */
export const COVER_ROUNDING = 0.2;
/** Cutting and fixing one bar, as steel: about 0.1 kg. */
const PER_BAR = 13_000;
/** What an end costs beyond its steel, in diameters of its bar. */
const END_PRICES: Readonly<Record<BarEnd, number>> = {
  straight: 0,
  continues: 0,
  hook: 2,
  loop: 2,
  head: 60,
  plate: 250,
};
/** The closed ties round a hook, likewise. */
const TIED_HOOK = 25;
/** A broken rule costs more than any steel. */
export const FAULT = 1e11;
/** Where something must fail, it should not be the cover, for the sake of an anchorage. */
const LOST_COVER = 10;
/** A later layout must be cheaper by this part, so that rounding cannot tell the halves of a symmetric truss apart. */
const MARGIN = 1e-7;
/** The layouts tried in full: a few where one of them needs no head or plate, many where one works, otherwise all. */
const [FEW, MANY] = [6, 24];
/** More steel than a tie needs lowers its stress, and so shortens its anchorage. */
const SURPLUSES = [1, 1.35, 1.9];

/** Undefined where the mesh alone carries every tie. */
export function chooseBars(
  site: Site,
  chain: Chain,
  credits: readonly number[],
  crossed: boolean,
  others: readonly Enclosable[],
): Choice | undefined {
  const needs = chain.map(({ needed }, i) => needed - credits[i]);
  if (needs.every((need) => need <= 0)) return undefined;
  let best: Choice | undefined;
  for (const surplus of SURPLUSES) {
    const raised = needs.map((need) => need * surplus);
    const ranked = layoutsOf(site, chain, raised, crossed)
      .map((layout) => ({ layout, ...estimateOf(site, chain, layout, needs) }))
      .sort((a, b) => a.likely - b.likely)
      .slice(0, surplus === 1 ? undefined : 2 * FEW);
    for (const [tried, { layout, least, markup }] of ranked.entries()) {
      if (best && best.cost < FAULT && tried >= (isPlain(best) ? FEW : MANY)) break;
      if (best && least >= best.cost) continue;
      const toBeat = (best?.cost ?? Infinity) * (1 - MARGIN);
      const costOf = (soFar: Placing): number => least + markup * endsOf(soFar) + FAULT * faultsOf(site, soFar);
      const placing = place(site, chain, layout, credits, others, (soFar) => costOf(soFar) >= toBeat);
      if (placing && !(costOf(placing) >= toBeat)) best = { ...placing, cost: costOf(placing) };
    }
    if (best && isPlain(best)) break;
  }
  return best;
}

const isPlain = ({ cost, rows }: Choice): boolean =>
  cost < FAULT && rows.every(({ ends }) => ends.every(({ type }) => type !== "head" && type !== "plate"));

function estimateOf(
  site: Site,
  chain: Chain,
  layout: Layout,
  needs: readonly number[],
): Record<"least" | "likely" | "markup", number> {
  const { bar, reach, areas } = layout;
  const { problem, section, code } = site;
  const half = reach + bar.diameter / 2;
  const cover = Math.min(...chain.map(({ room }) => room)) - half + COVER_ROUNDING;
  const shortfall = Math.max(...needs.map((need, i) => need / areas[i])) - 1;
  const faults =
    (cover < problem.cover ? LOST_COVER * (2 - cover / problem.cover) : 0) +
    (shortfall > 1e-9 ? 1000 * (1 + shortfall) : 0) +
    (mostInRow(section, code, bar, false) === 0 ? 1000 : 0);
  const markup = markupOf(site, chain, layout, cover);
  const count = Math.max(...areas) / bar.area;
  const least = markup * (sum(chain, ({ length }, i) => length * areas[i]) + count * PER_BAR) + FAULT * faults;
  return { least, likely: least + markup * count * bar.area * 50 * bar.diameter, markup };
}

/** What a site would rather not build, as a factor on the steel. */
function markupOf({ problem, section, code }: Site, chain: Chain, layout: Layout, cover: number): number {
  const { bar, inRow, rows, pitch, reach } = layout;
  const bunched = rows > 1 && pitch === tightPitch(code, bar);
  const halfBand = Math.max(3 * bar.diameter, Math.min(...chain.map((tie) => tie.halfBand)));
  const prices = {
    widerThanItsBand: 0.3 * Math.max(0, (reach + bar.diameter / 2) / halfBand - 1),
    loneBar: inRow < section.leastCount ? 1 : 0,
    noRoomForStirrups: cover < problem.cover + section.link ? 0.3 : 0,
    ...(takesStirrups(chain)
      ? {
          tooThickForStirrups: bar.diameter > LARGEST_STIRRUP ? 0.1 : 0,
          bunched: bunched ? 0.05 : 0,
          oddLeg: 0.15 * (inRow % section.leastCount),
          innerLegs: 0.04 * Math.max(0, inRow - 2),
        }
      : { layers: (bunched ? 0.015 : 0.016) * (rows - 1) }),
  };
  return 1 + sum(Object.values(prices), (price) => price);
}

/** What the rows cost beyond their length from node to node. Bars that miss a support which they should enter count twice. */
function endsOf({ rows, layout: { bar } }: Placing): number {
  return sum(rows, ({ count, length, ends, ties }) => {
    const missed = ends.some(({ type, request }) => request.zone.joint && type !== "continues");
    const beyond = Math.max(0, length * (missed ? 2 : 1) - sum(ties, (tie) => tie.length));
    return (
      count *
      bar.area *
      (beyond + sum(ends, (end) => (END_PRICES[end.type] + (end.ties ? TIED_HOOK : 0)) * bar.diameter))
    );
  });
}

function faultsOf({ problem }: Site, { rows, bends }: Placing): number {
  const worst = (utilisations: number[]): number => Math.max(0, ...utilisations.filter((each) => each > 1));
  return (
    worst(rows.flatMap(({ ends }) => ends.map(({ utilisation }) => utilisation))) +
    LOST_COVER * worst(rows.map(({ cover }) => problem.cover / Math.max(1, cover + COVER_ROUNDING))) +
    worst(bends.map(({ required, largest }) => required.value / Math.max(1, largest)))
  );
}
