import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fileNames } from "../../../src/node/host/file-names.js";
import { requireWritable, writeFiles } from "../../../src/node/host/files.js";
import { replaceResults, sha256 } from "../../../src/node/host/results-folder.js";
import { InputError } from "../../../src/problem/errors.js";
import { folderWith } from "../../support/command.js";

const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const visible = (folder) => readdirSync(folder).filter((name) => name !== ".strutwork-files.json");

describe("writeFiles", () => {
  test("makes the folders that it needs and leaves nothing else", () => {
    const folder = join(folderWith(), "new", "deeper");
    writeFiles(folder, { "a.txt": "A", "sub/b.txt": "B" });
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["a.txt", "sub", join("sub", "b.txt")]);
    expect(read(folder, "sub/b.txt")).toBe("B");
  });

  test.each([
    ["a folder stands where a file is needed", "blocked"],
    ["a file stands where a folder is needed", "a.txt/b.txt"],
  ])("changes nothing where %s", (cause, name) => {
    const folder = folderWith({ "a.txt": "old" });
    mkdirSync(join(folder, "blocked"));
    const write = () => writeFiles(folder, { "a.txt": "new", [name]: "new" });
    expect(write).toThrow(InputError);
    expect(write).toThrow(cause);
    expect(read(folder, "a.txt")).toBe("old");
    expect(readdirSync(folder)).toEqual(["a.txt", "blocked"]);
  });

  test("a folder that cannot be made is refused beforehand", () => {
    const folder = folderWith({ taken: "text" });
    expect(() => requireWritable(join(folder, "taken", "out"))).toThrow("a file stands where a folder is needed");
    requireWritable(join(folder, "free", "out"));
    expect(readdirSync(folder)).toEqual(["taken"]);
  });
});

describe("replaceResults", () => {
  test("removes its own stale files, and no one else's", () => {
    const folder = folderWith({ "notes.svg": "mine" });
    replaceResults(folder, "stress", { "field.svg": "field" });
    replaceResults(folder, "designs", { "1.svg": "one", "2.svg": "two", "3.svg": "three" });
    writeFileSync(join(folder, "3.svg"), "three, marked up");
    expect(replaceResults(folder, "designs", { "1.svg": "one again" })).toEqual([]);
    expect(visible(folder)).toEqual(["1.svg", "3.svg", "field.svg", "notes.svg"]);
    expect(read(folder, "1.svg")).toBe("one again");
  });

  test("keeps a copy of each edit that it would overwrite", () => {
    const folder = folderWith({ "model.yaml": "first edit" });
    expect(replaceResults(folder, "designs", { "model.yaml": "made" })).toEqual([expect.stringContaining("kept-1")]);
    writeFileSync(join(folder, "model.yaml"), "second edit");
    replaceResults(folder, "designs", { "model.yaml": "made again" });
    expect(visible(folder).map((name) => read(folder, name))).toEqual(["first edit", "second edit", "made again"]);
  });

  test("a failed run leaves the earlier one whole, and still known as its own", () => {
    const folder = folderWith();
    replaceResults(folder, "designs", { "1.svg": "one", "2.svg": "two" });
    expect(() => replaceResults(folder, "designs", { "1.svg": "new", "2.svg/x": "new" })).toThrow(InputError);
    expect(visible(folder).map((name) => read(folder, name))).toEqual(["one", "two"]);
    replaceResults(folder, "designs", {});
    expect(visible(folder)).toEqual([]);
  });

  test("a damaged record removes nothing, inside the folder or out", () => {
    const parent = folderWith({ "outside.txt": "mine" });
    const folder = join(parent, "out");
    const stray = { format: 1, files: [{ set: "designs", name: "../outside.txt", sha256: sha256("mine") }] };
    for (const record of [JSON.stringify(stray), "{", '{"format":1,"files":[null]}']) {
      writeFiles(folder, { ".strutwork-files.json": record, "old.svg": "old" });
      replaceResults(folder, "designs", { "1.svg": "one" });
      expect(visible(folder)).toEqual(["1.svg", "old.svg"]);
    }
    expect(existsSync(join(parent, "outside.txt"))).toBe(true);
  });
});

test("users' names become safe, distinct file names", () => {
  const names = ["../../x", "A/b", "a:b", "NUL", "Dầm chuyển", "?", "y".repeat(300)];
  expect(fileNames(names)).toEqual(["x", "A-b", "a-b-2", "NUL-2", "Dầm-chuyển", "unnamed", "y".repeat(48)]);
});
