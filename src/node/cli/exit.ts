const EXIT = {
  done: 0,
  nothingValid: 1,
  badInput: 2,
  /** A fault of the program, never of its input. */
  internalFault: 3,
  interrupted: 130,
} as const;

/** The process ends by itself and not by `process.exit`, which would cut off output that a pipe has yet to take. */
export function endWith(outcome: keyof typeof EXIT): void {
  process.exitCode = EXIT[outcome];
}
