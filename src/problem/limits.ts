/** Set well above real use. docs/problem-file.md lists them. */
export const LIMITS = {
  fileBytes: 1_000_000,
  /** Words, numbers, signs and runs of space: what the time to parse depends on. */
  tokens: 100_000,
  /** With aliases expanded. */
  values: 100_000,
  aliases: 1000,
  nesting: 32,
  vertices: 2000,
  openings: 100,
  parts: 100,
  supports: 100,
  loads: 500,
  combinations: 500,
  models: 50,
  modelParts: 500,
  bars: 2000,
  nameLength: 200,
  csvBytes: 10_000_000,
  dxfBytes: 20_000_000,
  dxfLines: 1_000_000,
  /** With block inserts expanded. */
  dxfEntities: 20_000,
  /** mm from the origin; national survey grids stay below it. */
  coordinate: 1e11,
} as const;
