import { problemFrom } from "../../../src/problem/read.js";

/** The table of Nguyễn Công Luyến and others (2024). Bars are [count, diameter]; moduli are in GPa. */
// prettier-ignore
export const TESTED = [
  // name, b, h, bottom, top, a, a′, fcm, Ecm, fy, Es, a1, L, P model, P test, P plastic, δ model
  ["RC", 150, 250, [2, 20], null, 25, 25, 45.2, 34.5, 410, 200, 750, 2100, 133.1, 132.7, 144.3, 15.69],
  ["NCB", 200, 350, [3, 14], [2, 12], 25, 25, 37.1, 32.6, 486, 206, 1200, 2800, 122.5, 156.8, 115.0, 43.82],
  ["F-0", 200, 300, [2, 20], [2, 10], 25, 25, 45.03, 34.5, 450, 222, 750, 2100, 198.5, 199.1, 196.5, 23.81],
  ["RC-0", 130, 250, [2, 12], [2, 10], 20, 20, 38.75, 33, 452, 200, 500, 1500, 95.8, 92.8, 86.8, 22.66],
  ["2φ16-B-PC", 200, 300, [2, 16], [2, 10], 25, 25, 54.8, 36.6, 534, 200, 1200, 3600, 99.9, 90.0, 93.2, 111.88],
  ["C0", 150, 300, [2, 14], [2, 10], 20, 20, 37, 32.5, 472, 200, 700, 2000, 117.2, 117.7, 109.9, 28.68],
  ["B2", 200, 400, [4, 20], [2, 14], 24, 32, 23.8, 28.5, 459, 207, 950, 2850, 372.4, 386.0, 408.8, 12.08],
  ["CB", 150, 250, [2, 12], [2, 10], 25, 25, 53, 39, 529, 200, 900, 2800, 61.4, 56.0, 54.2, 90.26],
].map(([name, b, h, bottom, top, a, aTop, fcm, Ecm, fy, Es, a1, L, model, test, plastic, deflection]) => ({
  name, b, h, bottom, top, a, aTop, fcm, Ecm, fy, Es, a1, L, model, test, plastic, deflection,
}));

export function testedBeam({ b, h, bottom, top, a, aTop, fcm, Ecm, fy, Es, a1, L }, changes = {}) {
  const bars = ([count, diameter], y) => ({
    path: [
      [-70, y],
      [L + 70, y],
    ],
    count,
    diameter,
  });
  return problemFrom({
    code: "ec2-2004",
    thickness: b,
    cover: 20,
    concrete: { fc: fcm, modulus: 1000 * Ecm },
    steel: { fy, modulus: 1000 * Es },
    outline: { rect: { x: -100, y: 0, width: L + 200, height: h } },
    supports: [
      { name: "A", type: "pin", at: [0, 0], width: 100 },
      { name: "B", type: "roller", at: [L, 0], width: 100 },
    ],
    loads: [a1, L - a1].map((x, i) => ({ name: `P${i}`, at: [x, h], width: 100, force: [0, -50] })),
    reinforcement: [bars(bottom, a + bottom[1] / 2), ...(top ? [bars(top, h - aTop - top[1] / 2)] : [])],
    ...changes,
  });
}
