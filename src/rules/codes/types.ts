import type { BarSize, CodeId, Tendon } from "../../problem/types.js";

/** A value that a code gives, with where it stands and how it was worked out (symbols, then numbers). */
export interface Provision {
  readonly value: number;
  readonly clause: string;
  readonly formula: string;
}

/** Tie directions anchored at a node: none (CCC), one (CCT), two or more (CTT). */
export type TieDirections = 0 | 1 | 2;
export type NodeFace = "bearing" | "back" | "strut";

export interface StrutContext {
  /** `boundary`: runs along a face, uncracked. `interior`: can spread, or a tie crosses it. */
  readonly kind: "boundary" | "interior" | "tension-zone";
  /** The strut's angle to the horizontal, degrees. */
  readonly inclination: number;
  /** Smallest angle to the line of a tie that it meets or crosses, 0 to 90°; absent where there is none. */
  readonly tieAngle?: number;
  /** Strain of that tie under the design loads; default, the strain at its design strength. */
  readonly tieStrain?: number;
  /** The distributed steel provided: [horizontal, vertical] ratios over all layers, and the larger spacing. */
  readonly mesh: { readonly ratio: readonly [number, number]; readonly spacing: number };
  /** √(A2/A1) at an end that lies on a plate narrower than the member; default 1. */
  readonly confinement?: number;
}

export interface AnchorageContext {
  readonly bar: BarSize;
  /** Stress to be anchored, MPa. */
  readonly stress: number;
  /** Clear distances, mm: to the side face, to the nearest face in the plane, and to the next bar. */
  readonly sideCover: number;
  readonly edgeCover: number;
  readonly clearSpacing: number;
  /** A near-horizontal bar with more than 300 mm of concrete cast below it. */
  readonly topBar: boolean;
  /** Pressure across the bar from a bearing, MPa; default 0. */
  readonly pressure?: number;
}

/** A strut that spreads between its ends. kN and mm. */
export interface BottleContext {
  readonly force: number;
  readonly length: number;
  readonly endWidth: number;
  /** The width that it can spread into. */
  readonly room: number;
}

export interface CrackContext {
  /** Steel stress at the crack, MPa. */
  readonly stress: number;
  readonly diameter: number;
  /** Steel area over the effective area of concrete in tension. */
  readonly ratio: number;
}

export interface MeshRule {
  /** Least [horizontal, vertical] ratio, over all layers. */
  readonly ratio: readonly [number, number];
  readonly spacing: number;
  readonly layers: number;
  readonly clause: string;
}

/** One edition of a code, applied to one problem's materials. Stresses are design values in MPa, factors included. */
export interface DesignCode {
  readonly id: CodeId;
  readonly title: string;
  /** Values outside the code's scope, each naming its clause. */
  readonly warnings: readonly string[];
  readonly steelStress: Provision;
  /** Least angle between a strut and a tie at a node, degrees. */
  readonly minAngle: Provision;
  readonly concreteModulus: Provision;
  /** The tensile stress at which the concrete cracks, unfactored. */
  readonly crackingStress: Provision;
  readonly minimumMesh: MeshRule;
  strutStress(context: StrutContext): Provision;
  /** `tieAngle` is the least angle between a strut and a tie at the node, degrees. */
  nodeStress(ties: TieDirections, face: NodeFace, confinement?: number, tieAngle?: number): Provision;
  /** Whether a node away from plates is singular once bars end or bend in it; otherwise it is smeared. */
  readonly anchorageMakesSingular: boolean;
  /** Whether a tie that is anchored by bond loads the node's back face. */
  readonly bondLoadsBackFace: boolean;
  /** Stress that bars add to a strut. */
  readonly compressionSteelStress: Provision;
  /** Stress that a tendon gives a tie, its prestress included. */
  tendonStress(tendon: Tendon): Provision;
  /** Limit on V/(bw·d) in a deep beam, where the code sets one. */
  readonly shearStress?: Provision;
  /** Where the code asks for the tension across a bottle-shaped strut: that near one end, kN, and the concrete's strength. */
  readonly splitting?: { force(context: BottleContext): Provision; readonly concreteStress: Provision };
  /** mm. */
  crackWidth(context: CrackContext): Provision;
  /** Least clear distance between bars in a layer, and between layers, mm. */
  clearSpacing(bar: BarSize): Provision;
  layerSpacing(bar: BarSize): Provision;
  /** Least inside diameter of a bend, mm. */
  bendDiameter(bar: BarSize, stirrup: boolean): Provision;
  /** Straight length after a hook's bend, mm. */
  hookTail(bar: BarSize, stirrup: boolean): number;
  /** Length from the critical section to the bar's far end; undefined where the code does not allow that type here. */
  developmentLength(type: "straight" | "hook" | "loop" | "head", context: AnchorageContext): Provision | undefined;
}
