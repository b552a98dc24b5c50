import { expect, test } from 'vitest';
import { shareOut } from '../../src/node/address-space.js';
import { loaderFlags } from '../../src/node/loaders.js';
import { platform } from '../../src/node/platform.js';
import { Pool } from '../../src/run/pool.js';
import { simulateOn } from '../../src/run/simulate.js';
import { serve } from '../../src/run/thread.js';

const SCENARIO = { channel: 'awgn', snr: [0, 4], precision: 0.2, threads: 3 };
const plain = await simulateOn(platform, { ...SCENARIO, threads: 1 });

function working(onReply) {
  return { send: serve(onReply), end() {} };
}
function forbidden() {
  throw new Error('no threads here');
}
function dying(_onReply, onDeath) {
  return { send: () => setTimeout(() => onDeath(new Error('no threads here'))), end() {} };
}
function unfit(onReply) {
  return { send: serve(onReply, async () => forbidden()), end() {} };
}

test.each([
  [[forbidden, dying, unfit], 'one thread'],
  [[working, forbidden, working], '2 threads'],
])('threads that cannot start change no number, and leave a note', async (starts, count) => {
  const start = (...events) => starts.shift()(...events);
  const startWorkers = async (threads, jobs) => new Pool(start, jobs, threads);
  const [curve] = (await simulateOn({ ...platform, startWorkers }, SCENARIO)).curves;
  expect(curve.points).toEqual(plain.curves[0].points);
  expect(curve.notes.at(-1)).toMatch(new RegExp(`ran on ${count}, not 3.*no threads here`));
});

test('threads and their memories fit into the address space that is left', () => {
  for (const curves of [1, 5, 1000]) {
    const { threads, memoryBytes } = shareOut(7e9, 128, curves);
    expect(threads).toBeGreaterThanOrEqual(4);
    expect(threads * Math.min(curves, 13) * memoryBytes).toBeLessThan(7e9);
  }
  expect(shareOut(Number.POSITIVE_INFINITY, 128, 1000).threads).toBe(128);
});

test("a worker gets the caller's loaders, and none of the flags of its script", () => {
  const flags = '--input-type=module -r a --import=b -e c --loader d --experimental-strip-types';
  expect(loaderFlags(flags.split(' '))).toEqual({
    execArgv: ['-r', 'a', '--loader', 'd', '--experimental-strip-types'],
    imports: ['b'],
  });
});
