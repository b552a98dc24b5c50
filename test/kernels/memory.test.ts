import { expect, test } from 'vitest';
import { Kernels } from '../../src/kernels/instance.js';

test('kernels that outgrow their memory say what to do', () => {
  const kernels = new Kernels(8 * 2 ** 20);
  const address = kernels.allocate(2 ** 20);
  kernels.floats(address, 2 ** 20).fill(1);
  expect(() => kernels.allocate(2 ** 20)).toThrow(/more than the 8 MB .*ulimit -v/);
});

test('a memory that was released serves again, as if it were new', () => {
  const first = new Kernels(9 * 2 ** 20);
  const address = first.storeFloats([1, 2, 3]);
  first.release();
  const second = new Kernels(9 * 2 ** 20);
  expect(second.wasm.memory).toBe(first.wasm.memory);
  expect(second.allocate(3)).toBe(address);
  expect([...second.floats(address, 3)]).toEqual([0, 0, 0]);
});
