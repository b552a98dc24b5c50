import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { addPlotCommand } from '../../src/cli/plot.js';
import { parseResult, resultToJson } from '../../src/formats/result.js';
import { curveOf, pointAt, resultOf } from '../plot/results.js';

let folder: string;
const at = (name: string): string => join(folder, name);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'ppm-stc-plot-'));
  for (const [name, last] of Object.entries({ a: 1e-3, b: 1e-5 })) {
    const curve = curveOf('link', [pointAt(0, 0.1), pointAt(8, last)]);
    writeFileSync(at(`${name}.json`), resultToJson(resultOf(curve)));
  }
});

afterEach(() => rmSync(folder, { recursive: true }));

/** Runs the command on both results, and returns what it printed. */
async function plot(...flags: string[]): Promise<string> {
  const program = new Command().exitOverride();
  addPlotCommand(program);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    await program.parseAsync(['plot', at('a.json'), at('b.json'), ...flags], { from: 'user' });
    return write.mock.calls.map(([text]) => text).join('');
  } finally {
    write.mockRestore();
  }
}

it('overlays results beside the first, and tells equal labels apart by their files', async () => {
  expect(await plot()).toBe(`Wrote ${at('a.svg')}\n`);
  expect(readFileSync(at('a.svg'), 'utf8')).toMatch(/link \(a\).*link \(b\)/);
});

it('converts to CSV and to one JSON result, under new labels', async () => {
  await plot('--out', at('c.csv'), '--out', at('c.json'), '--label', 'x', '--label', 'y');
  expect(readFileSync(at('c.csv'), 'utf8')).toContain('\n1,y,8,0.00001,');
  const { curves } = parseResult(readFileSync(at('c.json')), 'c.json');
  expect(curves.map((curve) => curve.label)).toEqual(['x', 'y']);
});

it("prints each curve's SNR and its gain over the first", async () => {
  expect(await plot('--target', '1e-2')).toMatch(
    /link \(b\) +2.00 \(.*\) +2.00 \(1.\d+ to 2.\d+\)/,
  );
  const { curves } = JSON.parse(await plot('--target', '5e-3', '--rate', 'ber', '--json'));
  expect(curves).toMatchObject([
    { snr: { db: expect.closeTo(4) }, gain: null },
    { snr: { db: expect.closeTo(2) }, gain: { db: expect.closeTo(2) } },
  ]);
});

it('says which curve misses the target, and still reports the others', async () => {
  expect(await plot('--target', '1e-4')).toMatch(/link \(b\) +6.00 .*\n.*of "link \(a\)"/);
});

it.each([
  ['--target', '1e-9', /simulate higher SNRs/],
  ['--target', 'low', /--target must be a number/],
  ['--label', 'one', /once for each curve, 2 in all/],
  ['--y-range', '1:1e-3', /two rising rates/],
  ['--width', '5', /width must be a number from 280/],
  ['--plot', 'a.eps', /ends in .svg, .pdf, .png or .tex/],
  ['--x', 'fingers', /given a list, here snr;/],
  ['--legend', 'left', /one of below, inside, top-right/],
  ['--x-scale', 'log', /above 0 on a log axis/],
])('refuses %s %s and writes nothing', async (flag, value, message) => {
  await expect(plot('--out', at('c.csv'), '--plot', at('c.tex'), flag, value)).rejects.toThrow(
    message,
  );
  expect(readdirSync(folder)).toEqual(['a.json', 'b.json']);
});
