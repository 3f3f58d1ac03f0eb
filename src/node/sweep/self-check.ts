import { checkModels } from "../../jobs/pipeline/check.js";
import { problemFrom } from "../../problem/read.js";
import { CODE_IDS } from "../../problem/types.js";

const [SPAN, RISE, LOAD] = [4000, 1650, 1000];

const BEAM = {
  code: CODE_IDS[0],
  thickness: 300,
  cover: 40,
  concrete: { fc: 30 },
  steel: { fy: 500 },
  outline: { rect: { x: -200, y: 0, width: SPAN + 400, height: 2000 } },
  supports: [
    { name: "A", at: [0, 0], width: 400, type: "pin" },
    { name: "B", at: [SPAN, 0], width: 400, type: "roller" },
  ],
  loads: [{ name: "P", at: [SPAN / 2, 2000], width: 500, force: [0, -LOAD] }],
  models: [
    {
      name: "triangle",
      nodes: { L: [0, 150], R: [SPAN, 150], C: [SPAN / 2, 150 + RISE] },
      members: { tie: ["L", "R"], left: ["L", "C"], right: ["C", "R"] },
    },
  ],
};

/** Checks a beam whose tie force is known from statics. That takes both solvers, and a fraction of a point's time. */
export async function selfCheck(): Promise<void> {
  const [{ members }] = (await checkModels(problemFrom(BEAM))).result.candidates;
  const found = Math.max(...members.flatMap(({ forces }) => Object.values(forces)));
  const known = (LOAD * SPAN) / (4 * RISE);
  if (!(Math.abs(found / known - 1) < 0.01)) throw new Error(`a tie of ${known} kN came out as ${found} kN`);
}
