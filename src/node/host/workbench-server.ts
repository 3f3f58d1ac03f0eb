// Serves the built workbench and one named file, to this machine alone.
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";
import { InputError } from "../../problem/errors.js";
import { LIMITS } from "../../problem/limits.js";
import { builtAsset } from "./assets.js";
import { readInput } from "./load-problem.js";

interface Answer {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

const LOOPBACK = "127.0.0.1";
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};
const HEADERS = {
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
  "Cross-Origin-Resource-Policy": "same-origin",
};
/** The page learns from this tag that there is a file to open. */
const FILE_TAG = '<meta name="served-file" content="" />';

const plain = (status: number, text: string): Answer => ({ status, type: TYPES[".txt"], body: `${text}\n` });
const readServed = (file: string): Uint8Array => readInput(file, LIMITS.dxfBytes);

/** Every address that is served. No part of a request ever becomes a path on the disk. */
function routesFor(file: string | undefined): Map<string, () => Answer> {
  const folder = builtAsset("workbench/");
  const routes = new Map<string, () => Answer>();
  for (const name of readdirSync(folder)) {
    const bytes = readFileSync(new URL(name, folder));
    const named = FILE_TAG.replace('""', `"${encodeURIComponent(basename(file ?? ""))}"`);
    const body = name === "index.html" ? bytes.toString().replace(FILE_TAG, named) : bytes;
    const answer = (): Answer => ({ status: 200, type: TYPES[extname(name)] ?? TYPES[".txt"], body });
    routes.set(`/${name}`, answer);
    if (name === "index.html") routes.set("/", answer);
  }
  if (file !== undefined)
    routes.set("/file", () => ({ status: 200, type: "application/octet-stream", body: readServed(file) }));
  return routes;
}

function answerTo({ method, url = "", headers }: IncomingMessage, routes: Map<string, () => Answer>): Answer {
  // Another site can point a name of its own at this machine, and would then be allowed to read the file.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? ""))
    return plain(403, `Open this page at ${LOOPBACK}.`);
  if (method !== "GET" && method !== "HEAD") return plain(405, "This server only gives files out.");
  try {
    return routes.get(url.split("?")[0])?.() ?? plain(404, "There is no such page.");
  } catch (error) {
    return plain(404, error instanceof InputError ? error.issues[0].message : "the file cannot be read");
  }
}

function listen(server: Server, port: number): Promise<string | undefined> {
  return new Promise((resolve) => {
    server.once("error", ({ code }: NodeJS.ErrnoException) => resolve(code ?? "unknown"));
    server.listen(port, LOOPBACK, () => resolve(undefined));
  });
}

/** Listens on the first of `ports` that is free. */
export async function serveWorkbench(
  file: string | undefined,
  ports: readonly number[],
): Promise<{ url: string; close(): void }> {
  if (file !== undefined) readServed(file);
  const routes = routesFor(file);
  let failure: string | undefined;
  for (const port of ports) {
    const server = createServer((request, response) => {
      const { status, type, body } = answerTo(request, routes);
      response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(body);
    });
    failure = await listen(server, port);
    if (failure) continue;
    const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
    return { url, close: () => server.close().closeAllConnections() };
  }
  const message = `port ${ports[0]} ${failure === "EADDRINUSE" ? "is in use" : `cannot be opened (${failure})`}`;
  throw new InputError([{ field: "--port", message, remedy: "Give another, or 0 for any that is free." }]);
}
