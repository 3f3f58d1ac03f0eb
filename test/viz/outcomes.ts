import { checkModels } from "../../src/jobs/pipeline/check.js";
import { problemFrom } from "../../src/problem/read.js";

/** A load at midspan over a lever arm of 800 and a shear span of 1000: the tie takes 1.25 × half the load. */
export const arch = (changes = {}) => ({
  name: "Arch",
  code: "aci318-19",
  thickness: 300,
  cover: 30,
  concrete: { fc: 35 },
  steel: { fy: 420 },
  outline: { rect: { x: 0, y: 0, width: 2600, height: 1000 } },
  supports: [
    { name: "A", type: "pin", at: [300, 0], width: 250 },
    { name: "B", type: "roller", at: [2300, 0], width: 250 },
  ],
  loads: [{ name: "P", case: "G", at: [1300, 1000], width: 300, force: [0, -400] }],
  models: [archModel("high", 900), archModel("low", 740)],
  // The drawings are tested on the high arch, which has the least tie.
  detailing: { cage: false },
  ...changes,
});

export function archModel(name, crown, tie = "tie") {
  return {
    name,
    nodes: { a: [300, 100], b: [2300, 100], c: [1300, crown] },
    members: { left: ["a", "c"], right: ["c", "b"], [tie]: ["a", "b"] },
  };
}

export const archOutcome = (changes = {}) => checkModels(problemFrom(arch(changes)));

export const AWKWARD = '</script><img src=x onerror=alert(1)>"&';

/** Has `AWKWARD` wherever a user can give a name, and a second combination at half the load. */
export function awkwardOutcome() {
  const { supports, loads } = arch();
  return archOutcome({
    name: AWKWARD,
    supports: [{ ...supports[0], name: `A${AWKWARD}` }, supports[1]],
    loads: [{ ...loads[0], name: `P${AWKWARD}`, case: AWKWARD }],
    combinations: { [AWKWARD]: { [AWKWARD]: 1 }, half: { [AWKWARD]: 0.5 } },
    models: [archModel(AWKWARD, 900, AWKWARD), archModel("low", 740)],
  });
}
