import { expect, test } from 'vitest';
import { parseScenarios } from '../../src/formats/scenario.js';
import { simulate } from '../../src/index.js';

const quick = { channel: 'rayleigh', fingers: 1, snr: 0, maxSymbols: 1, threads: 1 };

test.each([
  ['coherence', 10, { code: 'rate-one' }],
  ['coherence', 10, { code: 'energy' }],
  ['correlation', 0.5, { tx: 1 }],
  ['align', false, {}],
  ['forgetting', 0.5, { decoder: 'feedback', frame: 2 }],
])('an idle %s of %o is refused, but its stored run goes on: %o', async (field, value, rest) => {
  const scenario = { ...quick, ...rest, [field]: value };
  await expect(simulate(scenario)).rejects.toThrow(new RegExp(`^${field} .*left out`));

  const without = await simulate({ ...quick, ...rest });
  const [curve] = without.curves;
  const stored = {
    ...without,
    format: 1,
    curves: [{ ...curve, scenario: { ...curve.scenario, [field]: value } }],
  };
  const [read] = parseScenarios(new TextEncoder().encode(JSON.stringify(stored)), 'old.json');
  const [again] = (await simulate({ ...read, threads: 1 }, { resume: stored })).curves;
  expect(again.points[0].symbols).toBeGreaterThan(0);
  expect(again.scenario).toEqual(curve.scenario);
  expect(again.notes.join()).toContain(`${field} is ignored`);
});

test('a list gives a setting only to the curves that use it', async () => {
  const { curves } = await simulate({ ...quick, code: ['unitary', 'energy'], coherence: [10, 20] });
  expect(curves.map(({ scenario }) => scenario.coherence)).toEqual([10, 20, undefined]);
});
