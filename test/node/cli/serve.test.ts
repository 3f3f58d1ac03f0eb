import { rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, it } from "vitest";
import { folderWith, strutwork } from "../../support/command.js";
import { serve } from "../../support/serve.js";

const NAME = "a $& b.yaml";
const folder = folderWith({ [NAME]: "name: mine\n", "other.yaml": "name: not served\n" });
let server;

/** Unlike fetch, this sends the path and the Host as they are given. */
const ask = (path, options = {}) =>
  new Promise((resolve, reject) =>
    request(server.url, { path, ...options }, async (answer) =>
      resolve({ status: answer.statusCode, type: answer.headers["content-type"], body: await text(answer) }),
    )
      .on("error", reject)
      .end(),
  );

beforeAll(async () => (server = await serve(folder, NAME)));

describe("strutwork serve", () => {
  it("serves the page on loopback, and tells it the file's name", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect((await ask("/")).body).toContain(`content="${encodeURIComponent(NAME)}"`);
    expect(await ask("/highs.wasm")).toMatchObject({ status: 200, type: "application/wasm" });
  });

  it.each(["/other.yaml", "/file/../other.yaml", "/../cli.js", "/%2e%2e/cli.js", "/cli.js"])(
    "has nothing at %s",
    async (path) => {
      expect((await ask(path)).status).toBe(404);
    },
  );

  it("answers only to the names of this machine, and only reads", async () => {
    const statusAs = async (host) => (await ask("/file", { headers: { host } })).status;
    expect(await Promise.all(["localhost:1", "site.test", "localhost.site.test"].map(statusAs))).toEqual([
      200, 403, 403,
    ]);
    expect((await ask("/file", { method: "PUT" })).status).toBe(405);
  });

  it("serves the named file as it now stands", async () => {
    expect((await ask("/file")).body).toBe("name: mine\n");
    writeFileSync(join(folder, NAME), "name: changed\n");
    expect((await ask("/file?path=other.yaml")).body).toBe("name: changed\n");
    rmSync(join(folder, NAME));
    expect(await ask("/file")).toMatchObject({ status: 404, body: "there is no such file\n" });
  });

  it("refuses a missing file and a port that is taken", () => {
    expect(strutwork(folder, "serve", "none.yaml", "--port", "0")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no such file"),
    });
    expect(strutwork(folder, "serve", "--port", new URL(server.url).port)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is in use"),
    });
  });

  it("ends quietly at Ctrl-C", async () => {
    server.child.kill("SIGINT");
    expect(await server.ended).toBe(0);
  });
});
