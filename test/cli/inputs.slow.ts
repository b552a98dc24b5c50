import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { resultToJson } from '../../src/formats/index.js';
import { simulate } from '../../src/index.js';
import { workspace } from './run.js';

const { at, folder, read, run, write } = workspace();
const QUICK = { channel: 'awgn', snr: 0, threads: 1 };

beforeAll(async () => {
  write('lab.csv', 'delay (ns),amplitude\n7,1\n7.5,0.5\n');
  linkSync(at('lab.csv'), at('hard.csv'));
  symlinkSync('lab.csv', at('soft.svg'));
  write('words.csv', '0,1\n0,2\n');
  write('scenario.json', JSON.stringify(QUICK));
  write('shard.json', resultToJson(await simulate(QUICK, { shard: { index: 0, count: 2 } })));
});

test.each([
  ['simulate --channel lab.csv --out lab.csv', 'lab.csv'],
  ['simulate --channel lab.csv --plot soft.svg', 'lab.csv'],
  ['channel lab.csv --out hard.csv', 'lab.csv'],
  ['codebook --code energy --codebook words.csv --out ./words.csv', 'words.csv'],
  ['simulate scenario.json --out scenario.json', 'scenario.json'],
  ['merge shard.json --out shard.json', 'shard.json'],
  ['plot shard.json --label other --out shard.json', 'shard.json'],
])('%s is refused, and nothing changes', (line, input) => {
  const before = [read(input), readdirSync(folder)];
  const { status, stderr } = run(line);
  expect(stderr).toMatch(/cannot write .* an input of this command/);
  expect(status).toBe(2);
  expect([read(input), readdirSync(folder)]).toEqual(before);
});

test('a result may be run again into its own file', () => {
  write('again.json', read('shard.json'));
  expect(run('simulate again.json --snr 1 --threads 1 --out again.json').status).toBe(0);
  expect(JSON.parse(read('again.json')).curves[0].points[0].snrDb).toBe(1);
});

test('no source goes round the guard: any other that touches a file reads only our own', () => {
  const using = (pattern) =>
    readdirSync('src', { recursive: true })
      .filter((name) => name.endsWith('.ts') && pattern.test(readFileSync(`src/${name}`, 'utf8')))
      .sort();
  // `FS.` is the HDF5 library's file system in memory.
  const writing =
    /(?<!FS\.)\b(writeFile|appendFile|createWriteStream|copyFile|rename)(Sync)?\b[(,]/;
  expect(using(writing)).toEqual(['node/files.ts']);
  expect(
    using(/['"](node:)?fs(\/promises)?['"]/).filter((name) => !name.startsWith('node/')),
  ).toEqual([]);
  expect(using(/\b(readFileSync|createReadStream|fs\.open(Sync)?)\(/)).toEqual([
    'node/address-space.ts',
    'node/files.ts',
    'node/picture.ts',
  ]);
});
