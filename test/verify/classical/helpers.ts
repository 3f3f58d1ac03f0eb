import { expect } from "vitest";
import { codeFor } from "../../../src/rules/codes/index.js";

export const near = (value, expected, tolerance = 0.005) =>
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);

/** The figures of a method that must apply. */
export function applied(found) {
  if (typeof found === "string") throw new Error(found);
  return found;
}

export const run = (method, problem) => method(problem, codeFor(problem));
export const failing = ({ checks }) =>
  checks.filter(({ utilisation }) => utilisation > 1 + 1e-9).map(({ kind }) => kind);
export const rect = (x, y, width, height) => ({ rect: { x, y, width, height } });
export const plates = (places, width) =>
  places.map((x, i) => ({ name: "ABCDE"[i], type: i === 0 ? "pin" : "roller", at: [x, 0], width }));
