import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licences of the packages that the bundled `inputs` come from. */
export function licenceNotices(root, inputs) {
  const folders = inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => noticeOf(join(root, folder)));
  return notices.join(`\n\n${"-".repeat(80)}\n\n`) + "\n";
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const textOf = (pattern) => {
    const file = readdirSync(folder).find((entry) => pattern.test(entry));
    return file && readFileSync(join(folder, file), "utf8");
  };
  const text = textOf(/^licen[cs]e/i) ?? textOf(/^readme/i)?.split(/^#+ licen[cs]e\s*$/im)[1];
  if (!text) throw new Error(`${name} is bundled, but the text of its licence was not found.`);
  return `${name} ${version} (${license})\n\n${text.trim()}`;
}
