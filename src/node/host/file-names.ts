const LONGEST = 48;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Turns users' names into file names that are safe on every system, and distinct whatever the letter case. */
export function fileNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const words = name.normalize("NFC").match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ["unnamed"];
    const stem = [...words.join("-")].slice(0, LONGEST).join("");
    let free = stem;
    for (let n = 2; taken.has(free.toLowerCase()) || RESERVED_ON_WINDOWS.test(free); n++) free = `${stem}-${n}`;
    taken.add(free.toLowerCase());
    return free;
  });
}
