import { execSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { workspace } from '../cli/run.js';
import { expected, IMPORTS, INSTALL, JOB, PLAIN_JOB, REQUIRES, tool } from './job.js';
import { testAddressLimit, testFootprint } from './limits.js';
import { testTools } from './tools.js';

function testImportAndCommand({ shell, write }) {
  test('an ES module and the command run the job on threads', () => {
    write('job.mjs', IMPORTS + PLAIN_JOB);
    expect(shell('node job.mjs').trim()).toBe(expected);
    const printed = shell(
      'node_modules/.bin/ppm-stc simulate --tx 2 --snr 30 --threads 2 --json --plot ser.png',
    );
    expect(String(JSON.parse(printed).curves[0].points[0].ser)).toBe(expected);
  });
}

describe('from the packed tarball', () => {
  const space = workspace();
  const { folder, shell, write } = space;

  beforeAll(() => {
    execSync(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`);
    write('package.json', '{ "private": true }');
    shell(`${INSTALL} ./ppm-stc-*.tgz`);
  });

  testFootprint(space);
  testImportAndCommand(space);
  testAddressLimit(space);

  test('CommonJS runs it', () => {
    write('job.cjs', REQUIRES + PLAIN_JOB);
    expect(shell('node --no-experimental-require-module job.cjs').trim()).toBe(expected);
  });

  test('a strict TypeScript project compiles and runs it, as either kind of module', () => {
    const others = ['analysis', 'figures', 'formats', 'rank', 'reference', 'waveform'].map(
      (name) => `export type * as ${name} from 'ppm-stc/${name}';`,
    );
    for (const kind of ['mts', 'cts']) write(`typed.${kind}`, [IMPORTS, ...others, JOB].join('\n'));
    const types = `--typeRoots "${resolve('node_modules/@types')}" --types node`;
    shell(`"${tool('tsc')}" --strict --module node16 --target es2022 ${types} typed.mts typed.cts`);
    expect(shell('node typed.mjs; node typed.cjs')).toBe(`${expected}\n${expected}\n`);
  });

  test('publint and Are the Types Wrong find nothing', () => {
    expect(shell(`"${tool('publint')}" run --strict ./ppm-stc-*.tgz`)).toContain('All good');
    expect(shell(`"${tool('attw')}" --no-definitely-typed ./ppm-stc-*.tgz`)).toContain(
      'No problems found',
    );
  });

  describe('in other tools', () => testTools(space));
});

// It installs and builds everything once more, which takes minutes.
describe.runIf(process.env.TEST_GIT_INSTALL)('from a git URL', () => {
  const space = workspace();

  beforeAll(() => {
    space.write('package.json', '{ "private": true }');
    space.shell(`${INSTALL} "git+${pathToFileURL('.').href}"`);
  });

  testImportAndCommand(space);
});
