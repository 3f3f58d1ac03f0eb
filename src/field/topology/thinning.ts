// From a density field to lines one cell wide.
import ndarray, { type NdArray } from "ndarray";
import { clamp } from "../../math/geometry/scalar.js";
import type { DensityField } from "./types.js";

/** 1 where there is material. Pixel (i + 1, j + 1) is cell (i, j): an empty border spares the checks of bounds. */
export type Mask = NdArray<Uint8Array>;

/** A void of no more cells than this is a speck inside a node. */
const SPECK = 8;

/** Anticlockwise from the right; the even ones share a side with the middle. */
export const AROUND = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
] as const;

export function maskOf({ density, columns, rows, volumeFraction }: DensityField): Mask {
  // The less material, the thinner the members, and the filter leaves a member of one or two cells grey.
  const threshold = clamp(volumeFraction, 0.2, 0.5);
  const mask = ndarray(new Uint8Array((columns + 2) * (rows + 2)), [columns + 2, rows + 2]);
  density.forEach((value, index) => {
    if (value >= threshold) mask.set(1 + (index % columns), 1 + Math.floor(index / columns), 1);
  });
  fillSpecks(mask);
  return mask;
}

/** The pixels of a mask that hold `value`, its border aside. */
export function pixelsOf(mask: Mask, value = 1): [number, number][] {
  const pixels: [number, number][] = [];
  for (let i = 1; i < mask.shape[0] - 1; i++) {
    for (let j = 1; j < mask.shape[1] - 1; j++) if (mask.get(i, j) === value) pixels.push([i, j]);
  }
  return pixels;
}

function fillSpecks(mask: Mask): void {
  const onBorder = (i: number, j: number): boolean => i % (mask.shape[0] - 1) === 0 || j % (mask.shape[1] - 1) === 0;
  for (const start of pixelsOf(mask, 0)) {
    const speck = [start];
    const closed = (): boolean => speck.length <= SPECK && !onBorder(...speck.at(-1)!);
    if (!mask.get(start[0] - 1, start[1]) || !mask.get(start[0], start[1] - 1)) continue;
    for (const [i, j] of speck) {
      for (let k = 0; k < 8 && closed(); k += 2) {
        const [x, y] = [i + AROUND[k][0], j + AROUND[k][1]];
        if (!mask.get(x, y) && !speck.some((pixel) => pixel[0] === x && pixel[1] === y)) speck.push([x, y]);
      }
    }
    if (closed()) for (const [i, j] of speck) mask.set(i, j, 1);
  }
}

/** Guo and Hall (1989): peels the material from alternate sides, and keeps its connections and its ends. */
export function thinned(mask: Mask): Mask {
  const lines = ndarray(mask.data.slice(), mask.shape);
  let pixels = pixelsOf(lines);
  for (let pass = 0, idle = 0; idle < 2; pass++) {
    const peeled = pixels.filter(([i, j]) => canPeel(lines, i, j, 4 * (pass % 2)));
    for (const [i, j] of peeled) lines.set(i, j, 0);
    pixels = pixels.filter(([i, j]) => lines.get(i, j));
    idle = peeled.length > 0 ? 0 : idle + 1;
  }
  return lines;
}

function canPeel(mask: Mask, i: number, j: number, side: number): boolean {
  const at = (k: number): number => mask.get(i + AROUND[k % 8][0], j + AROUND[k % 8][1]);
  if ((at(side + 1) | at(side + 2) | (1 - at(side + 7))) & at(side)) return false;
  let [crossings, leading, trailing] = [0, 0, 0];
  for (let k = 0; k < 8; k += 2) {
    crossings += (1 - at(k)) & (at(k + 1) | at(k + 2));
    leading += at(k) | at(k + 1);
    trailing += at(k + 1) | at(k + 2);
  }
  const neighbours = Math.min(leading, trailing);
  return crossings === 1 && neighbours >= 2 && neighbours <= 3;
}

/** The half-width of the material at a pixel: how many rings of pixels round it are full. */
export function depthAt(mask: Mask, i: number, j: number): number {
  let depth = 1;
  const full = ([dx, dy]: readonly [number, number]): boolean => {
    const steps = dx !== 0 && dy !== 0 ? Math.round(depth * Math.SQRT1_2) : depth;
    return mask.get(i + steps * dx, j + steps * dy) === 1;
  };
  while (AROUND.every(full)) depth++;
  return depth;
}
