import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { FAMILIES } from '../../src/codes/table.js';
import { createRandom } from '../../src/core/random.js';
import { checkCurve, dropMisfits } from '../../src/web/page/check.js';
import { CURVE_FIELDS, RUN_FIELDS } from '../../src/web/page/fields.js';
import { channelFile, keepFile } from '../../src/web/page/files.js';
import { typescriptOf } from '../../src/web/page/snippets.js';
import { type Draft, setField, stateFromHash, stateToHash } from '../../src/web/page/state.js';
import { sendBlocks } from '../../src/web/page/transmission.js';
import { platform } from '../../src/web/platform.js';

describe('a link', () => {
  it('brings back any settings', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', maxLength: 20 }), (text) => {
        const state = { curves: [{ code: 'energy' }, { code: 'rank' }] as Draft[], run: {} };
        setField(state.curves[1], 'labelling', text);
        setField(state.run, 'seed', text);
        expect(stateFromHash(stateToHash(state))).toEqual({ state, ignored: [] });
      }),
    );
  });

  it('loses its control characters, and reports what it cannot use', () => {
    const { state, ignored } = stateFromHash(
      `#seed=a%1B%0Ab&__proto__=1${'&code=rank'.repeat(17)}`,
    );
    expect(state.run).toEqual({ seed: 'ab' });
    expect(state.curves).toHaveLength(16);
    expect(ignored).toEqual(['__proto__', 'curves beyond 16']);
  });
});

it('has no element of its own with the id of a field', () => {
  const ids = readFileSync('src/web/page/index.html', 'utf8').match(/(?<= id=")[^"]+/g);
  expect([...CURVE_FIELDS, ...RUN_FIELDS].filter((field) => ids.includes(field))).toEqual([]);
});

it('drops the settings that a newly chosen code cannot take, and keeps the rest', async () => {
  const draft: Draft = { code: 'energy', theta: '2', decoder: 'feedback', ppm: '6', rx: '2' };
  await dropMisfits(draft, 'code');
  expect(draft).toEqual({ code: 'energy', ppm: '6', rx: '2' });
});

it.each([
  'tx=1&code=unitary&code=unitary&tx=3&seed=%22%5C',
  'code=scalable&theta=2&carry=false&code=scalable&theta=2&code=spatial&noise=poisson',
  'code=scalable&theta=2&code=rank&code=rate-one&window=3&snr=-5:5:5',
])('writes TypeScript that asks for the curves of %s', async (hash) => {
  const { state } = stateFromHash(hash);
  const prepared = await Promise.all(state.curves.map((curve) => checkCurve(curve, state.run)));
  const settings = prepared.map(({ job }) => job.settings);
  const [, argument] = /simulate\((.*)\);\nconst svg/s.exec(typescriptOf(state, settings)) ?? [];
  const asked = await prepareCurves([new Function(`return ${argument}`)()].flat(), platform);
  expect(asked.map(({ job }) => job.settings)).toEqual(settings);
});

describe('one transmission', () => {
  const drafts: Draft[] = [
    ...FAMILIES.map(({ name }) => ({ code: name, rx: '2' })),
    { code: 'rate-one', rx: '2', slot: '0.5' },
    { code: 'unitary', decoder: 'feedback', frame: '3' },
    { code: 'unitary', decoder: 'joint' },
    { code: 'scalable', theta: '2', carry: 'false' },
    { code: 'energy', ppm: '6', subset: 'max', users: '3', sir: '60', jitter: '0.01' },
    { code: 'rate-one', pilots: '4', rake: 'selective', rx: '2' },
    { code: 'rate-one', power: 'light', pointing: '2' },
  ];

  it.each(drafts)('is decided rightly without noise for %j', async (draft) => {
    const { chain } = await checkCurve(draft, {});
    const { sent, decided } = sendBlocks(chain, 200, 64, createRandom(1));
    expect(sent.length).toBeGreaterThan(1);
    expect(decided).toEqual(sent);
  });

  it('counts the photons that the SNR says, over the background', async () => {
    const draft = { code: 'simultaneous', noise: 'poisson', background: '50', channel: 'awgn' };
    const { chain } = await checkCurve(draft, {});
    const { sent, decided, levels, noiseLevel } = sendBlocks(chain, 40, 64, createRandom(1));
    expect(decided).toEqual(sent);
    expect(noiseLevel).toBe(50);
    // Two bits a pulse.
    expect(Math.abs(levels[sent[0]] - 20_050)).toBeLessThan(4 * Math.sqrt(20_050));
  });

  it('goes through the responses of a dropped file', async () => {
    const channel = await keepFile(new File(['delay (ns),a\n0,0.6\n0.5,-0.8\n'], 'lab.csv'));
    const { chain } = await checkCurve({ code: 'rate-one', channel }, {});
    const sample = sendBlocks(chain, 60, 64, createRandom(1), await channelFile(chain));
    expect(sample.decided).toEqual(sample.sent);
    expect(Array.from(sample.responses[0].real)).toEqual([
      expect.closeTo(0.6),
      expect.closeTo(-0.8),
    ]);
  });

  it('measures energy in units of the mean of noise alone', async () => {
    const { chain } = await checkCurve({ code: 'unitary', ppm: '64', fingers: '20' }, {});
    const { levels: energies } = sendBlocks(chain, -50, 64, createRandom(1));
    const mean = energies.reduce((a, b) => a + b) / energies.length;
    expect(Math.abs(mean - 1)).toBeLessThan(4 * Math.sqrt(2 / (20 * energies.length)));
  });
});
