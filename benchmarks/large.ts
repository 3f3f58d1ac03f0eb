// How the time of `generate` grows with the storeys of a wall, and with the combinations of a bridge cap.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "d3";
import type { Result } from "../src/jobs/rank/types.js";
import { runCommand } from "./measure.js";

const STOREYS = [2, 5, 10, 20];
const COMBINATIONS = [2, 20, 60, 200];

/** A coupled wall with a door in each storey. The wind keeps the moment at its foot that of ten storeys, or less. */
export function coupledWall(storeys: number): object {
  const [width, storey] = [8400, 3100];
  const height = storeys * storey;
  const wind = Math.round(70 * Math.min(1, (10 / storeys) ** 2));
  return {
    name: `Wall of ${storeys} storeys`,
    code: "ec2-2004",
    thickness: 350,
    cover: 35,
    concrete: { fc: 40 },
    steel: { fy: 500 },
    outline: { rect: { x: 0, y: 0, width, height } },
    openings: range(storeys).map((i) => ({ rect: { x: 3400, y: 250 + i * storey, width: 1100, height: 2050 } })),
    supports: [{ name: "base", type: "fixed", from: [0, 0], to: [width, 0] }],
    loads: [
      { name: "roof", case: "G", from: [0, height], to: [width, height], perLength: [0, -150] },
      ...range(1, storeys + 1).flatMap((i) => [
        { name: `west${i}`, case: "W", at: [0, i * storey - 200], width: 300, force: [wind, 0] },
        { name: `east${i}`, case: "E", at: [width, i * storey - 200], width: 300, force: [-wind, 0] },
      ]),
    ],
    selfWeight: { case: "G", unitWeight: 25 },
    combinations: { west: { G: 1, W: 1.5 }, east: { G: 1, E: 1.5 } },
  };
}

/** A cap on three columns under six girders, with a live load at so many places along it. */
export function bridgeCap(combinations: number): object {
  const girders = range(6).map((i) => 700 + 2200 * i);
  const shareOf = (girder: number, place: number): number => Math.max(0, 1 - Math.abs(girder - place) / 2.5);
  const factorsAt = (place: number): object =>
    Object.fromEntries([
      ["DC", 1.25],
      ...girders.map((_, i) => [`L${i}`, Number((1.75 * shareOf(i, place)).toFixed(4))]),
    ]);
  return {
    name: `Cap in ${combinations} combinations`,
    code: "aashto-lrfd",
    thickness: 1000,
    cover: 50,
    concrete: { fc: 30 },
    steel: { fy: 420 },
    outline: { rect: { x: 0, y: 0, width: 12400, height: 1400 } },
    supports: [1900, 6200, 10500].map((x, i) => ({
      name: "ABC"[i],
      type: i ? "roller" : "pin",
      at: [x, 0],
      width: 900,
    })),
    loads: girders.flatMap((x, i) => [
      { name: `dead${i}`, case: "DC", at: [x, 1400], width: 500, force: [0, -500] },
      { name: `live${i}`, case: `L${i}`, at: [x, 1400], width: 500, force: [0, -350] },
    ]),
    selfWeight: { case: "DC", unitWeight: 24 },
    combinations: Object.fromEntries(
      range(combinations).map((k) => [`c${k + 1}`, factorsAt((5 * k) / (combinations - 1))]),
    ),
  };
}

export function large({ scratch }: { readonly scratch: string }): object {
  const series = (kind: string, counts: readonly number[], problemOf: (count: number) => object): object => {
    const runs = counts.map((count) => {
      const file = join(scratch, `${kind}-${count}.json`);
      writeFileSync(file, JSON.stringify(problemOf(count)));
      const run = runCommand("generate", file, "--out", `${file}.out`);
      const { candidates }: Result = JSON.parse(readFileSync(join(`${file}.out`, "result.json"), "utf8"));
      const first = candidates.at(0);
      return {
        count,
        ...run,
        steelKg: first?.steel.total,
        members: first?.members.length,
        inclinedTies: first?.inclinedTies,
      };
    });
    const [first, last] = [runs[0], runs.at(-1)!];
    return { runs, exponent: Math.log(last.seconds / first.seconds) / Math.log(last.count / first.count) };
  };
  return { storeys: series("wall", STOREYS, coupledWall), combinations: series("cap", COMBINATIONS, bridgeCap) };
}
