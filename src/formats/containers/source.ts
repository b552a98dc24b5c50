import { FileError } from '../../core/errors.js';
import { CONTAINER_LIMITS } from './limits.js';

const COUNTED = {
  fileBytes: 'bytes',
  unpackedBytes: 'bytes when unpacked',
  numbers: 'numbers',
  responses: 'responses',
  variables: 'variables, fields and cells',
  items: 'lists, objects and strings',
} as const;

/** What the files of one call have added up to. */
export interface Tally {
  skipped: number;
  readonly notes: Set<string>;
  readonly used: Partial<Record<keyof typeof COUNTED, number>>;
}

export function emptyTally(): Tally {
  return { skipped: 0, notes: new Set(), used: {} };
}

/** Names from a file go into messages, and must neither break their line nor steer a terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}

/** The file being read: its name for messages, the notes on it, and the limits. */
export class Source {
  constructor(
    readonly name: string,
    readonly tally: Tally = emptyTally(),
  ) {}

  error(problem: string): FileError {
    return new FileError(printable(`${this.name}: ${problem}`));
  }

  damaged(problem: string): FileError {
    return this.error(`the file is damaged or cut short (${problem})`);
  }

  /** Tells the user of a choice that was made. The same note from many files is given once. */
  note(sentence: string): void {
    this.tally.notes.add(printable(sentence));
  }

  skip(count: number, reason: string): void {
    if (count === 0) return;
    this.tally.skipped += count;
    this.note(`${this.name}: skipped ${reason}.`);
  }

  /** Counts an amount against its limit, before the memory is taken. */
  spend(kind: keyof typeof COUNTED, amount: number): void {
    this.check(kind, amount);
    this.tally.used[kind] = (this.tally.used[kind] ?? 0) + amount;
  }

  check(kind: keyof typeof COUNTED, amount: number): void {
    const limit = CONTAINER_LIMITS[kind];
    if ((this.tally.used[kind] ?? 0) + amount <= limit) return;
    const size = kind.endsWith('Bytes')
      ? COUNTED[kind].replace('bytes', `${limit / 2 ** 20} MiB`)
      : `${limit.toLocaleString('en-US')} ${COUNTED[kind]}`;
    throw this.error(`the files read together may hold at most ${size}; keep less in them`);
  }
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const LISTED = 8;

/** The first few of a list, for a message. */
export function listed(items: readonly string[]): string {
  const more = items.length > LISTED ? ` and ${items.length - LISTED} more` : '';
  return items.slice(0, LISTED).join(', ') + more;
}
