import { type Job, openChain } from '../chain/prepare/job.js';
import { FileError, InputError, messageOf, PpmStcError } from '../core/errors.js';
import type { BatchRates } from '../result/point.js';
import { type Plan, runBatch } from '../sampling/batch.js';
import { planPoint } from '../sampling/plan.js';
import { Sampler } from '../sampling/sampler.js';

/** Without batches, the task is the point's pilot run. */
export interface Task {
  readonly curve: number;
  readonly snrDb: number;
  readonly batches?: { readonly plan: Plan; readonly indices: readonly number[] };
}

/** An error in a form that survives the way back from a thread. */
type Failure = { message: string } & (
  | { field: string; value: string; allowed: string }
  | { isFile: boolean }
);

export type Answer = { plan: Plan } | { rates: BatchRates[] } | { failure: Failure };

/** Each sampler holds some megabytes. */
export const SAMPLERS_KEPT = 12;

function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  if (!(error instanceof InputError)) return { message, isFile: error instanceof FileError };
  return { message, field: error.field, value: String(error.value), allowed: error.allowed };
}

export function errorOf(failure: Failure): PpmStcError {
  if ('isFile' in failure) return new (failure.isFile ? FileError : PpmStcError)(failure.message);
  const error = new InputError(failure.field, failure.value, failure.allowed);
  return Object.assign(error, { message: failure.message });
}

/** What a thread does with the tasks of one run. */
export function createTaskRunner(jobs: readonly Job[]): (task: Task) => Promise<Answer> {
  const samplers = new Map<number, Sampler>();
  return async ({ curve, snrDb, batches }) => {
    try {
      const sampler = samplers.get(curve) ?? new Sampler(await openChain(jobs[curve]));
      samplers.delete(curve);
      samplers.set(curve, sampler);
      if (samplers.size > SAMPLERS_KEPT) {
        const [[oldest, unused]] = samplers;
        unused.release();
        samplers.delete(oldest);
      }
      if (!batches) return { plan: planPoint(sampler, snrDb) };
      return {
        rates: batches.indices.map((index) => runBatch(sampler, batches.plan, snrDb, index)),
      };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  };
}
