// Plane-section analysis of a reinforced rectangle. Compression is positive, and depths run down from the top.
import { leastWhere } from "../solve.js";

export interface Layer {
  readonly depth: number;
  readonly area: number;
  readonly fy: number;
  /** The depth at which its strain is read, where a model does not take the bars' centre. */
  readonly gauge?: number;
}

export interface Section {
  readonly width: number;
  readonly height: number;
  readonly layers: readonly Layer[];
}

/** Stresses in MPa. Concrete takes no tension. */
export interface Laws {
  /** A stress block depends on the strain at the top as well. */
  concrete(strain: number, top: number): number;
  /** The share of the compression zone, from the top, that carries stress. Default 1. */
  readonly reach?: number;
  steel(strain: number, fy: number): number;
  /** Whether bars take the place of concrete. */
  readonly displacing: boolean;
}

export interface SectionState {
  readonly top: number;
  /** Of the neutral axis. */
  readonly depth: number;
  /** kN, and kN·m about mid-height, positive where it presses the top. */
  readonly axial: number;
  readonly moment: number;
}

/** Gauss's five points on 0 to 1, with their weights. */
const GAUSS = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
];

export function stateAt({ width, height, layers }: Section, laws: Laws, top: number, depth: number): SectionState {
  const pressed = Math.min(height, (laws.reach ?? 1) * depth);
  let [axial, moment] = [0, 0];
  for (const point of GAUSS) {
    const y = point[0] * pressed;
    const force = point[1] * pressed * width * laws.concrete(top * (1 - y / depth), top);
    axial += force;
    moment += force * (height / 2 - y);
  }
  for (const layer of layers) {
    const strain = top * (1 - (layer.gauge ?? layer.depth) / depth);
    const lost = laws.displacing && layer.depth < pressed ? laws.concrete(strain, top) : 0;
    const force = layer.area * (laws.steel(strain, layer.fy) - lost);
    axial += force;
    moment += force * (height / 2 - layer.depth);
  }
  return { top, depth, axial: axial / 1e3, moment: moment / 1e6 };
}

/** The state in pure bending with the given strain at the top. */
export function bentTo(section: Section, laws: Laws, top: number): SectionState {
  const at = (depth: number): SectionState => stateAt(section, laws, top, depth);
  return at(leastWhere((depth) => at(depth).axial >= 0, 1e-9 * section.height, section.height, 32));
}

export const upsideDown = (section: Section): Section => ({
  ...section,
  layers: section.layers.map(({ depth, area, fy }) => ({ depth: section.height - depth, area, fy })),
});

/** Elastic up to `fy`, then at `hardening` times the modulus. */
export const bilinearSteel =
  (modulus: number, hardening = 0): Laws["steel"] =>
  (strain, fy) => {
    const elastic = modulus * Math.abs(strain);
    return Math.sign(strain) * (elastic <= fy ? elastic : fy + hardening * (elastic - fy));
  };

/** The second moment of area of the cracked section, in concrete, mm⁴. */
export function crackedInertia(section: Section, modularRatio: number): number {
  const laws: Laws = { concrete: (strain) => strain, steel: (strain) => modularRatio * strain, displacing: false };
  const { moment, depth } = bentTo(section, laws, 1);
  return 1e6 * moment * depth;
}
