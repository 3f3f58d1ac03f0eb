import { existsSync } from "node:fs";
import { basename, dirname, extname, join, parse } from "node:path";
import type { Command } from "commander";
import { inFile, refuse } from "../../../problem/errors.js";
import { TEMPLATES, type Template } from "../../../problem/templates.js";
import { foldKey, quoted, suggestion } from "../../../problem/text/spelling.js";
import { writeFiles } from "../../host/files.js";
import { starterSweep } from "../../sweep/starter.js";
import { withExamples } from "../options.js";
import { print, printJson, table } from "../terminal.js";

const SCHEMA_FILE = "strutwork.schema.json";
/** Its text is that of the problem file, which is written beside the sweep file. */
const SWEEP: Template = { ...TEMPLATES[0], name: "sweep", title: "Parameter study of a deep beam" };
const STARTERS = [...TEMPLATES, SWEEP];
const NAMES = STARTERS.map(({ name }) => name);

interface NewOptions {
  readonly out?: string;
  readonly schema?: boolean;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("new")
    .description("write a commented problem or sweep file to start from")
    .argument("[template]", `${NAMES.join(", ")}; without it, list them`)
    .argument("[file]", "the file to write, or - for stdout (default: TEMPLATE.yaml)")
    .option("--out <dir>", "folder for the file (default: the current one)")
    .option("--schema", `also write ${SCHEMA_FILE}, for completion in editors`)
    .option("--json", "print one JSON document on stdout and nothing else")
    .action(async (name: string | undefined, file: string | undefined, options: NewOptions) => {
      if (name === undefined) listTemplates(options);
      else await writeTemplate(templateNamed(name), file, options);
    });
  withExamples(command, ["new", "new deep-beam", "new corbel bracket.yaml --schema", "new sweep"]);
}

function listTemplates({ json }: NewOptions): void {
  if (json) printJson({ templates: STARTERS.map(({ name, title }) => ({ name, title })) });
  else print(...table([["Template", "Member"], ...STARTERS.map(({ name, title }) => [name, title])]));
}

const templateNamed = (wanted: string): Template =>
  STARTERS.find(({ name }) => foldKey(name) === foldKey(wanted)) ??
  refuse(`there is no template ${quoted(wanted)}`, suggestion(wanted, NAMES));

async function writeTemplate(
  { name, text }: Template,
  file = `${name}.yaml`,
  { out, schema, json }: NewOptions,
): Promise<void> {
  const isSweep = name === SWEEP.name;
  if (file === "-") {
    const shown = isSweep ? starterSweep(`${TEMPLATES[0].name}.yaml`) : text;
    return json ? printJson({ text: shown }) : print(shown.trimEnd());
  }
  const path = (out ? join(out, file) : file) + (extname(file) ? "" : ".yaml");
  const problem = isSweep ? `${parse(path).name}-problem.yaml` : basename(path);
  const files = { [problem]: schema ? `# yaml-language-server: $schema=${SCHEMA_FILE}\n${text}` : text };
  if (isSweep) files[basename(path)] = starterSweep(problem);
  const beside = (other: string): string => join(dirname(path), other);
  const taken = Object.keys(files).map(beside).findLast(existsSync);
  if (taken)
    inFile(taken, () => refuse("this file exists already", `Give another name: strutwork new ${name} NAME.yaml`));
  if (schema) files[SCHEMA_FILE] = (await import("../../../problem/schema/json-schema.js")).problemSchemaText();
  writeFiles(dirname(path), files);
  if (json) printJson({ file: path, ...(isSweep && { problem: beside(problem) }) });
  else if (isSweep)
    print(`Wrote ${path} and its problem, ${beside(problem)}. Edit them, then run: strutwork sweep ${path}`);
  else print(`Wrote ${path}. Edit it, then run: strutwork generate ${path}`);
}
