import { expect, test } from "vitest";
import { addShares } from "../../src/search/space/anchors.js";
import { lumpingOf } from "../../src/search/space/lumping.js";
import { caseProblem } from "../support/cases.js";
import { wall } from "../support/layouts.js";

/** The shares of a problem's last load (or its weight), with every anchor 150 mm deep. */
function sharesIn(problem) {
  const { anchors, loads } = lumpingOf(problem, 60, false);
  const points = Float64Array.from(
    anchors.flatMap(({ base, slide }) => [base[0] + 150 * slide[0], base[1] + 150 * slide[1]]),
  );
  const forces = new Float64Array(points.length);
  addShares(loads.at(-1), 0, points, forces);
  return anchors.map((_, i) => ({ x: points[2 * i], y: points[2 * i + 1], fx: forces[2 * i], fy: forces[2 * i + 1] }));
}

const sharesOf = (changes) => sharesIn(caseProblem("plain-beam", changes));
const total = (shares, value) => shares.reduce((sum, share) => sum + value(share), 0);
const momentAbout = (shares, [cx, cy]) => total(shares, ({ x, y, fx, fy }) => (x - cx) * fy - (y - cy) * fx);

test("the lumps of a line load nowhere give less than its span moment, and give qL²/8 at mid-span", () => {
  const shares = sharesOf({ loads: [{ name: "q", from: [200, 2000], to: [4200, 2000], perLength: [0, -100] }] });
  const momentAt = (s) =>
    total(shares, ({ x, fy }) => (-fy * Math.min(x - 200, s) * (4000 - Math.max(x - 200, s))) / 4000);
  for (let s = 0; s <= 4000; s += 100) expect(momentAt(s)).toBeGreaterThanOrEqual((0.1 * s * (4000 - s)) / 2 - 1e-6);
  expect(momentAt(2000)).toBeCloseTo((0.1 * 4000 ** 2) / 8);
});

test.each([
  ["along its plate", { at: [2200, 2000], width: 400, force: [50, 0] }, [50, 0]],
  ["slanting on a line", { from: [1200, 2000], to: [3200, 2000], perLength: [25, -100] }, [50, -200]],
])("a load %s keeps its resultant and its line of action", (_, load, [fx, fy]) => {
  const shares = sharesOf({ loads: [{ name: "H", ...load }] });
  expect(total(shares, (share) => share.fx)).toBeCloseTo(fx);
  expect(total(shares, (share) => share.fy)).toBeCloseTo(fy);
  expect(momentAbout(shares, [2200, 2000])).toBeCloseTo(0);
});

test("self-weight keeps its size and its centroid", () => {
  const shares = sharesOf({
    selfWeight: { unitWeight: 25 },
    openings: [{ rect: { x: 500, y: 500, width: 1000, height: 1000 } }],
  });
  expect(total(shares, ({ fy }) => fy)).toBeCloseTo(-25 * 0.3 * (8.8 - 1));
  expect(momentAbout(shares, [(8.8 * 2200 - 1000) / 7.8, 0])).toBeCloseTo(0);
});

test.each([3, 6, 10])(
  "the weight of %s storeys keeps its size and centroid, and stays off the top lintel",
  (storeys) => {
    const shares = sharesIn(wall(storeys, { selfWeight: { unitWeight: 25, case: "G" } }));
    const perArea = 25 * 0.25;
    expect(total(shares, ({ fy }) => fy)).toBeCloseTo(-perArea * storeys * (7.2 * 3 - 1.2 * 2.2));
    expect(momentAbout(shares, [3600, 0])).toBeCloseTo(0);
    const onLintel = shares.filter(({ x, y }) => x > 3000 && x < 4200 && y > 3000 * storeys - 800);
    expect(onLintel.length).toBeGreaterThan(0);
    expect(total(onLintel, ({ fy }) => Math.abs(fy))).toBeLessThanOrEqual(perArea * 1.2 * 0.8);
  },
);

test("a short overhang is lumped over its support, and the span keeps its moment", () => {
  const supports = [
    { name: "A", type: "pin", at: [600, 0], width: 400 },
    { name: "B", type: "roller", at: [3800, 0], width: 400 },
  ];
  const lumps = sharesOf({
    supports,
    loads: [{ name: "q", from: [0, 2000], to: [4400, 2000], perLength: [0, -100] }],
  }).filter(({ fy }) => fy < 0);
  expect(lumps.find(({ x }) => x === 600).fy).toBeCloseTo(-120);
  const moment =
    220 * 1600 +
    total(
      lumps.filter(({ x }) => x < 2200),
      ({ x, fy }) => fy * (2200 - x),
    );
  expect(moment).toBeGreaterThanOrEqual((0.1 * 3200 ** 2) / 8 - (0.1 * 600 ** 2) / 2 - 1e-6);
});

test("a force along a bearing acts on the bearing's node and one more, with no moment about the plate", () => {
  const shares = sharesOf({ loads: [{ name: "H", at: [200, 0], width: 400, force: [-80, 0] }] }).filter(
    ({ fx }) => fx !== 0,
  );
  expect(shares.map(({ x }) => x)).toEqual([200, 50]);
  expect(momentAbout(shares, [200, 0])).toBeCloseTo(0);
});
