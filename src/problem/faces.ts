import { edgesOf } from "../math/geometry/region.js";
import { distanceToSegment, type Segment } from "../math/geometry/segment.js";
import { distance, dot, sub, unit } from "../math/geometry/vector.js";
import { plateEnds } from "./loading.js";
import type { Problem } from "./types.js";

const ON_FACE = 0.5;

/** The edges that are real concrete faces: all but the cuts at fixed supports, where the concrete carries on. */
export function freeFaces({ region, supports }: Problem): Segment[] {
  const cuts = supports.filter((support) => support.type === "fixed").map((support) => plateEnds(support.plate));
  return cuts.reduce((faces, cut) => faces.flatMap((face) => without(face, cut)), edgesOf(region));
}

function without(face: Segment, cut: Segment): Segment[] {
  const onFace = cut.every((end) => distanceToSegment(end, face) < ON_FACE);
  if (!onFace || dot(unit(sub(face[1], face[0])), unit(sub(cut[1], cut[0]))) < 0.99) return [face];
  const stubs: Segment[] = [
    [face[0], cut[0]],
    [cut[1], face[1]],
  ];
  return stubs.filter(([a, b]) => distance(a, b) > ON_FACE);
}
