import { Command } from 'commander';
import { expect, test } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { explain } from '../../src/cli/explain.js';
import { FAMILIES } from '../../src/codes/table.js';
import { resultToTable } from '../../src/formats/table.js';
import { InputError, simulate } from '../../src/index.js';
import { platform } from '../../src/node/platform.js';

/** Members, camel case, formulas of sizes, and what only the library's calls take. */
const INTERNAL =
  /\bcode\.\w|\.length|\b(?!d[B])[a-z]+[A-Z]\w|×.*×|coupled|branches|undefined|NaN|\(\)|\[object/;

const refusalOf = (scenario) =>
  prepareCurves([scenario], platform).then(
    () => undefined,
    (error) => (error instanceof InputError ? explain(error) : `undefined error: ${error}`),
  );

test("every code and decoder refuses in the terms of the command line's flags", async () => {
  const strains = [
    { slot: 20 },
    { slot: 0.5 },
    { tx: 16, ppm: 1024 },
    { rx: 16, fingers: 1000, ppm: 512 },
    { tx: 8, ppm: 25 },
    { slot: 20, noise: 'poisson' },
    { estimate: 'rate', ppm: 1024, frame: 10_000 },
    { slot: 20, frameNs: 30, users: 2 },
  ];
  const messages = new Set();
  for (const { name, create, complete } of FAMILIES) {
    for (const decoder of create(complete({})).decoders) {
      for (const strain of strains) {
        const scenario = { code: name, decoder: decoder.name, channel: 'awgn', unused: 'ignore' };
        messages.add(await refusalOf({ ...scenario, ...strain }));
      }
    }
  }
  messages.delete(undefined);
  expect(messages.size).toBeGreaterThan(15);
  expect([...messages].filter((message) => INTERNAL.test(message))).toEqual([]);
});

test('a refusal names the flag to change', async () => {
  expect(await refusalOf({ code: 'energy', slot: 20, frameNs: 50 })).toMatch(
    /^--frame-ns must be at least 80, .*got 50$/,
  );
  expect(await refusalOf({ rx: 16, fingers: 1000, ppm: 512 })).toContain('fingers (1000)');
  const command = new Command().option('--y-range <range>');
  expect(explain(new InputError('yRange', 'maxTime', 'within maxTime'), command)).toBe(
    '--y-range must be within --max-time; got "maxTime"',
  );
});

test('a heading whose label says everything has no brackets', async () => {
  const { curves } = await simulate({ channel: 'awgn', snr: 0, precision: 0.5, threads: 1 });
  const [, head, details] = /^(.*) \((.*)\)/.exec(resultToTable({ curves }));
  const label = `${head}, ${details}`;
  expect(resultToTable({ curves: [{ ...curves[0], label }] }).split('\n')[0]).toBe(label);
});
