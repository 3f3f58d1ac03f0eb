import { segmentsCross } from "../../math/geometry/flat.js";

/** Boxes this near to each other may hold members that cross, mm. */
const TOUCHING = 1e-3;

let boxes = new Float64Array(0);

/** Pairs of members that cross, one after the other. */
export function crossingsOf(points: Float64Array, ends: Int32Array): number[] {
  if (boxes.length < 2 * ends.length) boxes = new Float64Array(4 * ends.length);
  const box = boxes;
  for (let arm = 0; arm < ends.length; arm += 2) {
    for (let axis = 0; axis < 2; axis++) {
      const from = points[2 * ends[arm] + axis];
      const to = points[2 * ends[arm + 1] + axis];
      box[2 * arm + axis] = (from < to ? from : to) - TOUCHING;
      box[2 * arm + 2 + axis] = (from < to ? to : from) + TOUCHING;
    }
  }
  const pairs: number[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const a = 2 * ends[i];
    const b = 2 * ends[i + 1];
    const left = box[2 * i];
    const bottom = box[2 * i + 1];
    const right = box[2 * i + 2];
    const top = box[2 * i + 3];
    for (let j = i + 2; j < ends.length; j += 2) {
      if (box[2 * j] > right || box[2 * j + 2] < left || box[2 * j + 1] > top || box[2 * j + 3] < bottom) continue;
      const c = 2 * ends[j];
      const d = 2 * ends[j + 1];
      if (a === c || a === d || b === c || b === d) continue;
      if (
        segmentsCross(
          points[a],
          points[a + 1],
          points[b],
          points[b + 1],
          points[c],
          points[c + 1],
          points[d],
          points[d + 1],
        )
      )
        pairs.push(i >> 1, j >> 1);
    }
  }
  return pairs;
}
