type Cell = string | number | boolean | null | undefined;

/** A spreadsheet runs a cell that starts with one of these, even after blanks, as a formula. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** One line of RFC 4180 CSV, without its line break. Text stays text; numbers stay numbers. */
export const csvRow = (cells: readonly Cell[]): string => cells.map(field).join(",");

function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
