import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadContainer, readContainer } from '../../../src/formats/containers/open.js';
import { Source } from '../../../src/formats/containers/source.js';

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));
const open = (name, content = sample(name), hints = {}) =>
  loadContainer(Buffer.from(content), new Source(name), hints);

/** Each variable as its shape, its real parts and its imaginary ones. */
function arraysOf({ variables }) {
  const plain = (values) => Array.from(values, (value) => Math.round(value * 1e6) / 1e6 + 0);
  return Object.fromEntries(
    variables.map(({ name, record = '', shape, load }) => {
      const { real, imag } = load();
      return [name + record, [shape, plain(real), ...(imag ? [plain(imag)] : [])]];
    }),
  );
}

const h = [
  [2, 3],
  [1, 3, 0, -6, 7, 9],
  [2, -4, 5, 0, 8, 0],
];

test.each(['earliest.h5', 'latest.h5'])('%s has what h5py wrote', async (name) => {
  const contents = await open(name);
  expect(arraysOf(contents)).toEqual({
    'scan.cir': h,
    'scan.cir.fs': [[], [2e9]],
    'scan.big': h.slice(0, 2),
    'rays.delay_ns': [[2], [0, 2.5]],
    'rays.gain': [[2], [1, 3], [2, -4]],
    'ragged/0': [[3], [1, 2, 3]],
    'ragged/1': [[1], [4]],
  });
  expect(contents.texts.get('scan.big.units')).toBe('mV');
});

test("MAT 7.3 has MATLAB's axes and cells, and needs the call that loads its reader", async () => {
  const cells = {
    'c/0': [
      [1, 2],
      [1, 2],
    ],
    'c/1': [
      [1, 3],
      [3, 4, 5],
    ],
  };
  expect(arraysOf(await open('version-7.3.mat'))).toEqual({ h, ...cells });
  expect(() => readContainer(sample('version-7.3.mat'), new Source('a'))).toThrow(/loadChannel/);
});

test('HDF5 that cannot or may not be unpacked is refused by name', async () => {
  await expect(open('lzf.h5').then(arraysOf)).rejects.toThrow(/packed with lzf/);
  await expect(open('vast.h5').then(arraysOf)).rejects.toThrow(/33,554,432 numbers/);
  const bytes = sample('earliest.h5');
  const heap = bytes.indexOf('GCOL');
  await expect(open('a', bytes.fill(0, heap + 16, heap + 32))).rejects.toThrow(/heap is not valid/);
});

test('a workbook gives a table for each sheet with numbers', async () => {
  const { variables, others } = await open('book.xlsx');
  const [{ name, table, load }] = variables;
  expect([name, others]).toEqual(['Rays', ['Remarks (a sheet without numbers)']]);
  expect(table.names).toEqual(['', 'Delay <ns>', 'gain; "dB"']);
  expect([...load().real]).toEqual([NaN, 0, -3.5, NaN, 2.5, -7]);
  expect([...table.lines]).toEqual([4, 5]);
});

test.each([
  ['two.s2p', 2],
  ['five.s5p', 5],
  ['two.ts', 2],
  ['three.ts', 3],
])('%s has what scikit-rf wrote, under any name', async (name, ports) => {
  const expected = { frequency_hz: [[2], [3.1e9, 3.2e9]] };
  for (let k = 0; k < ports ** 2; k++) {
    const value = 10 * Math.floor(k / ports) + (k % ports) + 11;
    expected[`S${value}`] = [[2], [value, 0], [0, value]];
  }
  expect(arraysOf(await open(name))).toEqual(expected);
  expect(arraysOf(await open('unnamed', sample(name)))).toEqual(expected);
});

test("Touchstone's defaults, noise data, triangles and other order are as specified", async () => {
  const s21 = async (text) => arraysOf(await open('a.s2p', text)).S21;
  expect(await s21('#\n2 0 0 3 90 4 0 0 0 ! a remark\n1 .7 .6 69 .4')).toEqual([[1], [0], [3]]);
  const second = (keyword, data) =>
    `[Version] 2.0\n# Hz S RI R 50\n[Number of Ports] 2\n${keyword}\n[Reference]\n50 75\n[Network Data]\n${data}\n[End]`;
  expect(await s21(second('[Two-Port Data Order] 12_21', '9 1 0 2 0 3 0 4 0'))).toEqual([
    [1],
    [3],
    [0],
  ]);
  expect(await s21(second('[Matrix Format] Upper', '9 1 0 2 5\n4 0'))).toEqual([[1], [2], [5]]);
  await expect(s21('# GHz Z RI\n1 1 0 2 0 3 0 4 0')).rejects.toThrow(/Z-parameters/);
  await expect(s21('# GHz S RI\n1 1 0 2 0 3 0 4 0\n2 1 0')).rejects.toThrow(/cut short/);
});

test("NumPy's records, pandas' lists and gzip's members are read", async () => {
  expect(arraysOf(await open('records.npy'))['the array.gain']).toEqual([[2], [1, 3], [2, -4]]);
  expect(arraysOf(await open('lists.csv'))).toMatchObject({
    'cir/1': [[6], [-6, 7, 9, -6, 7, 9], [0, 8, 0, 0, 8, 0]],
    id: [[2], [4, 5]],
  });
  expect(arraysOf(await open('arrays.csv'))['cir/1'][1]).toEqual(
    Array.from({ length: 40 }, (_, i) => 0 - i),
  );
  expect(arraysOf(await open('members.csv.gz'))['the table']).toEqual([
    [2, 2],
    [1, 2, 3.5, 4],
  ]);
  await expect(open('a', 'id,cir\n1,"[1. 2. 3. ... 8. 9.]"')).rejects.toThrow(/shortened/);
});

test.each([
  ['16le', '0100feff', [1, -2]],
  ['16be', '0001fffe', [1, -2]],
  ['24le', '010000feffff', [1, -2]],
  ['32be', '00010000ffff0000', [65536, -65536]],
])('a run of hex words is read as %s on request, and else refused', async (hex, pair, parts) => {
  const text = `id,cir\n7,${pair.repeat(10)}`;
  const [, real, imag] = arraysOf(await open('a', text, { hex }))['cir/0'];
  expect([real.length, real[9], imag[9]]).toEqual([10, ...parts]);
  await expect(open('a', text)).rejects.toThrow(/--hex/);
});

test('the quick reading of plain numbers gives what Number does', async () => {
  const cells = Array.from({ length: 2000 }, (_, i) =>
    (Math.sin(i) * 10 ** ((i % 19) - 4)).toFixed(i % 17),
  );
  const { variables } = await open('a', cells.map((cell) => `0.5,${cell}`).join('\n'));
  expect([...variables[0].load().real].filter((_, i) => i % 2)).toEqual(cells.map(Number));
});
