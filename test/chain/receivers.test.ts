import { expect, test } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { labelsOf } from '../../src/chain/prepare/receivers.js';
import { platform } from '../../src/node/platform.js';

const prepare = (scenario) => prepareCurves([scenario], platform);
const warnings = async (scenario) =>
  (await prepare(scenario))[0].notes.filter((note) => note.includes('different receivers'));

test('the spacing places the fingers, and replaces that of the code', async () => {
  const response = { delaysNs: [0, 1, 2], real: [3, 5, 7] };
  const taps = async (scenario) => {
    const [{ chain }] = await prepare({ ...scenario, fingers: 2 });
    return Array.from(chain.observation.taps(response), Math.round);
  };
  expect(await taps({ code: 'rate-one' })).toEqual([3, 7]);
  expect(await taps({ code: 'rate-one', fingerSpacing: 2 })).toEqual([3, 5]);
  expect(await taps({ code: 'unitary', fingerSpacing: 4 })).toEqual([3, 7]);
});

test('labels show a spacing wherever curves differ in it', async () => {
  const code = ['unitary', 'rate-one'];
  expect(labelsOf(await prepare({ code, fingers: 5 }))).toEqual([
    'unitary 2×1, spacing = 1 Tw',
    'rate-one 2×1, spacing = 4 Tw',
  ]);
  expect(labelsOf(await prepare({ code, fingers: 5, fingerSpacing: 1 }))).toEqual([
    'unitary 2×1',
    'rate-one 2×1',
  ]);
});

test('a run warns when its codes share no front end', async () => {
  const code = ['unitary', 'rate-one'];
  expect((await warnings({ code }))[0]).toContain(
    'unitary has 6 fingers 0.5 ns apart; rate-one has 5 fingers 2 ns apart',
  );
  expect(await warnings({ code: ['unitary', 'energy'] })).toHaveLength(1);
  expect(await warnings({ code: 'rate-one', ppm: [2, 4] })).toHaveLength(1);
  expect(await warnings({ code, fingers: [3, 5], fingerSpacing: 2 })).toEqual([]);
  expect(await warnings({ code, window: 5 })).toEqual([]);
  expect(await warnings({ tx: [1, 2], fingers: [2, 4] })).toEqual([]);
});

test.each([
  [{ window: 5 }, 'a window has no fingers'],
  [{ fingers: 1 }, 'one finger'],
  [{ channel: { name: 'log', responses: [{ sampleNs: 1, real: [1, 0] }] } }, 'are its samples'],
])('a spacing without effect is refused: %j', async (scenario, reason) => {
  await expect(prepare({ ...scenario, fingerSpacing: 2 })).rejects.toThrow(reason);
});

test("a note tells when a model's delays are moved", async () => {
  const notes = async (first, align) => {
    const draw = () => ({ delaysNs: [first + 1, first], real: [0.6, 0.8] });
    return (await prepare({ channel: { name: 'late', draw }, align }))[0].notes.join();
  };
  expect(await notes(3)).toContain('--no-align keeps its delays');
  expect(await notes(3, false)).toBe('');
  expect(await notes(0)).toBe('');
});
