import type { Vec } from "../../math/geometry/vector.js";

/** Points in square buckets, to ask whether any is near. */
export class PointGrid {
  private readonly buckets = new Map<number, Vec[]>();

  constructor(private readonly cell: number) {}

  add(point: Vec): void {
    const key = keyOf(Math.floor(point[0] / this.cell), Math.floor(point[1] / this.cell));
    const bucket = this.buckets.get(key);
    if (bucket) bucket.push(point);
    else this.buckets.set(key, [point]);
  }

  hasNear(point: Vec, reach: number): boolean {
    const { cell } = this;
    const x = point[0];
    const y = point[1];
    for (let i = Math.floor((x - reach) / cell); i * cell <= x + reach; i++) {
      for (let j = Math.floor((y - reach) / cell); j * cell <= y + reach; j++) {
        const bucket = this.buckets.get(keyOf(i, j));
        for (let k = 0; bucket && k < bucket.length; k++) {
          if ((bucket[k][0] - x) ** 2 + (bucket[k][1] - y) ** 2 < reach * reach) return true;
        }
      }
    }
    return false;
  }
}

/** Far-off cells may share a bucket, which costs time and nothing else. */
const keyOf = (i: number, j: number): number => ((i & 0x3fff) << 14) | (j & 0x3fff);
