import { factoredWeight } from "../../problem/loading.js";
import type { Problem } from "../../problem/types.js";
import { POISSON } from "../elasticity/material.js";
import { responder, restraintOf } from "../elasticity/restraint.js";
import { plateLoads } from "../elasticity/spread.js";
import { densityFilter } from "./filter.js";
import { minimiseCompliance, type Structure } from "./optimiser.js";
import { rasterOver, type Raster } from "./raster.js";
import { plateSpread, supportSpread, weightShares } from "./raster-loads.js";
import type { DensityField } from "./types.js";

const CELLS = 1600;
/** In cells. */
const FILTER_RADIUS = 1.5;
/** A mild penalty at first lets the load paths form before the material is driven to solid or void. */
const PENALTIES = [1, 2, ...Array<number>(14).fill(3)];
/** The stiffness of a void, over that of the even grey at the start. More would let voids carry load. */
const VOID = 0.03;
const STEPS = { penalties: PENALTIES, move: 0.25, powers: [0.4, 1.5], tolerance: 0.02 } as const;

/** The stiffest layout of a share of the concrete, over all strength combinations together. */
export function optimiseDensity(problem: Problem, volumeFraction: number): DensityField {
  const raster = rasterOver(problem.region, CELLS);
  const filter = densityFilter(raster, FILTER_RADIUS);
  const voidStiffness = VOID * volumeFraction ** 3;
  const optimum = minimiseCompliance(structureOf(problem, raster), { ...STEPS, volumeFraction, filter, voidStiffness });
  const { origin, cell, columns, rows } = raster;
  const density = new Float64Array(columns * rows);
  raster.cells.forEach((index, element) => (density[index] = Math.min(1, optimum.density[element])));
  return { volumeFraction, origin, cell, columns, rows, density };
}

function structureOf(problem: Problem, raster: Raster): Structure {
  const supportSpreads = problem.supports.map((support) => supportSpread(raster, support));
  const loadSpreads = problem.loads.map(({ plate }) => plateSpread(raster, plate));
  const restraint = restraintOf(raster.points, problem.supports, supportSpreads);
  const loadings = problem.combinations.map((combination) => ({
    loads: plateLoads(problem, combination, loadSpreads, raster.points.length),
    weight: factoredWeight(problem, combination),
  }));
  return {
    raster,
    poisson: POISSON,
    fixed: restraint.fixed,
    displace(solver, stiffness) {
      const respond = responder(restraint, solver);
      const shares = problem.selfWeight && weightShares(raster, stiffness);
      return loadings.map(({ loads, weight }) => {
        const all = shares ? loads.map((load, dof) => load - (dof % 2) * weight * shares[dof >> 1]) : loads;
        return respond(all).displacements;
      });
    },
  };
}
