import { expect, it } from 'vitest';
import { simulate } from '../../../src/index.js';
import { pointOf } from '../../agree.js';
import { workspace } from '../../cli/run.js';

const { read, run, write } = workspace();
const QUICK = { snr: 8, maxSymbols: 1, threads: 1 };

it.each([
  [
    { code: 'energy', pilots: 2 },
    "pilots must be left out: the energy code's ml decoder uses no channel",
  ],
  [{ slot: 2, frameNs: 7 }, 'frameNs must be at least 8, to hold 4 slots of 2 ns'],
  [{ frameNs: 50 }, 'frameNs must be at least 400'],
  [{ window: 5, rake: 'selective' }, 'rake must be left out: a window has no fingers'],
  [{ code: 'rate-one', fingers: 51, rake: 'selective' }, 'fingers must be at most 50'],
  [{ sir: 3 }, 'sir must be left out: there are no other users'],
  [{ code: 'rank', jitter: 0.1 }, 'jitter must be left out: the rank code is not sent as pulses'],
  [{ code: 'unitary', estimate: 'bound', users: 2 }, 'users must be left out: the union bound'],
  [{ window: 2, slot: 2, frameNs: 8.03 }, 'frameNs must be a multiple of 0.1 ns'],
  [{ impairment: 'tone' }, 'impairment must be none, or the path of a module'],
  [{ impairment: { name: 'x', after() {} } }, 'one or more of the methods'],
])('refuses %o', async (scenario, message) => {
  await expect(simulate({ ...QUICK, ...scenario })).rejects.toThrow(message);
});

it('applies a setting to the codes that it fits, and labels those', async () => {
  const code = ['rate-one', 'energy', 'rank'];
  const { curves } = await simulate({
    ...QUICK,
    code,
    channel: 'rayleigh',
    pilots: 2,
    jitter: 0.01,
  });
  const shown = curves.map(({ label }) => label.match(/jitter [\d.]+ ns|pilots \d+/g));
  expect(shown).toEqual([['jitter 0.01 ns', 'pilots 2'], ['jitter 0.01 ns'], null]);
  expect(curves.map(({ scenario }) => scenario.pilots)).toEqual([2, undefined, undefined]);
});

it('gives the seeded result of the ideal link where every impairment is off', async () => {
  const link = { code: 'unitary', fingers: 3, snr: 14 };
  const off = {
    jitter: 0,
    timingOffset: 0,
    rake: 'partial',
    users: 1,
    pulses: 4,
    impairment: 'none',
  };
  expect((await pointOf({ ...link, ...off })).sums).toEqual((await pointOf(link)).sums);
});

it('shows the floor that other users make, by plain sampling, and says so', async () => {
  const link = { code: 'unitary', fingers: 6, users: 2, sir: 9, snr: [60, 90], maxSymbols: 1e5 };
  const result = await simulate({ ...link, threads: 1 });
  const [first, second] = result.curves[0].points;
  expect([first.method, second.method]).toEqual(['plain', 'plain']);
  expect(second.serHigh).toBeGreaterThan(first.serLow);
  expect(JSON.stringify(result)).toContain("other users' pulses");
});

it("runs a user's module on threads, with the numbers of one thread", () => {
  write(
    'wobble.mjs',
    `export default {
      name: 'wobble',
      reachNs: 1,
      beforeChannel(pulses, { normal }) { for (const pulse of pulses) pulse.delayNs += 0.02 * normal(); },
      afterNoise(received, { random }) { received[0] += random(); },
    };`,
  );
  const points = [1, 2].map((threads) => {
    const link =
      '--code alamouti --ppm 2 --fingers 2 --channel rayleigh --users 2 --precision 0.3 --impairment none,wobble.mjs --snr 14';
    expect(run(`simulate ${link} --threads ${threads} --out ${threads}.json`).status).toBe(0);
    return JSON.parse(read(`${threads}.json`)).curves.map((curve) => curve.points[0].sums);
  });
  expect(points[1]).toEqual(points[0]);
  expect(points[0][1]).not.toEqual(points[0][0]);
});
