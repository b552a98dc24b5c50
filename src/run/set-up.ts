import { PpmStcError } from '../core/errors.js';

const REST_EVERY_MS = 30;
/** A set-up that is nearly done may finish, so that there is a result to return. */
const GRACE_MS = 1000;

/**
 * What to await before each curve is set up. It lets timers and signals through, and throws once the
 * set-up has gone on for long after the signal or the deadline.
 */
export function paceSetUp(deadline: number, signal?: AbortSignal): (done: number) => Promise<void> {
  let rested = performance.now();
  let aborted = Number.POSITIVE_INFINITY;
  return async (done) => {
    if (performance.now() - rested < REST_EVERY_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    rested = performance.now();
    if (signal?.aborted) aborted = Math.min(aborted, rested);
    if (rested < Math.min(aborted, deadline) + GRACE_MS) return;
    const [cause, remedy] =
      aborted < deadline
        ? ['the run was interrupted', '']
        : ['the time limit ran out', ': allow more time, or ask for fewer curves'];
    const curves = done === 1 ? '1 curve' : `${done} curves`;
    throw new PpmStcError(`${cause} with ${curves} set up and nothing simulated${remedy}`);
  };
}
