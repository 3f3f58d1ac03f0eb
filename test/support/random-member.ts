import { seededRandom } from "../../src/math/geometry/scalar.js";
import { CODE_IDS } from "../../src/problem/types.js";

/** A problem file for a wall or beam with random size, openings, supports, loads and code. */
export function randomMember(seed) {
  const random = seededRandom(seed);
  const between = (low, high) => Math.round(low + (high - low) * random());
  const height = between(1200, 4000);
  const width = between(1.3 * height, 3.2 * height);
  const thickness = between(4, 8) * 50;
  const fc = between(25, 45);
  const plate = between(300, 450);
  const overhang = random() < 0.3 ? between(0.15 * width, 0.25 * width) : 0;
  const places = [
    plate / 2 + 50,
    ...(width > 2.5 * height && !overhang && random() < 0.6 ? [between(0.4 * width, 0.6 * width)] : []),
    width - plate / 2 - 50 - overhang,
  ];
  // About a third of what one plate can bear.
  const load = (0.15 * fc * thickness * plate) / 1000;
  const slots = between(0, 2);
  const openings = Array.from({ length: slots }, (_, i) => {
    const size = between(0.18 * height, 0.3 * height);
    const [x, y] = [((i + 0.35 + 0.3 * random()) * width) / slots, between(0.42 * height, 0.58 * height)];
    return random() < 0.4
      ? { circle: { x, y, diameter: size } }
      : { rect: { x: x - 0.6 * size, y: y - size / 2, width: 1.2 * size, height: size } };
  });
  const loads = [
    { name: "P", case: "G", at: [between(0.25 * width, 0.6 * width), height], width: plate, force: [0, -load] },
  ];
  if (overhang)
    loads.push({ name: "tip", case: "Q", at: [width - plate, height], width: plate, force: [0, -0.25 * load] });
  else if (random() < 0.5)
    loads.push({
      name: "floor",
      case: "Q",
      from: [0, height],
      to: [width, height],
      perLength: [0, (-500 * load) / width],
    });
  else loads.push({ name: "wind", case: "Q", at: [0, 0.8 * height], width: 300, force: [0.1 * load, 0] });
  return {
    code: CODE_IDS[between(0, CODE_IDS.length - 1)],
    thickness,
    cover: 30,
    concrete: { fc },
    steel: { fy: 420 },
    outline: { rect: { x: 0, y: 0, width, height } },
    openings,
    supports: places.map((x, i) => ({ name: `S${i}`, type: i === 0 ? "pin" : "roller", at: [x, 0], width: plate })),
    loads,
    ...(random() < 0.4 && { selfWeight: { case: "G", unitWeight: 25 } }),
    combinations: { full: { G: 1, Q: 1 }, ...(random() < 0.3 && { dead: { G: 1.1 } }) },
  };
}
