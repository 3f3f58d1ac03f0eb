import { expect, test } from "vitest";
import { analyseElastic } from "../../../src/field/elasticity/analyse.js";
import { meshProblem } from "../../../src/field/mesh/mesher.js";
import { ringsOf } from "../../../src/math/geometry/region.js";
import { seededRandom, sum } from "../../../src/math/geometry/scalar.js";
import { distance, lerp } from "../../../src/math/geometry/vector.js";
import { InputError } from "../../../src/problem/errors.js";
import { member, rect } from "../../support/members.js";
import { checkMesh } from "./invariants.js";

const RUNS = Number(process.env.STRUTWORK_FUZZ_RUNS ?? 120);

/** A spiky outline with openings that overlap, touch or nearly touch it and each other, perhaps far from the origin. */
function randomMember(random) {
  const pick = (options) => options[Math.floor(random() * options.length)];
  const [offset, grid] = [pick([0, 0, 3e6]), pick([1e-6, 1, 250])];
  const place = (value) => offset + Math.round(value / grid) * grid + pick([0, 0, 0, 0.01, 0.7]);
  const star = (x, y, radius, sides) =>
    Array.from({ length: sides }, (_, i) => {
      const [turn, reach] = [(2 * Math.PI * (i + 0.9 * random())) / sides, radius * (0.4 + 0.6 * random())];
      return [place(x + reach * Math.cos(turn)), place(y + reach * Math.sin(turn))];
    });
  const polygon = star(0, 0, 4000, pick([4, 5, 8, 14, 30]));
  const openings = Array.from({ length: pick([0, 1, 2, 5]) }, () => {
    const [x, y] = [2000 * random() - 1000, 2000 * random() - 1000];
    const circle = { x: place(x), y: place(y), diameter: pick([20, 250, 500]) };
    return pick([{ circle }, rect(place(x), place(y), pick([3, 250, 750]), 500), { polygon: star(x, y, 600, 5) }]);
  });
  const longest = polygon.map((p, i) => [p, polygon.at(i - 1)]).sort((a, b) => distance(...b) - distance(...a));
  const support = { name: "cut", type: "fixed", from: longest[0][0], to: lerp(...longest[0], pick([0.5, 0.9999, 1])) };
  const load = { name: "P", at: lerp(...longest[1], 0.5), width: 150, force: [30, -100] };
  return member({ polygon }, [support], [load], { openings });
}

test("random members give a sound mesh and balanced reactions, or a clear error", { timeout: 600_000 }, () => {
  let meshed = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    let problem;
    try {
      problem = randomMember(seededRandom(seed));
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    try {
      const triangles = checkMesh(problem, meshProblem(problem, { elements: 300 }));
      expect(triangles.length).toBeLessThan(460 + 6 * (4 + ringsOf(problem.region).flat().length));
      const { reactions } = analyseElastic({ ...problem, analysis: { refinement: 0.2 } }).states[0];
      expect(sum(reactions, ({ force }) => force[1])).toBeCloseTo(100, 1);
      meshed++;
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed}`, { cause: error });
      expect(error.message).toMatch(/touch or cross|hangs on a point/);
    }
  }
  expect(meshed).toBeGreaterThan(RUNS / 2);
});
