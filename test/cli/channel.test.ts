import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { addChannelCommand } from '../../src/cli/channel.js';
import { InputError } from '../../src/core/errors.js';

const folder = mkdtempSync(join(tmpdir(), 'ppm-stc-channel-'));
const room = join(folder, 'room.csv');
writeFileSync(room, 'delay (ns),a,b\n5,3,0\n15,-4,0\n');
afterAll(() => rmSync(folder, { recursive: true }));

async function channel(...words: string[]): Promise<string> {
  const printed = vi.spyOn(process.stdout, 'write').mockClear().mockReturnValue(true);
  onTestFinished(() => printed.mockRestore());
  const program = new Command().exitOverride();
  addChannelCommand(program);
  await program.parseAsync(['channel', ...words], { from: 'user' });
  return String(printed.mock.calls[0][0]);
}

test('it tells what it read, what it skipped and what receivers capture', async () => {
  const text = await channel(room, room, '--fingers', '1,21');
  expect(text).toMatch(/room.csv and 1 more: 2 responses, 2 skipped/);
  expect(text).toMatch(/RMS delay spread +4.80 ns/);
  expect(text).toMatch(/ 1 +0.360\n +21 +1.000\n/);
  expect(text).toMatch(/Note: .*column 3 \("b"\) \(all zeros\)/);
});

test.each(['csv', 'mat', 'npz'])('a .%s export has the statistics of its draws', async (format) => {
  const out = join(folder, `drawn.${format}`);
  const drawn = JSON.parse(await channel('4a-cm1', '--seed', '7', '--out', out, '--json'));
  const read = JSON.parse(await channel(out, '--json'));
  expect([drawn.responses, read.responses, read.skipped]).toEqual([100, 100, 0]);
  expect(read.rmsDelaySpreadNs).toBeCloseTo(drawn.rmsDelaySpreadNs, 9);
  expect(read.window[2].energy).toBeCloseTo(drawn.window[2].energy, 9);
});

test('it plots the power delay profile in dB below its peak', async () => {
  const plot = join(folder, 'profile.tex');
  await channel(room, '--plot', plot);
  // 10·log10(9/16) at 0 ns.
  expect(readFileSync(plot, 'utf8')).toMatch(/-2\.49/);
});

test.each([
  ['cm1', 'cm2'],
  ['cm1,cm2'],
  ['cm2', '--responses', 'many'],
  ['cm2', '--sample-ns', '1'],
  ['cm2', '--out', join(folder, 'a.txt')],
  [room, '--seed', '1'],
])('a wrong call is refused: %#', async (...words) => {
  await expect(channel(...words)).rejects.toThrow(InputError);
});
