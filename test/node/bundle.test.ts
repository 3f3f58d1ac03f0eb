import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILD, ROOT } from "../support/command.js";

const read = (...path) => readFileSync(join(...path), "utf8");

test("a user installs just the packages that the build imports", () => {
  const imported = readdirSync(BUILD)
    .filter((name) => name.endsWith(".js"))
    .flatMap((name) => [...read(BUILD, name).matchAll(/(?:^import .*|^\} from |await import\()"([^".][^"]*)"[;)]/gm)])
    .map(([, name]) => name)
    .filter((name) => !isBuiltin(name));
  const installed = ["package.json", "package-lock.json"].map((name) => JSON.parse(read(ROOT, name)));
  for (const { dependencies } of [installed[0], installed[1].packages[""]])
    expect(Object.keys(dependencies)).toEqual([...new Set(imported)].sort());
  expect(new Set(imported)).toEqual(new Set(["bullmq", "highs", "ioredis", "piscina"]));
});

test("each bundled package comes with the text of its licence", () => {
  const notices = read(BUILD, "THIRD-PARTY-LICENCES.txt").split("-".repeat(80));
  expect(notices.map((notice) => notice.trim().split(" ")[0])).toEqual(
    expect.arrayContaining(["d3", "splaytree", "zod"]),
  );
  for (const notice of notices) expect(notice).toMatch(/permission|redistribution|public domain/i);
});
