import { rmSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { numbered, shareOf } from '../../src/cli/share.js';
import { resultToJson } from '../../src/formats/index.js';
import { simulate } from '../../src/index.js';
import { workspace } from './run.js';

const { at, write } = workspace();
const result = await simulate({ channel: 'awgn', snr: 0, precision: 0.5, threads: 1 });
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** Runs the tasks as Slurm would, and gives each one's file and shard. */
function submit(name, ids, given = () => undefined) {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const even = ids.every((id, i) => id - ids[0] === i * (ids[1] - ids[0]));
  const step = even ? ids[1] - ids[0] : 1;
  return ids.map((id) => {
    const values = { ID: id, MIN: ids[0], MAX: ids.at(-1), STEP: step, COUNT: ids.length };
    for (const key in values) vi.stubEnv(`SLURM_ARRAY_TASK_${key}`, String(values[key]));
    const pattern = typeof name === 'string' ? name : name(id);
    const share = shareOf(given(id), [at(pattern)]);
    const { shard, array } = share;
    const file = numbered(pattern, share);
    write(file, resultToJson({ ...result, shard, array }));
    return `${file} ${shard.index}/${shard.count}`;
  });
}

test.each([
  ['a', [0, 4, 8, 12], [4], ['a4.json 1/4']],
  ['b', [0, 1, 2, 3], [2], ['b2.json 2/4']],
  ['c', [1, 2, 3, 4], [4], ['c4.json 0/4']],
  ['d', [0, 1, 2, 3, 4], [0, 1], ['d0.json 0/5', 'd1.json 1/5']],
  ['e', [0, 1, 2, 3, 4], [0, 1, 4], ['e0.json 0/5', 'e1.json 1/5', 'e4.json 4/5']],
])('%s: after the tasks %j, the tasks %j keep their shards', (stem, all, again, expected) => {
  const name = `${stem}%a.json`;
  expect(submit(name, all)).toEqual(expect.arrayContaining(expected));
  expect(submit(name, again)).toEqual(expected);
  for (const id of again) rmSync(at(`${stem}${id}.json`));
  expect(submit(name, again)).toEqual(expected);
});

test('so do tasks whose names the shell filled in, and those that were given --shard', () => {
  const name = (id) => `run7-${id}.json`;
  submit(name, [5, 7, 9]);
  rmSync(at('run7-7.json'));
  expect(submit(name, [7])).toEqual(['run7-7.json 1/3']);
  expect(submit('f%a.json', [1, 2, 3], (id) => `${id}/3`)[2]).toBe('f3.json 0/3');
  expect(submit('f%a.json', [3])).toEqual(['f3.json 0/3']);
});

test('a larger array is a new run, and a lone task with nothing to go by is refused', () => {
  submit('g%a.json', [0, 1]);
  expect(submit('g%a.json', [0, 1, 2])).toEqual(['g0.json 0/3', 'g1.json 1/3', 'g2.json 2/3']);
  expect(() => submit('h%a.json', [2])).toThrow(/task 2 is alone.*--shard I\/N/);
});
