// The share of a run that one process takes, and the names of its outputs.
import { InputError } from '../core/errors.js';
import { readCheckpoint } from '../node/checkpoint.js';
import {
  arrayTask,
  earlierArray,
  type JobArray,
  parseShard,
  shardIn,
  submittedArray,
} from '../node/slurm.js';
import type { Result } from '../result/result.js';
import { isJsonPath } from './outputs.js';
import { warn } from './running.js';

export interface Share {
  readonly shard?: Result['shard'];
  readonly array?: JobArray;
  /** What `%a` stands for: in a job array the task's number, as in Slurm's own file names. */
  readonly number?: number;
}

/** The file in which a run with these outputs saves itself. */
export function checkpointOf(out: readonly string[]): string | undefined {
  return out.find(isJsonPath) ?? (out[0] && `${out[0]}.checkpoint.json`);
}

/** A name with `%a` where it has the task's number, which a shell may have filled in already. */
function patternOf(path: string, id: number): string {
  if (path.includes('%a')) return path;
  return path.replace(new RegExp(`^(.*)(?<!\\d)0*${id}(?!\\d)`, 's'), '$1%a');
}

export function shareOf(given: string | false | undefined, out: readonly string[]): Share {
  const task = arrayTask(process.env);
  if (typeof given === 'string') {
    const shard = parseShard(given);
    return { shard, number: Number.parseInt(given, 10) === task?.id ? task.id : shard.index };
  }
  if (!task || given === false) return { number: task?.id };
  const { id } = task;
  const saved = checkpointOf(out);
  const earlier = saved ? earlierArray(task, patternOf(saved, id), readCheckpoint) : undefined;
  const array = earlier ?? submittedArray(task);
  const shared = out.find((path) => !path.includes('%a') && !path.includes(String(id)));
  if (array.count > 1 && shared) {
    const allowed = 'a name with %a in a job array, so that each shard has its own';
    throw new InputError('--out', shared, allowed);
  }
  const shard = shardIn(array, id);
  if (array.count !== task.array?.count) {
    warn(
      `task ${id} is shard ${shard.index} of ${shard.count}, as in the array that left its files here`,
    );
  }
  return { shard, array, number: id };
}

/** Fills in `%a`. */
export function numbered(path: string, { number }: Share): string {
  if (number === undefined && path.includes('%a')) {
    throw new InputError("an output's name", path, 'free of %a outside a shard or a job array');
  }
  return path.replaceAll('%a', String(number));
}
