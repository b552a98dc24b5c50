// Every file is read and written here, so that guard.ts sees them all.
import * as fs from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { FileError, messageOf } from '../core/errors.js';
import { noteInput, noteOutput } from './guard.js';

export { noteInput };

const MIB = 2 ** 20;
const MOST_BYTES = 256 * MIB;
const MOST_LINKS = 40;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file of that name is in the way',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on the size of a file',
};

function failure(action: string, path: string, error: unknown): FileError {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new FileError(`cannot ${action} ${path}: ${reason}`);
}

export function exists(path: string): boolean {
  return fs.existsSync(path);
}

/** Reads a file that the command may write again: a result that is resumed or run again. */
export function readReplaceable(path: string, mostBytes: number = MOST_BYTES): Uint8Array {
  try {
    const status = fs.statSync(path);
    // A device could feed us for ever.
    if (!status.isFile() && !status.isFIFO()) throw new Error('it is not a file');
    if (status.size > mostBytes) throw new Error(`it is over the limit of ${mostBytes / MIB} MiB`);
    return fs.readFileSync(path);
  } catch (error) {
    throw failure('read', path, error);
  }
}

/** Reads an input, which the command can then no longer write over. */
export function readBytes(path: string, mostBytes: number = MOST_BYTES): Uint8Array {
  noteInput(path);
  return readReplaceable(path, mostBytes);
}

/** Where a chain of symbolic links ends, though no file may be there yet. */
function followLinks(path: string): string {
  let target = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    const next = fs.readlinkSync(target);
    // `join` would cancel a `..` against a folder that is itself a link.
    target = isAbsolute(next) ? next : dirname(target) + sep + next;
  }
  throw new Error(REASONS.ELOOP);
}

/** Only root may give a file away, and some file systems have neither owners nor modes. */
function copyAccess(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  for (const step of [
    () => fs.fchownSync(descriptor, -1, gid),
    () => fs.fchmodSync(descriptor, mode & 0o777),
    () => fs.fchownSync(descriptor, uid, -1),
  ]) {
    try {
      step();
    } catch {
      // The file then stays the writer's own.
    }
  }
}

/** Writes a file beside `path` and has `finish` put it in place. No part of it is left behind. */
function writeBeside(
  path: string,
  data: string | Uint8Array,
  finish: (draft: string, target: string) => void,
): void {
  noteOutput(path);
  let draft = '';
  try {
    const target = followLinks(path);
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error('it is not a file');
    if (old) fs.accessSync(target, fs.constants.W_OK);
    // The tasks of a cluster share a folder, and may share a process number.
    draft = `${dirname(target)}${sep}.ppm-stc-${Math.random().toString(36).slice(2)}.tmp`;
    const descriptor = fs.openSync(draft, 'wx', old ? 0o600 : 0o666);
    try {
      if (old) copyAccess(descriptor, old);
      fs.writeFileSync(descriptor, data);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    finish(draft, target);
  } catch (error) {
    if (exists(draft)) fs.rmSync(draft);
    throw failure('write', path, error);
  }
}

/**
 * Replaces a file in one step: a crash or a full disk leaves the old one whole. The file keeps its
 * mode and owner, and a symbolic link stays one.
 */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  writeBeside(path, data, fs.renameSync);
}

/** Fails now if `writeAtomically` would fail later. It leaves `path` as it is. */
export function checkWritable(path: string): void {
  writeBeside(path, ' ', (draft) => fs.rmSync(draft));
}

/** Copies a file, with its mode, to the first free name of NAME.bak, NAME.bak2, … and returns that. */
export function backUp(path: string): string {
  for (let count = 1; ; count++) {
    const copy = `${path}.bak${count > 1 ? count : ''}`;
    try {
      fs.copyFileSync(path, copy, fs.constants.COPYFILE_EXCL);
      return copy;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw failure('write', copy, error);
    }
  }
}

export function makeFolder(path: string): void {
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (error) {
    throw failure('make the folder', path, error);
  }
}
