import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadProblem } from "../../../src/node/host/load-problem.js";
import { folderWith, strutwork } from "../../support/command.js";

test("writes a template that reads, with the schema that it names", () => {
  const folder = folderWith();
  const read = (name) => readFileSync(join(folder, name), "utf8");
  expect(strutwork(folder, "new", "Pier Cap", "--schema").status).toBe(0);
  expect(loadProblem(join(folder, "pier-cap.yaml")).name).toBe("Hammerhead pier cap");
  expect(JSON.parse(read(/\$schema=(.*)/.exec(read("pier-cap.yaml"))[1])).required).toContain("outline");
});

test("never writes over a file", () => {
  const folder = folderWith({ "corbel.yaml": "mine" });
  expect(strutwork(folder, "new", "corbel")).toMatchObject({ status: 2, stderr: expect.stringContaining("exists") });
  expect(readFileSync(join(folder, "corbel.yaml"), "utf8")).toBe("mine");
});

test("suggests the template that was meant", () =>
  expect(strutwork(folderWith(), "new", "corble")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"corbel"'),
  }));
