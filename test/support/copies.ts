import { seededRandom } from "../../src/math/geometry/scalar.js";

/**
 * The same member as another user might type it: mirrored or not, moved, with its lists in another order, its polygons
 * started elsewhere or wound the other way, and other names. It takes plain numbers, and no drawn models.
 */
export function copyOf(file, { mirrored = false, shift = [0, 0], seed = 1 }) {
  const random = seededRandom(seed);
  const sign = mirrored ? -1 : 1;
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const place = ([x, y]) => [sign * x + shift[0], y + shift[1]];
  const vector = ([x, y]) => [sign * x, y];
  const shape = ({ rect, circle, polygon, ...rest }) => {
    if (circle) {
      const [x, y] = place([circle.x, circle.y]);
      return { ...rest, circle: { ...circle, x, y } };
    }
    const corners =
      polygon ?? [0, 1, 1, 0].map((right, i) => [rect.x + right * rect.width, rect.y + (i < 2 ? 0 : rect.height)]);
    const start = Math.floor(random() * corners.length);
    const ring = [...corners.slice(start), ...corners.slice(0, start)].map(place);
    return { ...rest, polygon: random() < 0.5 ? ring : ring.reverse() };
  };
  const action = ({ name, at, from, to, force, perLength, moment, ...rest }) => ({
    ...rest,
    name: `${Math.floor(1000 * random())} ${name}`,
    ...(at && { at: place(at) }),
    ...(from && (random() < 0.5 ? { from: place(from), to: place(to) } : { from: place(to), to: place(from) })),
    ...(force && { force: vector(force) }),
    ...(perLength && { perLength: vector(perLength) }),
    ...(moment !== undefined && { moment: sign * moment }),
  });
  const { openings, parts, supports, loads, combinations, search } = file;
  return {
    ...file,
    outline: shape(file.outline),
    ...(openings && { openings: shuffled(openings).map(shape) }),
    ...(parts && { parts: parts.map(shape) }),
    ...(supports && { supports: shuffled(supports).map(action) }),
    loads: shuffled(loads).map(action),
    ...(combinations && { combinations: Object.fromEntries(shuffled(Object.entries(combinations))) }),
    ...(search?.avoid && { search: { ...search, avoid: shuffled(search.avoid).map(shape) } }),
  };
}

const materials = { code: "ec2-2004", thickness: 300, cover: 30, concrete: { fc: 30 }, steel: { fy: 500 } };
const box = (x, y, width, height) => ({ rect: { x, y, width, height } });

/** Between them, they have every kind of key that has a place or a direction. */
export const LOPSIDED = {
  wall: {
    ...materials,
    outline: {
      polygon: [
        [0, 0],
        [6000, 0],
        [6000, 2100],
        [4700, 3000],
        [0, 3000],
      ],
    },
    openings: [box(1200, 900, 700, 600), { circle: { x: 3900, y: 1200, diameter: 450 } }],
    parts: [
      { name: "column", ...box(0, 0, 400, 3000), thickness: 450 },
      { name: "flange", ...box(0, 2800, 3000, 200), thickness: 600 },
    ],
    supports: [
      { name: "A", type: "pin", at: [200, 0], width: 400, stiffness: { normal: 2000, shear: 500 } },
      { name: "B", type: "roller", at: [5700, 0], diameter: 280 },
      { name: "C", type: "roller", at: [3000, 500], width: 300, inside: true },
    ],
    loads: [
      { name: "roof", case: "G", from: [0, 3000], to: [4700, 3000], perLength: [0, -40] },
      { name: "roof use", case: "Q", from: [0, 3000], to: [4700, 3000], perLength: [0, -40] },
      { name: "slope", case: "Q", from: [4700, 3000], to: [6000, 2100], perLength: [-5, -20] },
      { name: "beam", case: "G", at: [2500, 2000], width: 250, force: [20, -120], inside: true },
      { name: "cross wall", case: "G", from: [5000, 400], to: [5000, 1800], perLength: [0, -30], inside: true },
      { name: "wind", case: "W", at: [0, 2400], width: 300, force: [60, 0] },
    ],
    selfWeight: { case: "G", unitWeight: 25 },
    combinations: { full: { G: 1.35, Q: 1.5 }, gale: { G: 1, W: 1.5 }, back: { G: 1, W: -1.5 } },
    search: { avoid: [box(2200, 1000, 300, 300), box(4400, 1900, 200, 300)] },
  },
  // Its forces are rounded, and so are brought into balance as it is read.
  knee: {
    ...materials,
    thickness: 400,
    outline: {
      polygon: [
        [0, 0],
        [600, 0],
        [600, 700],
        [1400, 700],
        [1400, 1400],
        [0, 1400],
      ],
    },
    loads: [
      { name: "beam", from: [1400, 700], to: [1400, 1400], force: [-40, -120], moment: -60 },
      { name: "column", from: [0, 0], to: [600, 0], force: [40, 120.1], moment: 150.2 },
    ],
  },
  half: {
    ...materials,
    outline: box(0, 0, 2400, 1500),
    supports: [
      { name: "end", type: "fixed", from: [0, 0], to: [500, 0], releases: ["moment"] },
      { name: "middle", type: "symmetry", from: [2400, 0], to: [2400, 1500] },
    ],
    loads: [{ name: "P", at: [1700, 1500], width: 300, force: [0, -400] }],
  },
  // Only its factors tell left from right.
  twins: {
    ...materials,
    outline: box(0, 0, 4000, 1800),
    supports: [200, 3800].map((x) => ({ name: `at ${x}`, type: "pin", at: [x, 0], width: 300 })),
    loads: [1300, 2700].map((x, i) => ({ name: `P${i}`, case: "GQ"[i], at: [x, 1800], width: 300, force: [0, -300] })),
    combinations: { strength: { G: 1.35, Q: 1.5 } },
  },
};
