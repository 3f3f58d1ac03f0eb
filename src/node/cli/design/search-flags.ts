import { InputError, type InputIssue } from "../../../problem/errors.js";
import { parseDocument, parseProblem, problemFrom } from "../../../problem/read.js";
import type { Problem } from "../../../problem/types.js";
import { withValue } from "../../host/data-paths.js";
import { optionsFor, readInput } from "../../host/load-problem.js";

const SINGLE = ["rankBy", "candidates", "maxMembers", "minLength", "seed", "effort"] as const;

/** As typed, and named as their keys under `search`. */
export type SearchFlags = Partial<Record<(typeof SINGLE)[number], string> & Record<"ties" | "avoid", string[]>>;

/** The flags' values go through the problem's own reader, so they take the same units and limits as its fields. */
export function loadWithFlags(file: string, flags: SearchFlags): Problem {
  const [source, options] = [readInput(file), optionsFor(file)];
  const problem = parseProblem(source, options);
  const search = searchKeys(flags);
  if (Object.values(search).every((value) => value === undefined)) return problem;
  try {
    const read = problemFrom(withValue(parseDocument(source), "search", search), options).search;
    const given = Object.entries(read).filter(([key]) => search[key] !== undefined);
    const avoid = [...problem.search.avoid, ...read.avoid];
    return { ...problem, search: { ...problem.search, ...Object.fromEntries(given), avoid } };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.issues.map(againstFlag)) : error;
  }
}

function searchKeys(flags: SearchFlags): Record<string, unknown> {
  return {
    ...Object.fromEntries(SINGLE.map((key) => [key, flags[key]])),
    ties: flags.ties?.flatMap((text) => text.split(",")),
    avoid: flags.avoid?.map(rectangle),
  };
}

function rectangle(text: string): object {
  const parts = text.split(",");
  const [x, y, width, height] = parts;
  if (parts.length === 4) return { rect: { x, y, width, height } };
  const remedy = "Write X,Y,WIDTH,HEIGHT, such as 0,0,500,300.";
  throw new InputError([{ field: "--avoid", message: `"${text}" is not a rectangle`, remedy }]);
}

function againstFlag({ field, message, remedy }: InputIssue): InputIssue {
  const [section, key = "", , , size] = field.split(".");
  const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return { field: section === "search" ? [flag, size].filter(Boolean).join(" ") : field, message, remedy };
}
