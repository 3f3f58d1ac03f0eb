export { runPoint as default } from "../src/node/sweep/run-point.js";
export { selfCheck } from "../src/node/sweep/self-check.js";
