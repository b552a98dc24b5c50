import { expect, test } from 'vitest';
import { delaySpread } from '../../../src/channel/response.js';
import { createRandom } from '../../../src/core/random.js';
import { encodeMat, encodeNpy } from '../../../src/formats/containers/encode.js';
import { expectResponses, frame, read } from './helpers.js';
import { csv, randomRays, range, SWEEP_GHZ, sampled, swept, withNoise } from './writers.js';

const two = [{ delaysNs: [0, 2], real: [10, 1].map((value) => value / Math.sqrt(101)) }];

test.each([
  'delays_ns,powers\n1,100\n3,1',
  'pathdelay,pathPowers\n1e-8,1e-8\n1.2e-8,1e-10',
  'ToA (ns),RxPower (dBm),AoA (deg)\n0,-60,10\n2,-80,90',
  'PathDelays,AveragePathGains\n0,0\n2e-9,-20',
  't_ns,gain_db\n1,-60\n3,-80\n0,0',
  'delay_us,path_loss\n0,60\n0.002,80',
  't_ns,|h|^2\n0,100\n2,1',
  'delay_ns,P [mW],theta,phi\n0,100,1,2\n2,1,3,4',
  'delay_ns,gain,gain_dB\n0,10,20\n2,1,0',
  'freq_ghz,delay_ns,variance\n28,0,100\n28,2,1',
  '1e-8 -60\n1.2e-8 -80\n1.2e-8 -inf',
  '{"time_unit":"ns","paths":[{"delay":0,"power_db":0},{"delay":2,"power_db":-20}]}',
])('%j is two rays 20 dB apart', (text) => expectResponses(read(text), two));

test('--values and --variable settle what a name leaves open', () => {
  expectResponses(read('0 100\n2 1', { timeUnit: 'ns', values: 'power' }), two);
  expectResponses(read('x,y,z\n0,5,10\n2,5,1', { timeUnit: 'ns', variable: 'x,z' }), two);
});

test('what is left out, and what is taken for amplitudes unasked, is named', () => {
  expect(read('t_ns,gain,speed\n0,1,2\n1,3,4').notes.join()).toMatch(
    /Not used: column 3 \("speed"/,
  );
  expect(read('t_ns,speed\n0,1\n1.5,3').notes.join()).toMatch(/as amplitudes.*"speed"/);
});

const rays = randomRays(1, 5, 6);
const random = createRandom(1);
const records = rays.map((one) =>
  withNoise(
    sampled(one, (t) => Math.exp(-(t ** 2) / 2), 1, 128),
    30,
    random,
  ),
);
const sweep = swept(rays[0]);
const array = (name, shape, real, imag) => ({
  name,
  shape,
  real: Float64Array.from(real),
  imag: imag && Float64Array.from(imag),
});
const spectrum = array('x', [201], sweep.real, sweep.imag);
const levels = SWEEP_GHZ.map((f, k) => [
  f,
  20 * Math.log10(Math.hypot(sweep.real[k], sweep.imag[k])) - 40,
]);
const touchstone = (ports) =>
  `# GHz S RI\n${csv(
    SWEEP_GHZ.map((f, k) => [
      f,
      ...range(ports ** 2).flatMap((i) => [(i + 1) * sweep.real[k], (i + 1) * sweep.imag[k]]),
    ]),
    ' ',
  )}`;
const period = { sampleNs: 1 };

test.each([
  [
    'a spectrum with no axis',
    encodeNpy(spectrum),
    period,
    /looks like a frequency response.*--sweep/,
  ],
  [
    'a spectrum by name',
    encodeMat([{ ...spectrum, name: 'CTF' }]),
    {},
    /named as a frequency response/,
  ],
  ['magnitudes against frequency', `Frequency (GHz),S21 (dB)\n${csv(levels)}`, {}, /no phase/],
  [
    'the same with no header',
    csv(levels),
    { timeUnit: 'ns' },
    /frequency response; without its phase/,
  ],
  ['a unit of time for Touchstone', touchstone(2), { timeUnit: 'ns' }, /leave out --time-unit/],
  ['a reflection', touchstone(1), {}, /no S21.*S11; give --ports/],
  ['a band beyond the sweep', touchstone(2), { band: '3:5' }, /4 to 6 GHz/],
  ['a band with no sweep', 't_ns,h\n0,1', { band: '3:5' }, /leave out --band/],
  [
    'a logarithmic sweep',
    `f,re,im\n${csv(range(9, (k) => [1.5 ** k, 1, 0]))}`,
    {},
    /steps of the frequencies/,
  ],
  [
    'levels or amplitudes',
    `t_ns,gain\n${csv([2, -1, -5, -8, -12, -20].map((x, i) => [i * i, x]))}`,
    {},
    /--values/,
  ],
  [
    'facts among bare samples',
    csv(records.map((one, k) => [1.7e9 + k, ...one.real])),
    { ...period, layout: 'rows' },
    /--columns/,
  ],
  [
    'parts in turn',
    csv(records.map((one) => one.real.flatMap((x, i) => [x, one.imag[i]]))),
    period,
    /--layout interleaved/,
  ],
  [
    'an inner axis of length 2',
    encodeNpy(
      array(
        '',
        [128, 2, 5],
        records.flatMap((one) => [...one.real, ...one.imag]),
      ),
    ),
    period,
    /--layout real-imag/,
  ],
  ['text among the numbers of JSON', '{"h":[1,"x",2]}', period, /"x" among its numbers/],
  [
    'a gate above every sample',
    csv(records[0].real.map((x) => [x])),
    { ...period, gate: 60 },
    /lower --gate/,
  ],
])('%s is refused with the cause', (_, content, options, message) => {
  expect(() => read(content, options)).toThrow(message);
});

test('pairs of ports are links, the receive ports fastest', () => {
  const { responses, links } = read(touchstone(4), { ports: '1,2:3,4', normalise: 'mean' });
  const ratios = responses.map(({ real }) => (9 * real[1]) / responses[0].real[1]);
  expect([links, ...ratios.map(Math.round)]).toEqual(['sets', 9, 13, 10, 14]);
  expect(read(touchstone(2), { band: '4:4.99' }).responses[0].sampleNs).toBe(1);
});

test('a vector of times for the responses is not taken for their delays', () => {
  const h = array(
    'cir',
    [128, 5],
    records.flatMap(({ real }) => real),
    records.flatMap(({ imag }) => imag),
  );
  const file = read(encodeMat([h, array('time_ns', [5], range(5))]), period);
  expect(file.responses).toHaveLength(5);
  expect(file.notes.join()).toMatch(/a time for each response/);
});

test('16-bit integers that were printed unsigned get their signs back', () => {
  const values = records[0].real.map((value) => Math.round(3000 * value));
  const [signed, wrapped] = [values, values.map((value) => value & 0xffff)].map(
    (all) => read(all.join('\n'), period).responses,
  );
  expect(wrapped).toEqual(signed);
});

test('a stated first path is used if the samples bear it out', () => {
  const first = (index) =>
    read(JSON.stringify({ fp_index: index, ...records[0] }), period).cleaning.firstPathNs;
  const own = first(undefined);
  expect([own - 2.5, 3, 64 * own].map(first)).toEqual([own - 3, own, own]);
});

test("DecaRanging's threshold cuts the samples below it, unless the gate is off", () => {
  const log = frame('RX OK HLP(0001.5), NTH(000A)', ['9, 0', '30, 0', '0, 9', '0, 40', '9, 0']);
  expectResponses(read(log), [{ sampleNs: 1 / 0.9984, real: [0.6, 0, 0], imag: [0, 0, 0.8] }]);
  expect(read(log, { gate: 'off' }).responses[0].real).toHaveLength(4);
});

test('a record of noise alone is skipped among others, and the report has the floor', () => {
  const all = [
    ...records,
    withNoise({ real: range(128, (i) => (i ? 0 : 1)), imag: range(128, () => 0) }, -20, random),
  ];
  const { responses, skipped, cleaning } = read(JSON.stringify(all), period);
  expect([responses.length, skipped, cleaning.noisy]).toEqual([5, 1, 5]);
  expect(Math.abs(cleaning.floorDb + 30)).toBeLessThan(1);
  const ungated = read(JSON.stringify(records), { ...period, gate: 'off' }).responses[0];
  expect(delaySpread(ungated).rmsNs).toBeGreaterThan(1.2 * delaySpread(responses[0]).rmsNs);
});
