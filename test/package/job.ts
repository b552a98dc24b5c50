import { resolve } from 'node:path';
import { simulate } from '../../src/index.js';

export const SCENARIO = { tx: 2, snr: 30, threads: 2 };
export const INSTALL = 'npm install --no-audit --no-fund --prefer-offline';
export const tool = (name) => resolve('node_modules/.bin', name);
export const expected = String(
  (await simulate({ ...SCENARIO, threads: 1 })).curves[0].points[0].ser,
);

export const IMPORTS =
  "import { InputError, simulate } from 'ppm-stc';\nimport { plotResult } from 'ppm-stc/plot';";
export const REQUIRES =
  "const { InputError, simulate } = require('ppm-stc');\nconst { plotResult } = require('ppm-stc/plot');";

/** Prints the error rate, provided that two threads were started for it and could work. */
export const JOB = `
let started = 0;
process.on('worker', () => started++);
simulate(${JSON.stringify(SCENARIO)}).then(async (result) => {
  const refusal = await simulate({ ppm: 1 }).catch((error: unknown) => error);
  const drawn = (await plotResult(result)).includes('<svg');
  const [{ notes, points }] = result.curves;
  console.log(started === 2 && !notes[0] && drawn && refusal instanceof InputError ? points[0].ser : 'wrong');
});`;
export const PLAIN_JOB = JOB.replace(': unknown', '');

/** Puts the error rate and the notes into a page's title. */
export const PAGE_JOB = `import { simulate } from 'ppm-stc';
simulate(${JSON.stringify(SCENARIO)}).then(({ curves: [{ notes, points }] }) => {
  document.title = [points[0].ser, ...notes].join(' ');
});`;
