// Whatever the readers are given, they answer with a sound problem or an InputError.
import fc from "fast-check";
import { expect, test } from "vitest";
import { areaOf, clearanceAt, insideRing, signedArea } from "../../src/math/geometry/region.js";
import { along } from "../../src/math/geometry/vector.js";
import { InputError } from "../../src/problem/errors.js";
import { parseProblem, problemFrom } from "../../src/problem/read.js";
import { TEMPLATES } from "../../src/problem/templates.js";
import { CASE_NAMES, caseFile } from "../support/cases.js";
import { beam, circle, corners, drawing, entity, line, polyline } from "./helpers.js";

const RUNS = { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

function soundOrRefused(read) {
  let problem;
  try {
    problem = read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.issues.length).toBeGreaterThan(0);
    expect(error.message).not.toMatch(/Invalid input|\[object |NaN mm/);
    return undefined;
  }
  const { region, loads, supports } = problem;
  // JSON writes NaN and Infinity as null.
  expect(JSON.stringify(problem)).not.toMatch(/[:,[]null/);
  expect(areaOf(region)).toBeGreaterThan(0);
  expect(region.holes.every((hole) => signedArea(hole) < 0)).toBe(true);
  for (const { plate } of [...loads, ...supports])
    expect(clearanceAt(region, along(plate.centre, plate.inward, 0.02))).toBeGreaterThan(0);
  return problem;
}

const edits = (piece) => fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { minLength: 1, maxLength: 3 });
const edited = (items, changes) =>
  changes.reduce((all, [at, count, piece]) => all.toSpliced(at % all.length, count, piece), items);

test("damaged files", () => {
  const texts = [...TEMPLATES.map(({ text }) => text), JSON.stringify(caseFile("duct-beam"))];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("{}[]:,&*!|>-?#'\"\n 019.e")));
  const read = (text, changes) =>
    void soundOrRefused(() => parseProblem(Uint8Array.from(edited([...Buffer.from(text)], changes))));
  fc.assert(fc.property(fc.constantFrom(...texts), edits(byte), read), RUNS);
});

test("any value in any field", () => {
  const slots = (value) =>
    typeof value === "object" ? Object.keys(value).flatMap((key) => [[value, key], ...slots(value[key])]) : [];
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.double(),
    fc.integer({ min: -50, max: 9000 }),
    fc.constantFrom("__proto__", "1,000", "3 ft", 0, undefined),
  );
  const read = (name, at, replacement) => {
    const file = caseFile(name);
    const [owner, key] = slots(file)[at % slots(file).length];
    owner[key] = replacement;
    soundOrRefused(() => problemFrom(file));
  };
  fc.assert(fc.property(fc.constantFrom(...CASE_NAMES), fc.nat(), value, read), RUNS);
});

test("openings that touch, overlap and nearly coincide leave concrete just where none of them is", () => {
  const near = (steps) =>
    fc.tuple(fc.nat(steps), fc.constantFrom(0, 0, 0, 1e-7, 0.05, -0.3, 0.7)).map(([k, off]) => 400 * k + off);
  const polygon = fc.array(fc.tuple(near(11), near(5)), { minLength: 3, maxLength: 4 });
  const probes = Array.from({ length: 60 }, (_, i) => [37 + 73 * i, (911 * i + 53) % 2000]);
  let accepted = 0;
  const read = (polygons) => {
    const problem = soundOrRefused(() => beam({ openings: polygons.map((points) => ({ polygon: points })) }));
    if (!problem) return;
    accepted++;
    const clear = probes.filter((p) =>
      polygons.every((outline) => Math.abs(clearanceAt({ outline, holes: [] }, p)) > 3),
    );
    expect(clear.map((p) => clearanceAt(problem.region, p) > 0)).toEqual(
      clear.map((p) => !polygons.some((ring) => insideRing(ring, p))),
    );
  };
  fc.assert(fc.property(fc.array(polygon, { minLength: 1, maxLength: 3 }), read), RUNS);
  expect(accepted).toBeGreaterThan(RUNS.numRuns / 20);
});

test("damaged drawings", () => {
  const blocks = [entity("BLOCK", 2, "b"), circle(0, 0, 100), entity("ENDBLK")];
  const arch = [line([800, 900], [1200, 900]), entity("ARC", 10, 1000, 20, 900, 40, 200, 50, 0, 51, 180)];
  const entities = [
    polyline(corners(0, 0, 4400, 2000)),
    ...arch,
    entity("INSERT", 2, "b", 10, 3000, 20, 900, 41, 1, 70, 1),
  ];
  const lines = drawing(entities, { blocks }).split("\r\n");
  const piece = fc.oneof(
    fc.constantFrom(...lines, "", "1e11", "-1", "1e-9", "VERTEX", "POLYLINE", "ELLIPSE"),
    fc.double().map(String),
  );
  const read = (changes) => {
    const text = edited(
      lines,
      changes.map(([at, count, value]) => [at, count || 1, value]),
    ).join("\n");
    soundOrRefused(() => beam({ outline: { dxf: "a.dxf" } }, { readFile: () => Buffer.from(text) }));
  };
  fc.assert(fc.property(edits(piece), read), RUNS);
});
