export interface Connectivity {
  /** x and y of each node. */
  readonly points: Float64Array;
  readonly elements: Int32Array;
  readonly nodesPerElement: number;
  /** Pairs of nodes that are coupled outside any element. */
  readonly extraLinks?: Int32Array;
}

/** Sets of nodes that are all coupled: set k is nodes[starts[k]] up to nodes[starts[k + 1]]. */
export interface Cliques {
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
}

/** The elements, and then the extra links. */
export function cliquesOf({ points, elements, nodesPerElement, extraLinks = new Int32Array() }: Connectivity): Cliques {
  const elementCount = elements.length / nodesPerElement;
  if (!Number.isInteger(elementCount) || extraLinks.length % 2)
    throw new RangeError("An element or a link lacks a node.");
  const nodes = new Int32Array(elements.length + extraLinks.length);
  nodes.set(elements);
  nodes.set(extraLinks, elements.length);
  const stray = nodes.find((node) => node < 0 || 2 * node >= points.length);
  if (stray !== undefined) throw new RangeError(`Node ${stray} is not among the ${points.length / 2} points.`);
  const starts = new Int32Array(elementCount + extraLinks.length / 2 + 1);
  for (let k = 1; k < starts.length; k++) starts[k] = starts[k - 1] + (k <= elementCount ? nodesPerElement : 2);
  return { starts, nodes };
}
