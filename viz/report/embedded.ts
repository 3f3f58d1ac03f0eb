// The outcome as text inside the report, for its script to draw from.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import { combinationsShown } from "../../src/jobs/rank/governing.js";

export const DATA_ID = "outcome";
const CHUNK = 0x2000;
/** The line of a field that is left out. */
const NONE = "-";

function base64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[]);
  return btoa(text);
}

const bytesOf = (text: string): Uint8Array =>
  Uint8Array.from(atob(text === NONE ? "" : text), (character) => character.charCodeAt(0));
const packed = (array: Float32Array | Float64Array | Int32Array): string => base64(new Uint8Array(array.buffer));
const compressed = (value: unknown): string => base64(deflateSync(strToU8(JSON.stringify(value)), { level: 1 }));

/** The result is kept exactly; fields, which are only drawn, in single precision and without displacements. */
export function pack({ problem, result, field, densities }: Outcome): string {
  const { points, elements, cornerCount } = field.mesh;
  const states = field.states.map(({ combination, reactions }) => ({ combination, reactions }));
  // The viewer opens with the first, and the report itself draws the one that cracks first.
  const kept = [
    states[0].combination,
    result.cracking?.combination,
    ...combinationsShown(problem, result.candidates[0]),
  ];
  const grids = densities.map((grid) => ({ ...grid, density: undefined }));
  return [
    compressed({ problem, result, cornerCount, states, grids }),
    packed(points.slice()),
    packed(elements.slice()),
    ...field.states.map(({ combination, stresses }) =>
      kept.includes(combination) ? packed(new Float32Array(stresses)) : NONE,
    ),
    ...densities.map(({ density }) =>
      base64(deflateSync(new Uint8Array(density.map((d) => 255 * d + 0.5)), { level: 1 })),
    ),
  ].join("\n");
}

export function unpack(text: string): Outcome {
  const [head, points, elements, ...fields] = text.trim().split(/\r?\n/).map(bytesOf);
  const { problem, result, cornerCount, states, grids } = JSON.parse(strFromU8(inflateSync(head)));
  return {
    problem,
    result,
    field: {
      mesh: { points: new Float64Array(points.buffer), elements: new Int32Array(elements.buffer), cornerCount },
      states: states.map((state: object, i: number) => ({
        ...state,
        stresses: new Float64Array(new Float32Array(fields[i].buffer)),
        displacements: new Float64Array(),
      })),
      warnings: [],
    },
    densities: grids.map((grid: object, i: number) => ({
      ...grid,
      density: Float64Array.from(inflateSync(fields[states.length + i]), (byte) => byte / 255),
    })),
  };
}
