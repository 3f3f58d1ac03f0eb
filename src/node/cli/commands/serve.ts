import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Command } from "commander";
import { interruption } from "../interrupt.js";
import { wholeNumber, withExamples } from "../options.js";
import { note, print } from "../terminal.js";

/** The browser keeps work by address, so the port stays the same wherever it can. */
const USUAL_PORTS = Array.from({ length: 10 }, (_, i) => 7878 + i);
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

export function register(program: Command): void {
  const command = program
    .command("serve")
    .description("open the workbench, to draw, generate and edit designs in a browser")
    .argument("[file]", "a problem file, a DXF drawing or a sweep's results.csv to start from")
    .option(
      "--port <number>",
      `the port on 127.0.0.1; 0 takes any that is free (default: ${USUAL_PORTS[0]})`,
      wholeNumber(0, 65535),
    )
    .option("--no-open", "print the address without starting a browser")
    .action(serve);
  withExamples(command, ["serve", "serve beam.yaml --port 8080"]);
}

async function serve(file: string | undefined, { port, open }: { port?: number; open: boolean }): Promise<void> {
  const { serveWorkbench } = await import("../../host/workbench-server.js");
  const { url, close } = await serveWorkbench(file, port === undefined ? USUAL_PORTS : [port]);
  const ended = once(interruption(), "abort");
  print(url);
  note("The workbench is at this address until you press Ctrl-C.");
  if (open && process.stdout.isTTY) openBrowser(url);
  await ended;
  close();
}

function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => note("No browser could be started: open the address in one."))
    .unref();
}
