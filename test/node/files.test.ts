import * as fs from 'node:fs';
import { expect, test } from 'vitest';
import { backUp, checkWritable, writeAtomically } from '../../src/node/files.js';
import { workspace } from '../cli/run.js';

const { at, folder, read, write } = workspace();
const modeOf = (name) => fs.statSync(at(name)).mode & 0o777;

test.each([0o600, 0o640, 0o666])(
  'a file that is replaced, and its backup, keep mode %d',
  (mode) => {
    const name = `mode-${mode}.json`;
    write(name, 'old');
    fs.chmodSync(at(name), mode);
    expect(backUp(at(name))).toBe(at(`${name}.bak`));
    writeAtomically(at(name), 'new');
    expect(backUp(at(name))).toBe(at(`${name}.bak2`));
    expect([read(name), read(`${name}.bak`)]).toEqual(['new', 'old']);
    expect([modeOf(name), modeOf(`${name}.bak`)]).toEqual([mode, mode]);
  },
);

test.runIf(process.getuid?.() === 0)('it keeps its owner and its group', () => {
  write('theirs.json', 'old');
  fs.chownSync(at('theirs.json'), 1234, 4321);
  writeAtomically(at('theirs.json'), 'new');
  expect(fs.statSync(at('theirs.json'))).toMatchObject({ uid: 1234, gid: 4321 });
});

test('links that lead to no file yet stay links, and the file appears where they end', () => {
  fs.mkdirSync(at('scratch/deep'), { recursive: true });
  fs.symlinkSync('scratch/deep', at('short'));
  fs.symlinkSync('../end.json', at('short/second.json'));
  fs.symlinkSync('short/second.json', at('first.json'));
  checkWritable(at('first.json'));
  expect(fs.readdirSync(at('scratch'))).toEqual(['deep']);
  writeAtomically(at('first.json'), 'new');
  expect(fs.readlinkSync(at('first.json'))).toBe('short/second.json');
  expect(read('scratch/end.json')).toBe('new');
});

test.each([
  ['circle.json', 'circle.json', 'its links go round in a circle'],
  ['nowhere.json', 'gone/end.json', 'no such file or folder'],
])('the link %s is refused and left as it is', (name, target, reason) => {
  fs.symlinkSync(target, at(name));
  expect(() => writeAtomically(at(name), 'new')).toThrow(`${name}: ${reason}`);
  expect(fs.readlinkSync(at(name))).toBe(target);
});

test('the longest name that the file system takes can be written, and no draft is left', () => {
  const name = `${'n'.repeat(250)}.json`;
  writeAtomically(at(name), 'new');
  expect(read(name)).toBe('new');
  expect(fs.readdirSync(folder).filter((entry) => entry.endsWith('.tmp'))).toEqual([]);
});
