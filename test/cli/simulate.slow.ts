import { existsSync, mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readScenarios } from '../../src/cli/scenario-file.js';
import { simulate } from '../../src/index.js';
import { workspace } from './run.js';

const { at, read, run, shell, write } = workspace();
const curvesOf = (line) => JSON.parse(run(`simulate ${line} --json --threads 1`).stdout).curves;

test('one call gives the table, the files and the plot, with nothing on standard error', async () => {
  const call = run(
    'simulate --tx 1,2 --ppm 8 --fingers 4 --snr 10:4:18 --seed 7 --out a.json --out a.csv --plot a.svg',
  );
  expect(call).toMatchObject({ status: 0, stderr: '' });
  const { curves } = await simulate({
    tx: [1, 2],
    ppm: 8,
    fingers: 4,
    snr: [10, 14, 18],
    seed: 7,
    threads: 1,
  });
  expect(JSON.parse(read('a.json'))).toMatchObject({ format: 2, curves });
  expect(call.stdout).toContain(curves[1].points[2].ser.toExponential(2));
  expect(read('a.csv').trim().split('\n')).toHaveLength(7);
  expect(read('a.svg')).toContain('unitary 2×1');
  expect(curvesOf('a.json')).toEqual(curves);
  expect(curvesOf('a.json --window 1 --snr -5')[1].scenario).toMatchObject({
    tx: 2,
    window: 1,
    snr: [-5],
  });
});

test("a flag takes the file's fields that belonged to the old value with it, and no others", () => {
  const stored = { code: 'energy', codebook: 'best', channel: 'cm2', shadowing: 0, window: 1 };
  write(
    'old.json',
    JSON.stringify({
      scenarios: [
        { ...stored, tx: 2 },
        { ...stored, tx: 3 },
      ],
    }),
  );
  const flags = { code: ['unitary'], tx: 4, channel: ['cm1'], fingers: 2 };
  expect(readScenarios(at('old.json'), flags)).toEqual([{ shadowing: 0, ...flags }]);
  write('old.json', JSON.stringify({ channel: 'cm2', shadowing: 3 }));
  expect(readScenarios(at('old.json'), { channel: 'rayleigh' })).toEqual([{ channel: 'rayleigh' }]);
  write('old.json', JSON.stringify({ digest: 'abc' }));
  expect(readScenarios(at('old.json'), { normalise: 'mean' })).toEqual([{ normalise: 'mean' }]);
});

test('a scenario in a legacy code page runs, with a warning', () => {
  write('legacy.json', Buffer.from('{ "snr": 0, "label": "Büro" }', 'latin1'));
  const { stdout, stderr } = run('simulate legacy.json --threads 1');
  expect([stdout.slice(0, 4), stderr]).toEqual(['Büro', expect.stringContaining('is not UTF-8')]);
});

test('a sweep in a job array numbers its files by the task', () => {
  run('simulate --snr 0 --threads 1 --no-shard --out sweep-%a.json', { SLURM_ARRAY_TASK_ID: '7' });
  expect(JSON.parse(read('sweep-7.json')).shard).toBeUndefined();
});

test('a point with no error is printed as a bound', () => {
  const { stdout } = run('simulate --channel awgn --snr 200 --max-symbols 1000 --threads 1');
  expect(stdout).toMatch(/200 +< \d\.\de-\d +no error seen/);
});

test('channel files give the same curve at any scale, run again from the result, and are missed if changed', () => {
  mkdirSync(at('lab'));
  const table = (scale, echo) => `delay (ns),amplitude\n7,${scale}\n7.5,${scale * echo}\n`;
  write('lab/one.csv', table(1, 0.5));
  write('lab/two.csv', table(1, -2));
  write('scaled.csv', table(1e6, 0.5));
  expect(curvesOf('--channel scaled.csv --snr 10')[0].points).toEqual(
    curvesOf('--channel lab/one.csv --snr 10')[0].points,
  );
  const both = curvesOf('--snr 10 --links 0/1 --channel lab/one.csv lab/two.csv --out both.json');
  expect(both[0].scenario).toMatchObject({
    channel: { files: ['lab/one.csv', 'lab/two.csv'] },
    links: [[0], [1]],
  });
  expect(curvesOf('both.json')).toEqual(both);
  write('lab/run.json', '{ "format": 1, "channel": ["one.csv", "awgn"], "snr": 5 }');
  expect(curvesOf('lab/run.json').map(({ label }) => label)).toEqual([
    'unitary 2×1, one.csv',
    'unitary 2×1, awgn',
  ]);
  write('lab/two.csv', table(1, 3));
  expect(run('simulate both.json').stderr).toMatch(/does not hold the responses/);
});

test.each([
  ['--ppm 1', '--ppm must be an integer from 2 to 1024; got 1'],
  ['--tx two', '--tx must be an integer from 1 to 16; got "two"'],
  ['--max-time 0x10', '--max-time must be a number'],
  ['--finger 4', "unknown option '--finger'"],
  [
    '--code energy --decoder pair',
    '--decoder must be one of ml, coherent, energy, glrt; got "pair"',
  ],
  ['--snr 30:2:10', 'that rises'],
  ['--channel absent.log', 'cannot read absent.log: no such file'],
  ['--code absent.mjs', 'cannot load absent.mjs'],
  ['--out result.xlsx', 'a .json, .csv, .npz or .mat file'],
  ['--precision 0.0001 --out absent/result.json', 'cannot write absent/result.json'],
  ['--precision 0.0001 --plot absent/ser.svg', 'cannot write absent/ser.svg'],
  ['--resume', '--out must be given with --resume'],
  ['--shard 5/4', 'I/N'],
  ['--out part-%a.json', 'free of %a'],
  ['--channel cm1 run.json', 'a scenario file goes first'],
  ['--ppm 3 --precision 0.0001 --rate ber --plot ber.svg', 'a power of two'],
])('simulate %s exits with 2 and a line or two', (flags, message) => {
  const { status, stdout, stderr } = run(`simulate ${flags}`);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr.trim().split('\n').length).toBeLessThanOrEqual(2);
});

test('a reader that stops early costs no file', () => {
  shell('ppm-stc simulate --snr 10 --threads 1 --plot early.svg | true');
  expect(existsSync(at('early.svg'))).toBe(true);
});

test("shards come from Slurm's variables or the flag, and merge names what is missing", () => {
  const line = 'simulate --snr 15 --threads 1 --out part-%a.json';
  const array = {
    SLURM_ARRAY_TASK_MIN: '1',
    SLURM_ARRAY_TASK_MAX: '5',
    SLURM_ARRAY_TASK_STEP: '2',
    SLURM_ARRAY_TASK_COUNT: '3',
  };
  run(line, { ...array, SLURM_ARRAY_TASK_ID: '5' });
  run(`${line} --shard 3/3`);
  const merged = run('merge part-5.json part-0.json --json');
  expect(merged).toMatchObject({ status: 0, stderr: 'ppm-stc: missing shards: 1\n' });
  expect(JSON.parse(merged.stdout).curves[0].points[0].sums.batches).toBeGreaterThanOrEqual(64);
  expect(run('merge part-0.json part-0.json').status).toBe(2);
  expect(run('simulate --out all.json', { ...array, SLURM_ARRAY_TASK_ID: '3' }).stderr).toContain(
    'a name with %a',
  );
  expect(
    run(line, { ...array, SLURM_ARRAY_TASK_ID: '3', SLURM_ARRAY_TASK_MAX: '9' }).stderr,
  ).toContain('not an even range');
  expect(run('simulate --snr 15 --threads 1 --shard 1/3 --out part-0.json').stderr).toContain(
    'holds shard 0',
  );
  expect(JSON.parse(read('part-0.json')).shard.index).toBe(0);
});
