import { InputError } from '../core/errors.js';
import type { Result } from '../result/result.js';

type Shard = NonNullable<Result['shard']>;
type Environment = Readonly<Record<string, string | undefined>>;

/** Reads `I/N`. Shard N is shard 0, so that counting from 1 works as well. */
export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(count >= 1 && index <= count))
    throw new InputError('--shard', text, 'I/N, with I from 0 to N − 1');
  return { index: index % count, count };
}

/** The share of the task of a Slurm job array, or undefined outside one. */
export function slurmShard(environment: Environment): Shard | undefined {
  if (environment.SLURM_ARRAY_TASK_ID === undefined) return undefined;
  const read = (name: string, fallback: number): number =>
    Number(environment[`SLURM_ARRAY_TASK_${name}`] ?? fallback);
  const [id, min, step] = [read('ID', 0), read('MIN', 0), read('STEP', 1)];
  const count = read('COUNT', (read('MAX', Number.NaN) - min) / step + 1);
  const index = (id - min) / step;
  const last = min + (count - 1) * step;
  if (!Number.isInteger(index) || !(index >= 0 && index < count) || read('MAX', last) !== last) {
    throw new InputError(
      '--shard',
      undefined,
      'given as I/N, since this job array is not an even range',
    );
  }
  // As with --shard, an array from 1 to N counts its last task as 0.
  return { index: min === 1 && step === 1 ? id % count : index, count };
}

/** Whether Slurm has started this job before. */
export function isRequeued(environment: Environment): boolean {
  return Number(environment.SLURM_RESTART_COUNT) > 0;
}
