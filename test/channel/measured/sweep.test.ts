import { expect, test } from 'vitest';
import { cleanResponse } from '../../../src/channel/measured/clean.js';
import { inverseDft } from '../../../src/channel/measured/fourier.js';
import { sweepToResponse } from '../../../src/channel/measured/sweep.js';
import { delaySpread, powerAt } from '../../../src/channel/response.js';
import { range, SWEEP_GHZ, swept } from '../../formats/channel/writers.js';

test.each([1, 2, 7, 16, 101])('the inverse DFT of %i points is the plain sum', (count) => {
  const [real, imag] = [1, 2].map((k) =>
    Float64Array.from(range(count, (i) => Math.sin(k * i * i + k))),
  );
  const found = inverseDft({ real, imag });
  for (let n = 0; n < count; n++) {
    const mean = (term) =>
      range(count, (k) => term(k, (2 * Math.PI * k * n) / count)).reduce((a, b) => a + b) / count;
    expect(found.real[n]).toBeCloseTo(
      mean((k, x) => real[k] * Math.cos(x) - imag[k] * Math.sin(x)),
      12,
    );
    expect(found.imag[n]).toBeCloseTo(
      mean((k, x) => real[k] * Math.sin(x) + imag[k] * Math.cos(x)),
      12,
    );
  }
});

const sweepOf = (delaysNs) => ({
  frequenciesGhz: SWEEP_GHZ,
  ...swept({ delaysNs, real: [1, 1].slice(0, delaysNs.length), imag: [0, 0] }),
});

// The highest sidelobes of Harris's table 1; Kaiser's at β = 6 is 44 dB down.
test.each([
  ['none', 1, -13],
  ['hann', 2, -31],
  ['hamming', 2, -42],
  ['kaiser', 2.2, -43],
  ['blackman', 3, -58],
])('%s keeps its sidelobes down', (taper, lobe, sidelobeDb) => {
  const peak = powerAt(sweepToResponse(sweepOf([0]), { taper, align: false }), 0);
  const between = sweepToResponse(sweepOf([50]), { taper, align: false });
  const beyond = range(201).filter((i) => Math.abs(i - 100.5) > lobe);
  const highestDb = 10 * Math.log10(Math.max(...beyond.map((i) => powerAt(between, i))) / peak);
  expect(highestDb).toBeLessThan(sidelobeDb);
  expect(highestDb).toBeGreaterThan(sidelobeDb - 6);
});

test.each([0, 0.2, 40, 95])('a response that starts at %f ns of 100 does not wrap', (startNs) => {
  const { response } = cleanResponse(sweepToResponse(sweepOf([startNs, startNs + 10])));
  expect(delaySpread(response).rmsNs).toBeCloseTo(5, 1);
});
