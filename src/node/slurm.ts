// Which shard a task of a Slurm job array runs, also when only some of the tasks are tried again.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { FileError, InputError } from '../core/errors.js';
import type { Result } from '../result/result.js';

type Shard = NonNullable<Result['shard']>;
type Environment = Readonly<Record<string, string | undefined>>;

/** The tasks `first`, `first + step`, …, one for each shard. A shard's file records it. */
export interface JobArray {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

export type StoredShard = Result & { readonly array?: JobArray };

/** A task's number, and the lowest and highest of those that were submitted with it. */
export interface ArrayTask {
  readonly id: number;
  readonly min: number;
  readonly max: number;
  /** Undefined where the tasks are not an even range, as with --array=0,6,16-32. */
  readonly array?: JobArray;
}

/** Reads `I/N`. Shard N is shard 0, so that counting from 1 works as well. */
export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(count >= 1 && index <= count))
    throw new InputError('--shard', text, 'I/N, with I from 0 to N − 1');
  return { index: index % count, count };
}

function holds({ first, step, count }: JobArray, id: number): boolean {
  const place = (id - first) / step;
  return Number.isInteger(place) && place >= 0 && place < count;
}

/** The task that this process is, or undefined outside a job array. */
export function arrayTask(environment: Environment): ArrayTask | undefined {
  if (environment.SLURM_ARRAY_TASK_ID === undefined) return undefined;
  const read = (name: string, fallback: number): number =>
    Number(environment[`SLURM_ARRAY_TASK_${name}`] ?? fallback);
  const [id, min, step] = [read('ID', 0), read('MIN', 0), read('STEP', 1)];
  const count = read('COUNT', (read('MAX', Number.NaN) - min) / step + 1);
  const last = min + (count - 1) * step;
  const max = read('MAX', last);
  const array = { first: min, step, count };
  return { id, min, max, array: max === last && holds(array, id) ? array : undefined };
}

/** The task's own file, and then the newest of those whose name has another number for `%a`. */
function filesOf(pattern: string, id: number): { path: string; id: number }[] {
  const file = (text: string) => ({ path: pattern.replaceAll('%a', text), id: Number(text) });
  const head = `${pattern.split('%a')[0]}0`;
  const prefix = basename(head).slice(0, -1);
  const changed = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  try {
    const found = readdirSync(dirname(head))
      .flatMap((name) => (name.startsWith(prefix) && /^\d+/.exec(name.slice(prefix.length))) || [])
      .map(file)
      .map((one) => ({ ...one, time: changed(one.path) }))
      .filter(({ time }) => time > 0)
      .sort((a, b) => Number(b.id === id) - Number(a.id === id) || b.time - a.time);
    return found.slice(0, 2);
  } catch {
    return [];
  }
}

/** The array that wrote the file of task `id`. With --shard, the task's number was the shard's. */
function arrayOf({ array, shard }: StoredShard, id: number): JobArray | undefined {
  if (array || !shard || id % shard.count !== shard.index) return array;
  return { first: id === shard.count ? 1 : 0, step: 1, count: shard.count };
}

/**
 * Slurm tells a task only of the tasks that were submitted with it. If the files of `pattern` come
 * from an array that holds all of these, they are being tried again, and keep their shards.
 */
export function earlierArray(
  task: ArrayTask,
  pattern: string,
  read: (path: string) => StoredShard,
): JobArray | undefined {
  const { id, min, max, array } = task;
  const submitted = [id, min, max, ...(array && array.count > 1 ? [min + array.step] : [])];
  for (const file of filesOf(pattern, id)) {
    try {
      const earlier = arrayOf(read(file.path), file.id);
      if (earlier && submitted.every((one) => holds(earlier, one))) return earlier;
    } catch {
      // A damaged file tells nothing, and is refused if it is resumed.
    }
  }
  return undefined;
}

/** The array that a task belongs to when it has no earlier one. */
export function submittedArray({ id, array }: ArrayTask): JobArray {
  if (array && (array.count > 1 || id <= 1)) return array;
  const what = array
    ? `task ${id} is alone in its job array`
    : 'this job array is not an even range';
  throw new FileError(
    `${what}, and no shard's file tells how many shards there are: give --shard I/N, or --no-shard`,
  );
}

export function shardIn({ first, step, count }: JobArray, id: number): Shard {
  // As with --shard, an array from 1 to N counts its last task as 0.
  return { index: first === 1 && step === 1 ? id % count : (id - first) / step, count };
}

/** Whether Slurm has started this job before. */
export function isRequeued(environment: Environment): boolean {
  return Number(environment.SLURM_RESTART_COUNT) > 0;
}
