// How loads, reactions and weight reach the nodes. A plate shares its force among its nodes as the programme likes,
// as long as the resultant acts at its centre and no part of it is overloaded.
import { insideRegion } from "../../math/geometry/region.js";
import { clamp, minBy, sum } from "../../math/geometry/scalar.js";
import { along, cross, dot, scale, sub, type Vec } from "../../math/geometry/vector.js";
import { factoredWeight, SELF_WEIGHT } from "../../problem/loading.js";
import type { Combination } from "../../problem/types.js";
import { bearingStress, confinementOf } from "../../rules/bearing.js";
import { anchorDepth } from "../nonlinear/anchors.js";
import { breadthOf } from "../nonlinear/averaging.js";
import type { Bearing } from "./bearings.js";
import type { Grid } from "./grid.js";
import type { NodeRows } from "./nodes.js";
import type { Entry, Program } from "./program.js";
import { SAME, type Site, type Zone } from "./site.js";
import { barDirections, nodeClass } from "./struts.js";

/** A variable that is a force on a node. */
export interface ActionVariable {
  readonly source: string;
  readonly node: number;
  readonly direction: Vec;
  readonly column: number;
}

export interface Frame {
  readonly site: Site;
  readonly zones: readonly Zone[];
  readonly program: Program;
  readonly nodes: NodeRows;
  /** The entries of the load factor's column. */
  readonly loading: Entry[];
}

/** A plate's stress is checked on this many equal parts; a fixed support's on four times as many. */
const PARTS = 2;

export function bearingActions(frame: Frame, bearing: Bearing): ActionVariable[] {
  const { site, zones, program, nodes } = frame;
  const { plate, source, force, cut } = bearing;
  const { centre, tangent, inward } = plate;
  const resultant = resultantRows(frame, bearing);
  const pressing = bearingRows(frame, bearing);
  const anchored = "anchored" in source ? source.anchored : dot(force!, inward) < Math.abs(dot(force!, tangent));
  const shearsOn = shearWays(frame, bearing);
  return zones.flatMap((zone, node) => {
    const [own, offset] = [zone.plates?.includes(bearing.name), sub(zone.at, centre)];
    const depth = dot(offset, inward);
    const reached =
      depth > -SAME &&
      depth <= (cut ? SAME : anchorDepth(site.problem, source)) &&
      Math.abs(dot(offset, tangent)) <= plate.width / 2;
    const action = (direction: Vec, entries: Entry[]): ActionVariable => ({
      source: source.name,
      node,
      direction,
      column: program.variable({ cost: 0, entries: [...entries, ...resultant(zone.at, direction)] }),
    });
    const outward = scale(inward, -1);
    return [
      ...(own ? [action(inward, [...nodes.push(node, inward), ...pressing(node)])] : []),
      ...(anchored && reached ? [action(outward, nodes.pull(node, outward))] : []),
      ...shearsOn(node, anchored && reached).map((way) => action(way, nodes.push(node, way))),
    ];
  });
}

/** The ways along a plate in which it may push a node. Never both ways on two nodes, which would be a tie without steel. */
function shearWays(
  { site, zones }: Frame,
  { name, source, plate, shear, cut }: Bearing,
): (node: number, tied: boolean) => Vec[] {
  const both = [plate.tangent, scale(plate.tangent, -1)];
  const own = (node: number): boolean => zones[node].plates?.includes(name) ?? false;
  if (cut) return (node) => (own(node) ? both : []);
  if (shear !== undefined) return (node, tied) => ((own(node) || tied) && shear !== 0 ? [both[shear > 0 ? 0 : 1]] : []);
  const onBar = (node: number): boolean => barDirections(site, [zones[node]])[0].length > 0;
  const central = [...zones.keys()].filter((node) => own(node) && zones[node].length > 0.75 * plate.width);
  const seat =
    central.find(onBar) ??
    minBy(central, (node) => Math.abs(zones[node].height / 2 - anchorDepth(site.problem, source)));
  return (node) => (node === seat ? both : []);
}

/** The entries that a unit force on a node has in the plate's moment and, for a load, in its two components. */
function resultantRows(
  { program, loading }: Frame,
  { plate, force, cut }: Bearing,
): (at: Vec, direction: Vec) => Entry[] {
  if (cut) return () => [];
  const moment = program.equation();
  const components = force ? [program.equation(), program.equation()] : [];
  components.forEach((row, k) => loading.push([row, -force![k]]));
  return (at, direction) => [
    [moment, cross(sub(at, plate.centre), direction) / plate.width],
    ...components.map((row, k): Entry => [row, direction[k]]),
  ];
}

/** The entries of a unit pressure force, as a share of the resistance of each part of the plate that it covers. */
function bearingRows({ site, zones, program }: Frame, { plate, source, cut }: Bearing): (node: number) => Entry[] {
  const count = cut ? 4 * PARTS : PARTS;
  const size = plate.width / count;
  const rows = Array.from({ length: count }, () =>
    program.ceiling(1, { what: `the bearing of ${source.name}`, at: plate.centre }),
  );
  const confinement = cut ? 1 : confinementOf(site, source.plate);
  return (node) => {
    const zone = zones[node];
    const stress = bearingStress(site, confinement, nodeClass(site, zone)).value;
    const start =
      dot(sub(zone.at, along(plate.centre, plate.tangent, -plate.width / 2)), plate.tangent) - zone.length / 2;
    return rows.map((row, i) => {
      const covered = Math.max(0, Math.min(start + zone.length, (i + 1) * size) - Math.max(start, i * size));
      return [row, (1000 * covered) / (zone.length * size * plate.depth * stress)];
    });
  };
}

/** The weight of each vertical strip acts on the nodes of its middle line, or of the nearest line that has some. */
export function weightActions(frame: Frame, [columns, rows]: Grid, combination: Combination): ActionVariable[] {
  const { site, zones, program, nodes, loading } = frame;
  const weight = factoredWeight(site.problem, combination);
  if (weight === 0) return [];
  const samples = [-0.375, -0.125, 0.125, 0.375];
  const areas = columns.map((column) =>
    sum(rows, (row) => {
      const inside = (u: number, v: number): boolean =>
        insideRegion(site.problem.region, [column.at + u * column.width, row.at + v * row.width]);
      return (
        (column.width * row.width * sum(samples, (u) => samples.filter((v) => inside(u, v)).length)) /
        samples.length ** 2
      );
    }),
  );
  const whole = sum(areas, (area) => area);
  const direction: Vec = [0, -Math.sign(weight)];
  return columns.flatMap(({ at }, i) => {
    const row = program.equation();
    loading.push([row, (-Math.abs(weight) * areas[i]) / whole]);
    const carried = carriedAt(site, at);
    const line = minBy(zones, (zone) => Math.abs(zone.at[0] - carried))!.at[0];
    return zones.flatMap((zone, node) => {
      if (Math.abs(zone.at[0] - line) > SAME) return [];
      const column = program.variable({ cost: 0, entries: [...nodes.pull(node, direction), [row, 1]] });
      return [{ source: SELF_WEIGHT, node, direction, column }];
    });
  });
}

/** Without a mesh no truss holds up the short end of a member beyond its support, so that weight goes straight to it. */
function carriedAt({ problem, reinforcement }: Site, x: number): number {
  const places = problem.supports.map(({ plate }) => plate.centre[0]);
  const within = clamp(x, Math.min(...places), Math.max(...places));
  return !reinforcement.mesh.ratio.every(Boolean) && Math.abs(within - x) < breadthOf(problem.region) / 2 ? within : x;
}
