// Asks the detailer for the bars of each tie: less what a tendon carries, and more where cracks would be too wide.
import { checkService, type CheckedService } from "./check/service.js";
import type { Setting } from "./check/setting.js";
import { tendonForce } from "./check/ties.js";
import { detailTruss } from "./detail/detail.js";
import type { Detailing } from "./detail/types.js";
import { passes, type CheckRecord } from "./truss/check-record.js";
import { greatestTension } from "./truss/measures.js";
import type { Truss, TrussMember } from "./truss/types.js";

interface Reinforced {
  readonly detailing: Detailing;
  readonly service: CheckedService;
}

const ROUNDS = 6;

export function reinforce(setting: Setting, truss: Truss): Reinforced {
  const { code, negligible } = setting;
  // A prestressed tie keeps the least bars, to spread its cracks.
  const demandOf = (member: TrussMember): number =>
    Math.max(greatestTension(member) - tendonForce(code, member), Math.min(greatestTension(member), 10 * negligible));
  const demands = new Map(truss.members.map((member) => [member.id, demandOf(member)]));
  const attempt = (): Reinforced => {
    const detailing = detailFor(setting, truss, demands);
    return { detailing, service: checkService(setting, truss, detailing) };
  };
  let best = attempt();
  for (let round = 0; round < ROUNDS; round++) {
    const cracked = best.service.checks.filter((check) => check.kind === "crack-width" && !passes(check));
    if (cracked.length === 0) break;
    for (const { element, utilisation } of cracked) {
      const provided =
        (best.detailing.ties.find((tie) => tie.member === element)!.area * code.steelStress.value) / 1000;
      // The width falls about as the square of the steel area.
      demands.set(element, provided * Math.max(1.02, Math.sqrt(utilisation)));
    }
    const next = attempt();
    if (!next.detailing.checks.every(passes)) break;
    best = next;
  }
  return best;
}

/** Details each tie for the given tension, kN, and restates the load factors of the checks for its real one. */
function detailFor({ problem, code }: Setting, truss: Truss, demands: ReadonlyMap<string, number>): Detailing {
  const changed = truss.members.filter((member) => demands.get(member.id) !== greatestTension(member));
  const members = truss.members.map((member): TrussMember => {
    if (!changed.includes(member)) return member;
    const ratio = demands.get(member.id)! / greatestTension(member);
    const forces = Object.entries(member.forces).map(([name, force]) => [name, force > 0 ? force * ratio : force]);
    return { id: member.id, from: member.from, to: member.to, forces: Object.fromEntries(forces) };
  });
  const detailing = detailTruss(problem, code, { ...truss, members });
  const restated = (check: CheckRecord): CheckRecord => {
    const served = detailing.bars.find(({ mark }) => mark === check.element)?.members ?? [check.element];
    const factors = changed
      .filter(({ id }) => served.includes(id))
      .map((tie) => (check.loadFactor! * demands.get(tie.id)! + tendonForce(code, tie)) / greatestTension(tie));
    return check.loadFactor === undefined || factors.length === 0
      ? check
      : { ...check, loadFactor: Math.min(...factors) };
  };
  return changed.length === 0 ? detailing : { ...detailing, checks: detailing.checks.map(restated) };
}
