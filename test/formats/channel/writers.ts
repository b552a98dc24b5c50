// Channels as files, in each layout and container.
import { gzipSync, strToU8, zipSync } from 'fflate';
import h5wasm from 'h5wasm';
import { createRandom, normal } from '../../../src/core/random.js';
import { encodeMat, encodeNpy, encodeNpz } from '../../../src/formats/containers/encode.js';

export const range = (length, value = (i) => i) => Array.from({ length }, (_, i) => value(i));
export const csv = (rows, mark = ',') => rows.map((row) => row.join(mark)).join('\n');
const complex = (re, im) => `(${re}${im < 0 ? '' : '+'}${im}j)`;
const sizes = ({ real, imag }) => real.map((re, i) => Math.hypot(re, imag[i]));
const levels = (one) => sizes(one).map((size) => 20 * Math.log10(size) - 60);
const radians = ({ real, imag }) => real.map((re, i) => Math.atan2(imag[i], re));
const degrees = (one) => radians(one).map((angle) => (angle * 180) / Math.PI);
const seconds = ({ delaysNs }) => delaysNs.map((delay) => delay * 1e-9);
/** The rows of a long table: the response's number, then a value of each column. */
const long = (all, ...columns) =>
  all.flatMap((one, k) => {
    const values = columns.map((column) => column(one));
    return one.real.map((_, i) => [k, ...values.map((column) => column[i])]);
  });
const [re, im, ns] = ['real', 'imag', 'delaysNs'].map((part) => (one) => one[part]);

/** A response a column, its first index fastest. */
function matrix(name, all, real, imag) {
  const flat = (part) => part && Float64Array.from(all.flatMap(part));
  return { name, shape: [all[0].real.length, all.length], real: flat(real), imag: flat(imag) };
}

export function xlsx(rows) {
  const cell = (value) =>
    typeof value === 'number'
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return workbook(rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join(''));
}

export function workbook(rows) {
  return zipSync({
    'xl/workbook.xml': strToU8('<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>'),
    'xl/_rels/workbook.xml.rels': strToU8(
      '<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>',
    ),
    'xl/a.xml': strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
  });
}

async function hdf5(arrays) {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('a.h5', 'w');
  for (const [name, rows] of Object.entries(arrays)) {
    file.create_dataset({
      name,
      data: Float64Array.from(rows.flat()),
      shape: [rows.length, rows[0].length],
    });
  }
  file.close();
  return FS.readFile('a.h5');
}

/** Complex rays with random gaps, equally many in each response. */
export function randomRays(seed, count, rays) {
  const random = createRandom(seed);
  return range(count, () => {
    let delay = 15;
    const delaysNs = range(rays, () => (delay += 2 + 3 * random()));
    const gains = delaysNs.map((at) => Math.exp((delaysNs[0] - at) / 25) * (0.6 + 0.4 * random()));
    const angles = gains.map((_, i) => (i === 0 ? 1 : 6.28 * random()));
    return {
      delaysNs,
      real: gains.map((gain, i) => gain * Math.cos(angles[i])),
      imag: gains.map((gain, i) => gain * Math.sin(angles[i])),
    };
  });
}

const rayTable = (all) => [['link', 'Delay (ns)', 'Re', 'Im'], ...long(all, ns, re, im)];

/** Each gives the file, and the options that it needs. */
export const RAY_WRITERS = {
  'a long table': (all) => [csv(rayTable(all))],
  'a table with a key of any name': (all) => [
    csv(
      [
        ['spot', 'pathDelays', 'pathPowers', 'pathPhases'],
        ...long(all, seconds, (one) => sizes(one).map((size) => size ** 2), degrees),
      ],
      ';',
    ),
  ],
  'a wide table': (all) => [
    csv([
      ['range', ...all[0].real.flatMap((_, i) => [`toa_${i}`, `gain_db_${i}`, `phase_${i}`])],
      ...all.map((one) => [
        3,
        ...one.real.flatMap((_, i) => [seconds(one)[i], levels(one)[i], radians(one)[i]]),
      ]),
    ]),
  ],
  'bare triples': (all) => [
    csv(
      all[0].real.map((_, i) =>
        all.flatMap((one) => [one.delaysNs[i], levels(one)[i], degrees(one)[i]]),
      ),
      ' ',
    ),
    { layout: 'delay-magnitude-phase', timeUnit: 'ns' },
  ],
  'lists in cells': (all) => [
    csv([
      ['delays_ns', 'gains'],
      ...all.map((one) => [
        `"[${one.delaysNs}]"`,
        `"[${one.real.map((x, i) => complex(x, one.imag[i]))}]"`,
      ]),
    ]),
  ],
  gzip: (all) => [gzipSync(strToU8(csv(rayTable(all))))],
  'a workbook': (all) => [xlsx(rayTable(all))],
  MAT: (all) => [
    encodeMat([matrix('tau', all, seconds), matrix('alpha', all, re, im)]),
    { layout: 'columns' },
  ],
  NPZ: (all) => [
    encodeNpz([
      matrix('delay_ns', all, ns),
      matrix('mag', all, sizes),
      matrix('phase_deg', all, degrees),
    ]),
    { layout: 'columns' },
  ],
  HDF5: async (all) => [
    await hdf5({ ToA: all.map(seconds), h_re: all.map(re), h_im: all.map(im) }),
    { layout: 'rows' },
  ],
  'JSON records': (all) => [
    JSON.stringify({
      links: all.map((one) => ({
        paths: one.real.map((x, i) => ({ delay_ns: one.delaysNs[i], re: x, im: one.imag[i] })),
      })),
    }),
  ],
  'Q-D as JSON': (all) => [
    all
      .map((one) =>
        JSON.stringify({
          TX: 0,
          Delay: [seconds(one)],
          Gain: [levels(one)],
          Phase: [radians(one)],
        }),
      )
      .join('\n'),
  ],
  'Q-D as text': (all) => [
    csv([
      [0],
      ...all.flatMap((one) => [
        [one.real.length],
        seconds(one),
        levels(one),
        ...range(5, () => radians(one)),
      ]),
    ]),
  ],
  "InSite's cir": (all) => [
    csv(
      [
        ['# Receiver Set: a'],
        [all.length],
        ...all.flatMap((one, k) => [
          [k + 1, one.real.length],
          ...one.real.map((_, i) => [i + 1, degrees(one)[i], seconds(one)[i], levels(one)[i]]),
        ]),
      ],
      ' ',
    ),
  ],
  "InSite's paths": (all) => [
    csv(
      [
        [all.length],
        ...all.flatMap((one, k) => [
          [k + 1, one.real.length],
          [-60, 1e-8, 1e-9],
          ...one.real.flatMap((_, i) => [
            [i + 1, 1, levels(one)[i], degrees(one)[i], seconds(one)[i], 1, 2, 3, 4],
            ['Tx-R-Rx'],
            ...range(3, () => [1, 2, 3]),
          ]),
        ]),
      ],
      ' ',
    ),
  ],
};

/** Adds noise whose power is `snrDb` below that of the peak. */
export function withNoise({ real, imag }, snrDb, random) {
  const peak = Math.max(...real.map((value, i) => value ** 2 + (imag?.[i] ?? 0) ** 2));
  const deviation = Math.sqrt(peak / 10 ** (snrDb / 10) / (imag ? 2 : 1));
  const noisy = (values) => values?.map((value) => value + deviation * normal(random));
  return { real: noisy(real), imag: noisy(imag) };
}

/** The rays through a pulse, as `length` samples. */
export function sampled({ delaysNs, real, imag }, shape, sampleNs, length) {
  const through = (gains) =>
    gains &&
    range(length, (n) =>
      gains.reduce((sum, gain, i) => sum + gain * shape(n * sampleNs - delaysNs[i]), 0),
    );
  return { real: through(real), imag: through(imag) };
}

const pairs = ({ real, imag }) => real.map((value, i) => [value, imag[i]]);
const names = (all, ...stems) => all[0].real.flatMap((_, i) => stems.map((stem) => stem + i));
const period = { sampleNs: 1 };
const words = (one) =>
  pairs(one)
    .flat()
    .map((value) => (Math.round(value * 9000) & 0xffff).toString(16).padStart(4, '0'));

/** Complex samples 1 ns apart. */
export const SAMPLE_WRITERS = {
  'a long table': (all) => [
    csv([['frame', 'time (ns)', 'I', 'Q'], ...long(all, (one) => range(one.real.length), re, im)]),
    { taps: 'samples' },
  ],
  'a wide table': (all) => [
    csv([
      ['timestamp', 'FP_AMP1', ...names(all, 'real_', 'imag_')],
      ...all.map((one, k) => [1.7e9 + k, 900, ...pairs(one).flat()]),
    ]),
    period,
  ],
  'a wide table of magnitudes': (all) => [
    `# fs = 1 GHz\n${csv([['NLOS', ...names(all, 'CIR')], ...all.map((one) => [1, ...sizes(one)])])}`,
  ],
  'bare rows of pairs': (all) => [
    csv(all.map((one) => pairs(one).flat())),
    { ...period, layout: 'interleaved' },
  ],
  'hex words': (all) => [
    csv([
      ['packet', 'real', 'imag'],
      ...all.flatMap((one, k) =>
        one.real.map((_, i) => [
          k,
          ...words(one)
            .slice(2 * i, 2 * i + 2)
            .map((word) => `0x${word}`),
        ]),
      ),
    ]),
    period,
  ],
  'runs of hex digits': (all) => [
    csv([['seq', 'cir'], ...all.map((one, k) => [k, words(one).join('')])]),
    { ...period, hex: '16be' },
  ],
  'lists of pairs in cells': (all) => [
    csv([['rx_power', 'data'], ...all.map((one) => [-80, `"${JSON.stringify(pairs(one))}"`])]),
    period,
  ],
  'NPY with a last axis of parts': (all) => [
    encodeNpy({
      name: '',
      shape: [all.length, all[0].real.length, 2],
      real: Float64Array.from(
        [re, im].flatMap((part) => all[0].real.flatMap((_, i) => all.map((one) => part(one)[i]))),
      ),
    }),
    period,
  ],
  MAT: (all) => [
    encodeMat([
      matrix('cir', all, re, im),
      { name: 'Ts', shape: [1, 1], real: Float64Array.of(1e-9) },
    ]),
  ],
  HDF5: async (all) => [
    await hdf5({ cirReal: all.map(re), cirImag: all.map(im), sample_rate: [[1e9]] }),
  ],
  JSON: (all) => [
    JSON.stringify({
      sample_ns: 1,
      frames: all.map((one) => ({ rssi: -80, cir_real: one.real, cir_imag: one.imag })),
    }),
  ],
};

export const SWEEP_GHZ = range(201, (k) => 4 + k / 100);

export function swept({ delaysNs, real, imag }) {
  const part = (turn) =>
    SWEEP_GHZ.map((f) =>
      real.reduce((sum, re, i) => sum + turn(re, imag[i], -2 * Math.PI * f * delaysNs[i]), 0),
    );
  return {
    real: part((a, b, x) => a * Math.cos(x) - b * Math.sin(x)),
    imag: part((a, b, x) => a * Math.sin(x) + b * Math.cos(x)),
  };
}

const trace = (one, unit, ...parts) => {
  const columns = parts.map((part) => part(one));
  return SWEEP_GHZ.map((f, k) => [f * unit, ...columns.map((column) => column[k])]);
};
const other = (one) => one.real.map(() => 0.5);

/** One transfer function. */
export const SWEEP_WRITERS = {
  'Touchstone 1': (one) => [
    `! a\n# MHz S DB R 50\n${csv(trace(one, 1e3, other, other, levels, degrees, other, other, other, other), ' ')}`,
  ],
  'Touchstone 2': (one) => [
    `[Version] 2.0\n# GHz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Network Data]\n${csv(trace(one, 1, other, other, other, other, re, im, other, other), ' ')}\n[End]`,
  ],
  "Keysight's CSV": (one) => [
    `!CSV A.01.01\nBEGIN CH1_DATA\nFreq(Hz),S11(DB),S11(DEG),S21(DB),S21(DEG)\n${csv(trace(one, 1e9, other, other, levels, degrees))}\nEND`,
  ],
  'a bare table': (one) => [csv(trace(one, 1e9, re, im))],
  'a falling sweep in GHz': (one) => [
    csv([['f', 'mag', 'phase'], ...trace(one, 1, sizes, radians).reverse()]),
  ],
  MAT: (one) => [
    encodeMat([
      matrix('H', [one], re, im),
      matrix('freq', [one], () => SWEEP_GHZ.map((f) => f * 1e9)),
    ]),
  ],
  'NPY with no axis': (one) => [encodeNpy(matrix('', [one], re, im)), { sweep: '4:6' }],
};

/** A real waveform at 25 GS/s. */
export const SCOPE_WRITERS = {
  'a time column': (volts) => [
    csv([['t', 'h'], ...volts.map((value, i) => [(i - 99) * 4e-11, value])]),
  ],
  'settings above the table': (volts) => [
    csv([
      ['Model', 'MSO64'],
      ['Sample Interval', 4e-11],
      ['TIME', 'CH1'],
      ...volts.map((value, i) => [(i * 4e-11).toPrecision(3), value + 0.4]),
    ]),
  ],
  Tektronix: (volts) => [
    csv(
      volts.map((value, i) => [
        ...([
          ['Record Length', volts.length, 'Points'],
          ['Sample Interval', 4e-11, 's'],
        ][i] ?? ['', '', '']),
        i * 4e-11,
        value,
      ]),
    ),
  ],
  Rigol: (volts) => [
    csv([
      ['X,CH1,Start,Increment,'],
      ['Sequence,Volt,-1e-08,4e-11,'],
      ...volts.map((value, i) => [i, value, '']),
    ]),
  ],
  'a newer Rigol': (volts) => [
    csv([['CH1V,t0 =-1e-08, tInc = 4e-11,'], ...volts.map((value) => [value, '', ''])]),
  ],
};
