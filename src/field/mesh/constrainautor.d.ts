// The package's own types are its sources, which fail strict checks.
declare module "@kninnug/constrainautor/min" {
  import type Delaunator from "delaunator";

  export default class Constrainautor {
    constructor(triangulation: Delaunator<ArrayLike<number>>, edges: readonly (readonly [number, number])[]);
  }
}
