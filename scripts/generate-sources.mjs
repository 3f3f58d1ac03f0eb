// Writes every *.generated.ts.
import "./build-wasm.mjs";
import "./embed-examples.mjs";
import "./list-codes.mjs";
