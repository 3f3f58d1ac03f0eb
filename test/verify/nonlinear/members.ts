import { member, pin, pointLoad, rect, roller } from "../../support/members.js";

export const materials = { code: "ec2-2004", concrete: { fc: 30 }, steel: { fy: 500 } };
export const edgeLoad = (name, from, to, perLength) => ({ name, from, to, perLength });
export const mesh = (horizontal, vertical) => ({ ratio: [horizontal, vertical], fy: [500, 500] });

/** 400 × 1200 × 100 on a fixed base, with a uniform stress on its top, MPa, tension positive. */
export const prism = (stress, more = {}) =>
  member(
    rect(0, 0, 400, 1200),
    [{ name: "base", type: "fixed", from: [0, 0], to: [400, 0] }],
    [edgeLoad("top", [0, 1200], [400, 1200], [0, 100 * stress])],
    { ...materials, mesh: mesh(0, 0), ...more },
  );

export const tie = (area, more = {}) => ({
  path: [
    [20, 60],
    [2980, 60],
  ],
  area,
  ends: ["plate", "plate"],
  ...more,
});

/** 100 thick, with an effective depth of 740, and two loads of 100 kN, each 900 from its support. */
export const beam = (more = {}) =>
  member(
    rect(0, 0, 3000, 800),
    [pin("A", [200, 0]), roller("B", [2800, 0])],
    [1100, 1900].map((x) => pointLoad([x, 800], [0, -100])),
    { ...materials, reinforcement: [tie(200)], ...more },
  );

/** The load factor at which `beam` reaches its plastic moment, with a rectangular stress block. */
export const flexuralFactor = (tension, stress) => (tension * (740 - tension / (2 * stress * 100))) / (100e3 * 900);
