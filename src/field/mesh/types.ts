/** Anticlockwise triangles. Plate ends are vertices. */
export interface TriangleMesh {
  /** x, y of each node, mm. */
  readonly points: Float64Array;
  /** Three nodes a triangle. */
  readonly triangles: Int32Array;
}

/** Six-node triangles: corners 0, 1, 2, then the middles of edges 0–1, 1–2, 2–0. Corner nodes are numbered first. */
export interface QuadraticMesh {
  readonly points: Float64Array;
  readonly elements: Int32Array;
  readonly cornerCount: number;
}
