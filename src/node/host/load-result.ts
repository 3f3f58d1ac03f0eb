import * as z from "zod";
import type { Result } from "../../jobs/rank/types.js";
import { inFile, refuse } from "../../problem/errors.js";
import { readInput } from "./load-problem.js";

const MOST_BYTES = 500e6;

const figures = (...keys: string[]): z.ZodRawShape => Object.fromEntries(keys.map((key) => [key, z.number()]));

/** What a comparison reads. */
const STORED = z.object({
  designLoad: z.number(),
  candidates: z.array(
    z.object({
      ...figures("capacity", "capacityPerKg", "loadPath", "strainEnergy"),
      id: z.string(),
      valid: z.boolean(),
      tieLayout: z.string(),
      members: z.array(z.unknown()),
      steel: z.object(figures("total", "tie", "tieWork")),
      fit: z.object(figures("score")),
      governing: z.object({ kind: z.string(), element: z.string() }),
    }),
  ),
});

function parsed(bytes: Uint8Array): { format?: unknown } | undefined {
  // PowerShell saves redirected output as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function loadResult(path: string): Result {
  return inFile(path, () => {
    const data = parsed(readInput(path, MOST_BYTES));
    if (typeof data?.format === "number" && data.format !== 1)
      refuse(`this result is in format ${data.format}, and this Strutwork reads format 1`, "Update Strutwork.");
    if (data?.format !== 1 || !STORED.safeParse(data).success)
      refuse("this is not a whole result", "Give a result.json that generate, check or sweep wrote.");
    return data as Result;
  });
}
