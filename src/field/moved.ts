// Fields that were found for a problem in one position, as they are for the same problem in another.
import type { Vec } from "../math/geometry/vector.js";
import { movedPoint, movedSign, movedVector, type Move } from "../problem/move.js";
import type { Problem } from "../problem/types.js";
import type { ElasticField, ElasticState } from "./elasticity/types.js";
import type { QuadraticMesh } from "./mesh/types.js";
import type { StressRaster } from "./tension/stress-raster.js";
import type { DensityField } from "./topology/types.js";

/** A mirrored element stays anticlockwise if its nodes are taken in this order. */
const MIRRORED_NODES = [0, 2, 1, 5, 4, 3];

type Values = Float64Array | Float32Array | Int32Array;

/** `target` is the problem in its new position, whose order the combinations and supports take. */
export function movedField(move: Move, field: ElasticField, target: Problem): ElasticField {
  const stateImage = (state: ElasticState): ElasticState => ({
    ...state,
    stresses: withSigns(move, state.stresses, 3, 2),
    displacements: withSigns(move, state.displacements, 2, 0),
    reactions: target.supports.map(({ name }) => {
      const { force, moment } = state.reactions.find(({ support }) => support === name)!;
      return { support: name, force: movedVector(move, force), moment: movedSign(move, moment) };
    }),
  });
  const states = new Map(field.states.map((state) => [state.combination, state]));
  return {
    ...field,
    mesh: movedMesh(move, field.mesh),
    states: target.combinations.map(({ name }) => stateImage(states.get(name)!)),
    service: field.service && stateImage(field.service),
  };
}

/** A field's mesh is parted at its seams, and so has no flags on its edges. */
const movedMesh = (move: Move, mesh: QuadraticMesh): QuadraticMesh => ({
  ...mesh,
  points: withSigns(move, mesh.points, 2, 0).map((value, i) => value + move.shift[i % 2]),
  elements: move.mirrored ? shuffled(mesh.elements, MIRRORED_NODES) : mesh.elements,
});

export function movedRaster(move: Move, raster: StressRaster): StressRaster {
  const { origin, cell, columns, stresses, thicknesses } = raster;
  return {
    ...raster,
    origin: movedOrigin(move, origin, (columns - 1) * cell),
    stresses: stresses.map((values) => withSigns(move, movedCells(move, values, columns, 3), 3, 2)),
    ...(thicknesses && { thicknesses: movedCells(move, thicknesses, columns, 1) }),
  };
}

export const movedDensity = (move: Move, field: DensityField): DensityField => ({
  ...field,
  origin: movedOrigin(move, field.origin, field.columns * field.cell),
  density: movedCells(move, field.density, field.columns, 1),
});

/** The left end of a row of this length. */
const movedOrigin = (move: Move, [x, y]: Vec, length: number): Vec =>
  movedPoint(move, [move.mirrored ? x + length : x, y]);

/** Rows of cells that hold `size` values each. */
function movedCells<T extends Values>({ mirrored }: Move, values: T, columns: number, size: number): T {
  if (!mirrored) return values;
  return shuffled(
    values,
    Array.from({ length: columns * size }, (_, i) => (columns - 1 - Math.floor(i / size)) * size + (i % size)),
  );
}

/** Each run of values as long as `order`, in that order. */
function shuffled<T extends Values>(values: T, order: readonly number[]): T {
  const image = values.slice() as T;
  for (let first = 0; first < values.length; first += order.length)
    for (let k = 0; k < order.length; k++) image[first + k] = values[first + order[k]];
  return image;
}

/** Runs of `size` values, of which a mirror reverses the one at `reversed`. */
function withSigns<T extends Values>({ mirrored }: Move, values: T, size: number, reversed: number): T {
  if (!mirrored) return values;
  const image = values.slice() as T;
  for (let i = reversed; i < image.length; i += size) image[i] = 0 - image[i];
  return image;
}
