import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { resultToCsv } from '../../src/formats/csv.js';
import type { Curve } from '../../src/result/result.js';
import { curveOf, pointAt, resultOf } from '../plot/results.js';

function rowsOf(...curves: Curve[]): Record<string, unknown>[] {
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true, delimiter: ',' };
  const parsed = Papa.parse<Record<string, unknown>>(resultToCsv(resultOf(...curves)), options);
  expect(parsed.errors).toEqual([]);
  return parsed.data;
}

it('gives each point a row, with its numbers exact and its settings beside it', () => {
  const rows = rowsOf(
    curveOf('a', [pointAt(-2.5, 1 / 3), pointAt(4, 1e-9, { ber: null, reliable: false })]),
    curveOf('b', [pointAt(0, 0.5)], { window: 5, codebook: [[0, 1]] }),
  );
  expect(rows).toMatchObject([
    { curve: 0, label: 'a', snrDb: -2.5, ser: 1 / 3, reliable: 1, tx: 2, window: null },
    { curve: 0, ser: 1e-9, ber: null, reliable: 0, stop: 'precision' },
    { curve: 1, label: 'b', window: 5, codebook: '[[0,1]]' },
  ]);
});

it('has a header of distinct names that MATLAB takes as variables', () => {
  const curve = curveOf('a', [], { method: 'auto', label: 'x' } as Partial<Curve['scenario']>);
  const header = resultToCsv(resultOf(curve)).trimEnd().split(',');
  expect(new Set(header).size).toBe(header.length);
  for (const name of header) expect(name).toMatch(/^[a-zA-Z]\w*$/);
});

it.each([
  ['=1+1', "'=1+1"],
  ['-2 dB', "'-2 dB"],
  ['\t@x\ny', "' @x y"],
  ['2×1, "best"; Θ', '2×1, "best"; Θ'],
])('keeps %j as text in one cell', (text, cell) => {
  const [row] = rowsOf(curveOf(text, [pointAt(-1, 0.1)], { channel: text }));
  expect(row).toMatchObject({ label: cell, channel: cell, snrDb: -1 });
});
