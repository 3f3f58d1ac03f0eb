import { setFlagsFromString } from "node:v8";

/** A run lasts seconds, and V8 would spend a third of them optimising. With less inlining it finishes sooner. */
export function tuneCompiler(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-loop-peeling");
  // Code that is only warm is left unoptimised, which frees the second core for a second thread.
  setFlagsFromString("--interrupt-budget=500000");
}
