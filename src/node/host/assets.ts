// The build puts all of its chunks, workers and scripts side by side, so they are found from this module's address.
import { readFileSync } from "node:fs";

const FROM_SOURCE = import.meta.url.endsWith(".ts");

/** The address of a file or folder that the build makes, such as "report-client.js" or "workbench/". */
export const builtAsset = (name: string): URL => new URL(FROM_SOURCE ? `../../../dist/${name}` : name, import.meta.url);

export const reportScript = (): string => readFileSync(builtAsset("report-client.js"), "utf8");

/** The options that start workers/NAME.ts. */
export function workerEntry(name: "task" | "sweep-point" | "sweep-process"): { filename: string; execArgv: string[] } {
  return FROM_SOURCE
    ? { filename: new URL(`../../../workers/${name}.ts`, import.meta.url).href, execArgv: ["--import", "tsx"] }
    : { filename: builtAsset(`worker-${name}.js`).href, execArgv: [] };
}

/** Neither the input's fault nor a fault to report. Its message is ready to print. */
export class InstallationError extends Error {
  constructor(evidence: string) {
    super(`This installation of Strutwork is broken, and has stopped: ${evidence}.\n  Install it again.`);
  }
}
