import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../problem/errors.js";

/** Text by path, relative to a folder and with forward slashes. */
export type Files = Readonly<Record<string, string>>;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has a file open",
  EBUSY: "another program has a file open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file stands where a folder is needed",
  ENOTDIR: "a file stands where a folder is needed",
  EISDIR: "a folder stands where a file is needed",
  ENAMETOOLONG: "the name is too long",
};

/** Runs `work`, turning what the file system refuses into a message for the user. */
export function writingTo<T>(folder: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall, path = folder } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    throw cannotWrite(folder, `${CAUSES[code] ?? code} (${path})`);
  }
}

const cannotWrite = (folder: string, cause: string): InputError =>
  new InputError([{ field: "--out", message: `cannot write to ${folder}: ${cause}` }]);

/** Fails now, and not after a long run, where the folder could not be written. Creates nothing. */
export function requireWritable(folder: string): void {
  let existing = resolve(folder);
  while (!fs.existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  if (!fs.statSync(existing).isDirectory()) throw cannotWrite(folder, `${CAUSES.ENOTDIR} (${existing})`);
  writingTo(folder, () => fs.accessSync(existing, fs.constants.W_OK));
}

/**
 * Writes every file in full to a staging folder, and only then moves them into place, so that a failure leaves the
 * earlier files whole. `beforeMoving` runs between the two steps.
 */
export function writeFiles(folder: string, files: Files, beforeMoving?: () => void): void {
  writingTo(folder, () => {
    fs.mkdirSync(folder, { recursive: true });
    const staging = fs.mkdtempSync(join(folder, ".strutwork-staging-"));
    try {
      const moves = Object.entries(files).map(([name, text], index) => {
        const move = { from: join(staging, String(index)), to: join(folder, name) };
        makeRoomFor(folder, move.to);
        fs.writeFileSync(move.from, text);
        return move;
      });
      beforeMoving?.();
      for (const { from, to } of moves) fs.renameSync(from, to);
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  });
}

function makeRoomFor(folder: string, path: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  const standing = fs.lstatSync(path, { throwIfNoEntry: false });
  if (standing?.isDirectory()) throw cannotWrite(folder, `${CAUSES.EISDIR} (${path})`);
}
