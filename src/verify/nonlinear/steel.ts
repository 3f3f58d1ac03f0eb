// The embedded fibres as a part of the structure. N and mm.
import type { QuadraticMesh } from "../../field/mesh/types.js";
import type { SparseSolver } from "../../math/linalg/sparse-cholesky.js";
import type { Fibre } from "./fibres.js";
import { steelStress, tangent } from "./materials.js";
import { DAMPING, type Part } from "./part.js";

const matrix = new Float64Array(144);

export class Steel implements Part {
  /** In the order of their elements. */
  readonly fibres: readonly Fibre[];
  readonly strains: Float64Array;
  readonly step: Float64Array;
  readonly stresses: Float64Array;
  private readonly moduli: Float64Array;
  private readonly remembered: Float64Array;
  private readonly volumes: Float64Array;
  /** In tension, then in compression. */
  private readonly strengths: Float64Array;
  private readonly shapes: Float64Array;
  private readonly hosts: Int32Array;

  constructor(
    private readonly mesh: QuadraticMesh,
    fibres: readonly Fibre[],
    private readonly modulus: number,
  ) {
    const sorted = (this.fibres = [...fibres].sort((a, b) => a.element - b.element));
    const array = (): Float64Array => new Float64Array(sorted.length);
    [this.strains, this.step, this.stresses, this.moduli, this.remembered] = [
      array(),
      array(),
      array(),
      array(),
      array(),
    ];
    this.volumes = Float64Array.from(sorted, ({ area, length }) => area * length);
    this.strengths = Float64Array.from(sorted.flatMap(({ tension, compression }) => [tension, compression]));
    this.hosts = Int32Array.from(sorted, ({ element }) => element);
    this.shapes = new Float64Array(12 * sorted.length);
    sorted.forEach(({ shape }, i) => this.shapes.set(shape, 12 * i));
  }

  measure(displacements: Float64Array, strains: Float64Array): void {
    const { shapes, hosts } = this;
    const { elements } = this.mesh;
    for (let i = 0; i < hosts.length; i++) {
      let strain = 0;
      for (let k = 0, at = 12 * i; k < 6; k++, at += 2) {
        const dof = 2 * elements[6 * hosts[i] + k];
        strain += shapes[at] * displacements[dof] + shapes[at + 1] * displacements[dof + 1];
      }
      strains[i] = strain;
    }
  }

  respond(share: number): number {
    const { strains, step, stresses, moduli, strengths, volumes, modulus } = this;
    let work = 0;
    for (let i = 0; i < strains.length; i++) {
      const strain = strains[i] + share * step[i];
      stresses[i] = steelStress(strain, modulus, strengths[strain >= 0 ? 2 * i : 2 * i + 1]);
      moduli[i] = tangent[0];
      work += volumes[i] * stresses[i] * step[i];
    }
    return work;
  }

  addForces(forces: Float64Array): void {
    const { shapes, hosts, stresses, volumes } = this;
    const { elements } = this.mesh;
    for (let i = 0; i < hosts.length; i++) {
      const weight = volumes[i] * stresses[i];
      for (let k = 0, at = 12 * i; k < 6; k++, at += 2) {
        const dof = 2 * elements[6 * hosts[i] + k];
        forces[dof] += weight * shapes[at];
        forces[dof + 1] += weight * shapes[at + 1];
      }
    }
  }

  addStiffness(solver: SparseSolver, memory: number): void {
    const { shapes, hosts, moduli, remembered, volumes } = this;
    matrix.fill(0);
    for (let i = 0; i < hosts.length; i++) {
      remembered[i] = memory * remembered[i] + (1 - memory) * moduli[i];
      const stiffness = volumes[i] * (remembered[i] + DAMPING * this.modulus);
      for (let a = 0, first = 12 * i; a < 12; a++) {
        const weight = stiffness * shapes[first + a];
        if (weight !== 0) for (let b = a; b < 12; b++) matrix[12 * a + b] += weight * shapes[first + b];
      }
      if (i + 1 < hosts.length && hosts[i + 1] === hosts[i]) continue;
      for (let a = 1; a < 12; a++) for (let b = 0; b < a; b++) matrix[12 * a + b] = matrix[12 * b + a];
      solver.addElement(hosts[i], matrix);
      matrix.fill(0);
    }
  }
}
