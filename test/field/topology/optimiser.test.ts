import { expect, test } from "vitest";
import { densityFilter } from "../../../src/field/topology/filter.js";
import { minimiseCompliance } from "../../../src/field/topology/optimiser.js";
import { rasterOver } from "../../../src/field/topology/raster.js";

test("the half MBB beam has the compliances of the DTU code", () => {
  const raster = rasterOver(
    {
      outline: [
        [0, 0],
        [60, 0],
        [60, 20],
        [0, 20],
      ],
      holes: [],
    },
    1200,
  );
  const { points } = raster;
  const isVertical = (dof, x, y) => dof % 2 === 1 && points[dof - 1] === x && points[dof] === y;
  const fixed = Uint8Array.from(points, (value, dof) => (dof % 2 === 0 && value === 0) || isVertical(dof, 60, 0));
  const loads = points.map((_, dof) => (isVertical(dof, 0, 20) ? -1 : 0));
  // The benchmark filters the sensitivities, over the same cone.
  const mean = densityFilter(raster, 2.4).densityOf;
  const filter = {
    densityOf: (design) => design,
    slopesOf: (slopes, design) =>
      mean(slopes.map((s, i) => s * design[i])).map((s, i) => s / Math.max(1e-3, design[i])),
  };
  const { compliances } = minimiseCompliance(
    { raster, poisson: 0.3, fixed, displace: (solver) => [solver.solve(loads)] },
    {
      volumeFraction: 0.5,
      filter,
      penalties: Array(2000).fill(3),
      voidStiffness: 1e-9,
      move: 0.2,
      powers: [0.5, 0.5],
      tolerance: 0.01,
    },
  );
  expect(compliances[0]).toBeCloseTo(1007.022, 3);
  expect(compliances.at(-1)).toBeCloseTo(216.81, 1);
});
