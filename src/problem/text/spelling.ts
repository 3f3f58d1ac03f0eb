import { minBy } from "../../math/geometry/scalar.js";

/** The form in which keys and choices are compared: `Per_Length`, `per length` and `perLength` are one key. */
export const foldKey = (key: string): string => key.toLowerCase().replace(/[\s_\-:'’\u200b\u2010-\u2015]/g, "");

/** A user's text for a message, cut short where it is long. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);

/** Edits between two words, a swap of neighbours being one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

const MOST_LISTED = 30;

/** A remedy for a word that is none of `known`: the likely one, or else the list. */
export function suggestion(word: string, known: readonly string[]): string {
  const listed = known.slice(0, MOST_LISTED);
  const short = (text: string): string => foldKey(text).slice(0, 24);
  const edits = (other: string): number => editDistance(short(word), short(other));
  const likely = known.find((other) => other.toLowerCase() === word.toLowerCase()) ?? minBy(listed, edits);
  if (likely === undefined) return "There is none to choose from.";
  if (edits(likely) <= Math.ceil(short(word).length / 3) && edits(likely) < short(likely).length)
    return `Did you mean ${quoted(likely)}?`;
  return `Use one of: ${listed.join(", ")}${known.length > listed.length ? ", ..." : "."}`;
}
