import { magnitude } from "../../math/geometry/flat.js";
import type { Raster } from "./raster.js";

/** Stands between the design variables and the densities, to keep out checkerboards. */
export interface Filter {
  densityOf(design: Float64Array): Float64Array;
  /** Turns slopes with respect to the densities into the slopes that steer the design. */
  slopesOf(slopes: Float64Array, design: Float64Array): Float64Array;
}

/** Each density is a mean of the design over a cone of `radius` cells (Bruns and Tortorelli 2001). */
export function densityFilter(raster: Raster, radius: number): Filter {
  const { starts, neighbours, weights } = conesOf(raster, radius);
  const count = raster.cells.length;
  return {
    densityOf(design) {
      const density = new Float64Array(count);
      for (let element = 0; element < count; element++) {
        let mean = 0;
        for (let k = starts[element]; k < starts[element + 1]; k++) mean += weights[k] * design[neighbours[k]];
        density[element] = mean;
      }
      return density;
    },
    slopesOf(slopes) {
      const chained = new Float64Array(count);
      for (let element = 0; element < count; element++) {
        const slope = slopes[element];
        for (let k = starts[element]; k < starts[element + 1]; k++) chained[neighbours[k]] += weights[k] * slope;
      }
      return chained;
    },
  };
}

/** Compressed rows, each of which adds up to 1. */
function conesOf(
  { cells, shares, elementAt, columns, rows }: Raster,
  radius: number,
): { starts: Int32Array; neighbours: Int32Array; weights: Float64Array } {
  const reach = Math.ceil(radius) - 1;
  const starts = new Int32Array(cells.length + 1);
  const neighbours = new Int32Array(cells.length * (2 * reach + 1) ** 2);
  const weights = new Float64Array(neighbours.length);
  let next = 0;
  cells.forEach((cell, element) => {
    const column = cell % columns;
    const row = (cell - column) / columns;
    let total = 0;
    for (let j = Math.max(0, row - reach); j <= Math.min(rows - 1, row + reach); j++) {
      for (let i = Math.max(0, column - reach); i <= Math.min(columns - 1, column + reach); i++) {
        const neighbour = elementAt[j * columns + i];
        const height = radius - magnitude(i - column, j - row);
        if (neighbour < 0 || height <= 0) continue;
        neighbours[next] = neighbour;
        total += weights[next++] = height * shares[neighbour];
      }
    }
    for (let k = starts[element]; k < next; k++) weights[k] /= total;
    starts[element + 1] = next;
  });
  return { starts, neighbours, weights };
}
