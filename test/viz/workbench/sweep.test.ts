import { describe, expect, it } from "vitest";
import { csvTable } from "../../../src/node/sweep/table.js";
import { readSweep } from "../../../viz/workbench/sweep/results.js";

const table = csvTable({
  parameters: [{ path: "openings.0.rect.x" }, { path: "concrete" }],
  record: [],
  points: [
    ["-12 in", "C30/37"],
    ["18 in", "C35/45"],
  ],
});
const csv =
  table.heading +
  table.row(0, { status: "valid", steel_kg: 120.5 }) +
  table.row(1, { status: "invalid", message: 'a, "b"' });

describe("reading a sweep's table", () => {
  it("gives back what the sweep wrote, with a shared unit in the heading", () => {
    const { parameters, rows } = readSweep(csv);
    expect(parameters).toEqual(["openings.0.rect.x (in)", "concrete"]);
    expect(rows.map((row) => [...parameters, "steel_kg", "message"].map((column) => row.get(column)))).toEqual([
      [-12, "C30/37", 120.5, ""],
      [18, "C35/45", "", 'a, "b"'],
    ]);
  });

  it("leaves out a line that is still being written", () => {
    expect(readSweep(`${csv}24 in,C30/37,val`).rows).toHaveLength(2);
  });

  it("refuses any other table", () => {
    expect(() => readSweep("mark,size\nT1,16\n")).toThrow(/not a sweep's table/);
    expect(() => readSweep(table.heading)).toThrow(/no finished point/);
  });
});
