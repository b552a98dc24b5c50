import { expect, test, vi } from 'vitest';
import { logBessel } from '../../../src/core/bessel.js';
import { Network } from '../../../src/kernels/bulk/network.js';
import { NetworkRunner } from '../../../src/kernels/bulk/runner.js';

const grid = (from, to) =>
  Float64Array.from({ length: 5001 }, (_, i) => from + ((to - from) * i) / 5000);
const worst = (found, wanted) =>
  Math.max(...found.map((x, i) => Math.abs(x - wanted[i]) / (1 + Math.abs(wanted[i]))));

/** Each value of a block is the score of a word. */
function runnerOfValues(rows) {
  const network = new Network({ rows, width: 1, blocks: 1, against: 'one' });
  for (let word = 0; word < rows; word++) network.score(word, [[network.cross(word, 0), 1]]);
  return new NetworkRunner(network);
}

test("the kernels' exponential and logarithm are good to 1e-14", () => {
  const ratioOfPairs = (values, likelihood) => {
    const out = new Float64Array(values.length);
    const pairs = Float64Array.from([...values].flatMap((value) => [value, 0]));
    expect(runnerOfValues(2).bitRatios(pairs, out, 1, likelihood)).toBe(true);
    return out;
  };
  for (const most of [2, 900]) {
    const logs = grid(-most, most);
    expect(worst(ratioOfPairs(logs, { scale: 1 }), logs)).toBeLessThan(1e-14);
  }
  // The kernels take no value whose square overflows.
  const squares = grid(-30, 354).map(Math.exp);
  const wanted = squares.map((square) => logBessel(square, 2) - logBessel(0, 2));
  expect(worst(ratioOfPairs(squares, { scale: 1, dimensions: 2 }), wanted)).toBeLessThan(1e-14);
});

test('a lead that 32 bits cannot see is found in 64, and one that rounding might make is left', () => {
  const leads = [1e-3, -1e-3, 1e-7, -1e-7, 1e-9, -1e-9, 0];
  const words = new Int32Array(leads.length);
  const blocks = Float64Array.from(leads.flatMap((lead) => [1, 1 + lead, -1]));
  expect(runnerOfValues(3).best(blocks, words)).toBe(true);
  expect([...words]).toEqual([1, 0, 1, 0, -1, -1, -1]);
});

test('the last of the most scores can win, and all of them can tie', () => {
  const size = 2 ** 14;
  const words = new Int32Array(2);
  runnerOfValues(size).best(new Float64Array(2 * size).fill(1).with(size - 1, 2), words);
  expect([...words]).toEqual([size - 1, -1]);
});

test('without WebAssembly the decoders give the same, in plain code', async () => {
  async function outputs() {
    vi.resetModules();
    const { createDecoder } = await import('../../../src/core/decode.js');
    const { energyCode } = await import('../../../src/codes/energy/code.js');
    const decoder = createDecoder(energyCode({ tx: 2, ppm: 4 }), { branches: 2 });
    const received = grid(0, 5000).subarray(0, 3200).map(Math.sin);
    return [decoder.decode(received), decoder.llrs(received, 0.5).map((x) => +x.toFixed(9))];
  }
  const quick = await outputs();
  vi.stubGlobal('WebAssembly', undefined);
  // Test files share modules, and the next one must not find the kernels missing.
  const plain = await outputs().finally(() => vi.unstubAllGlobals().resetModules());
  expect(plain).toEqual(quick);
});
