// Short-term deflection of a beam with large openings.
import { sum } from "../../../math/geometry/scalar.js";
import type { DesignCode } from "../../../rules/codes/types.js";
import type { Loading } from "../beam.js";
import { crackedInertia, upsideDown, type Section } from "../section/section.js";
import { stepsOver } from "../solve.js";
import { spanMoment } from "../statics.js";
import { actionOn, pressedChord, type Site, type Web } from "./site.js";

const grossInertia = ({ width, height }: Section): number => (width * height ** 3) / 12;
const modularRatio = ({ problem }: Web, code: DesignCode): number => problem.steel.modulus / code.concreteModulus.value;

/** V·le³/(12·Ec·(It + Ib)), mm: the compression chord gross, the tension chord cracked. */
export function addedDeflection(
  web: Web,
  code: DesignCode,
  site: Site,
  chords: readonly Section[],
  loading: Loading,
): number {
  const action = actionOn(web.problem, loading, site.from, site.to);
  const pressed = pressedChord(action);
  const pulled = chords[1 - pressed];
  const cracked = sum([pulled, upsideDown(pulled)], (section) => crackedInertia(section, modularRatio(web, code))) / 2;
  // The chords bend between the full stirrups, which stand one cover from each side.
  const length = site.length + 2 * web.problem.cover;
  const stiffness = 12 * code.concreteModulus.value * (grossInertia(chords[pressed]) + cracked);
  return (1000 * Math.abs(action.shear) * length ** 3) / stiffness;
}

/** The greatest deflection of the beam without its openings, with Branson's effective second moment of area, mm. */
export function solidDeflection(web: Web, code: DesignCode, bottomSteel: number, loading: Loading): number {
  const { problem, beam, axis } = web;
  const layers = [{ depth: beam.depth - axis, area: bottomSteel, fy: problem.steel.fy }];
  const section = { width: problem.thickness, height: beam.depth, layers };
  const gross = grossInertia(section);
  const cracking = (2 * code.crackingStress.value * gross) / beam.depth / 1e6;
  const moment = Math.max(...beam.spans.map((span) => spanMoment(loading, span)));
  const uncracked = Math.min(1, (cracking / moment) ** 3);
  const cracked = Math.min(gross, crackedInertia(section, modularRatio(web, code)));
  const sag = Math.max(...beam.spans.flatMap(({ from, to }) => stepsOver(from, to, 40).map(loading.sag)));
  return sag / (code.concreteModulus.value * (uncracked * gross + (1 - uncracked) * cracked));
}
