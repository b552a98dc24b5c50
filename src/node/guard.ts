// Keeps a command from writing over a file that it reads, whichever of the two comes first.
import { realpathSync, statSync } from 'node:fs';
import { FileError } from '../core/errors.js';

let used: { inputs: Set<string>; outputs: Set<string> } | undefined;

/** Starts to watch the files of one command. The library writes none, and so watches none. */
export function guardInputs(): void {
  used = { inputs: new Set(), outputs: new Set() };
}

/** The same text for every name of one file, or undefined if there is no such file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network file systems number no files.
    return ino > 0n ? `${dev}:${ino}` : realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** The first of `others` that is the file `path`, under any name or link. */
export function findSameFile(path: string, others: Iterable<string>): string | undefined {
  const identity = identityOf(path);
  return identity && [...others].find((other) => identityOf(other) === identity);
}

function refuse(output: string, input: string): never {
  const what = output === input ? 'it is an input' : `it is the same file as ${input}, an input`;
  throw new FileError(`cannot write ${output}: ${what} of this command; choose another name`);
}

export function noteInput(path: string): void {
  if (!used) return;
  const output = findSameFile(path, used.outputs);
  if (output) refuse(output, path);
  used.inputs.add(path);
}

export function noteOutput(path: string): void {
  if (!used) return;
  const input = findSameFile(path, used.inputs);
  if (input) refuse(path, input);
  used.outputs.add(path);
}
