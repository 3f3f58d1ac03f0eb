import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/math/geometry/scalar.js";
import { alongside, around, Labels } from "../../viz/drawing/labels.js";
import { fragment } from "../../viz/drawing/markup.js";
import { labelBoxes, overlapping, textsOf } from "./read-svg.js";

const placed = (labels) => fragment(labels.place()).source;

describe("labels", () => {
  it.each([1, 2, 3, 4, 5])("never overlap or leave the picture, however crowded (seed %i)", (seed) => {
    const random = seededRandom(seed);
    const point = () => [400 * random(), 300 * random()];
    const labels = new Labels({ width: 400, height: 300 });
    for (let i = 0; i < 80; i++) {
      const line = [point(), point()];
      const spots = (size) => (i % 2 ? alongside(line, 3, size) : around(line[0], 5, size));
      labels.add({ text: `M${i}: +120 kN`, order: 0, spots });
    }
    const boxes = labelBoxes(placed(labels));
    expect(boxes.length).toBeGreaterThan(35);
    expect(overlapping(boxes)).toEqual([]);
    expect(boxes.flat().filter(([x, y]) => x < -2 || y < -2 || x > 403 || y > 303)).toEqual([]);
  });

  it("go to the side of a member that is free of lines", () => {
    const labels = new Labels({ width: 200, height: 100 });
    labels.avoid([
      [0, 40],
      [200, 40],
    ]);
    labels.add({
      text: "T1",
      order: 0,
      spots: (size) =>
        alongside(
          [
            [0, 50],
            [200, 50],
          ],
          3,
          size,
        ),
    });
    expect(Math.min(...labelBoxes(placed(labels))[0].map(([, y]) => y))).toBeGreaterThan(50);
  });

  it("are placed in order, and fall back on their brief form", () => {
    const labels = new Labels({ width: 120, height: 20 });
    labels.add({ text: "S1: −1234 kN", brief: "S1", order: 2, spots: () => [{ at: [85, 10] }] });
    labels.add({ text: "T1: +120 kN", order: 1, spots: () => [{ at: [36, 10] }] });
    expect(textsOf(placed(labels))).toEqual(["T1: +120 kN", "S1"]);
  });
});
