import { describe, expect, test } from 'vitest';
import { delayAt } from '../../../src/channel/response.js';
import { FileError } from '../../../src/core/errors.js';
import type { ChannelFileOptions } from '../../../src/formats/channel/options.js';
import { expectResponses, read } from './helpers.js';

type Case = [title: string, text: string, options?: ChannelFileOptions];

const delaysNs = [0, 1.5, 4];
const first = [2 / 7, -3 / 7, 6 / 7];
const second = [8 / 9, 4 / 9, -1 / 9];
const complex = { real: [0.1, -0.5, 0.7], imag: [-0.3, 0.4, 0] };

describe('one response of rays is the same', () => {
  test.each<Case>([
    ['in a clean table', 'delay (ns), amplitude\n0, 2\n1.5, -3\n4, 6\n'],
    ['after a leading delay', 'delay_ns,amplitude\n5,0\n30,2\n31.5,-3\n34,6'],
    ['from before time 0', 'delay_ns,amplitude\n-2,2\n-0.5,-3\n2,6'],
    ['at a tiny scale', 'delayNs,gain\n0,2e-200\n1.5,-3e-200\n4,6e-200'],
    ['at a huge scale', 'Time [ns],h(t)\n0,2e200\n1.5,-3e200\n4,6e200'],
    ['in seconds', 'time (s),amplitude\n0,2\n1.5E-09,-3\n4E-09,6'],
    ['in picoseconds', 'tau/ps,amplitude\n0,2\n1500,-3\n4000,6'],
    ['in microseconds', 'Delay (µs),amplitude\n0,2\n0.0015,-3\n0.004,6'],
    ['with the unit in a flag', 'delay,amplitude\n0,2\n1.5,-3\n4,6', { timeUnit: 'ns' }],
    ['with no header', '0 2\n1.5 -3\n4 6', { timeUnit: 'ns' }],
    ['with an empty first column', ',0,1\n,1.5,-1.5\n,4,3', { timeUnit: 'ns' }],
    ['with the columns swapped', 'amplitude,delay (ns)\n2,0\n-3,1.5\n6,4'],
    ['with a row of units', 'Time,Voltage\n(ns),(V)\n0,2\n1.5,-3\n4,6'],
    ['in German', 'Verzögerung (ns);Betrag\r\n0;0,2\r\n1,5;-0,3\r\n4;0,6\r\n'],
    ['with tabs and decimal commas', 'delay (ns)\tamplitude\n0\t0,2\n1,5\t-0,3\n4\t0,6'],
    ['with spaces and decimal commas', 'delay (ns) amplitude\n0,0 0,2\n1,5 -0,3\n4,0 0,6'],
    ['with quoted decimal commas', '"delay (ns)","amplitude"\n"0","2"\n"1,5","-3"\n"4","6"'],
    ["with Excel's sep line", 'sep=;\ndelay (ns);amplitude\n0;2\n1.5;-3\n4;6'],
    ['below a title', 'Room 3, 2024-05-01,\nPoints,3\n,\ndelay (ns),amplitude\n0,2\n1.5,-3\n4,6'],
    ["below PowerShell's type", '#TYPE Ray\n"delay_ns","amplitude"\n"0","2"\n"1.5","-3"\n"4","6"'],
    ['with empty rows and cells', ',,\n,delay (ns),amplitude,\n,0,2,\n\n,1.5,-3,\n,,,\n,4,6,\n'],
    ['with a wrapped heading', '"Delay\n(ns)",amplitude\n0,2\n1.5,-3\n4,6'],
    ['with old Mac line ends', 'delay (ns),amplitude\r0,2\r1.5,-3\r4,6\r'],
    ['with a typeset minus', 'delay (ns),amplitude\n0,2\n1.5,−3\n4,6'],
    ["with Fortran's exponents", '% delay (ns)  amplitude\n 0.0D+00  2.0D0\n 1.5D0 -3.0D0\n 4 6'],
    ["with pandas' index", ',delay_ns,amplitude\n0,0,2\n1,1.5,-3\n2,4,6'],
    ['with remarks', 'delay_ns,amplitude,remark\n0,2,direct\n1.5,-3,\n4,6,"door, open"'],
    ['with an empty last column', 'delay_ns,amplitude,remark\n0,2,\n1.5,-3,\n4,6,'],
    ['with other numbers beside it', 'path,delay_ns,gain,azimuth\n1,0,2,30\n2,1.5,-3,75\n3,4,6,9'],
    ['with thousands set apart', 'delay_ps;amplitude\n0;2,0\n1.500;-3,0\n4.000;6,0'],
    ['in labelled rows', 'delay (ns),0,1.5,4\namplitude,2,-3,6'],
    ['in two bare rows', '0,1.5,4\n2,-3,6', { timeUnit: 'ns' }],
    ['with signs as phases', 'delay_ns,magnitude,phase (deg)\n0,2,0\n1.5,3,180\n4,6,360'],
    ['with delays that count samples', 'tap,gain\n0,2\n3,-3\n8,6', { sampleNs: 0.5 }],
    ["as one padded response of the committee's", '0.0,2\n1.5,-3\n4.0,6\n0.0,0\n'],
  ])('%s', (_, text, options) => {
    expectResponses(read(text, options), [{ delaysNs, real: first }]);
  });
});

describe('two responses of rays are the same', () => {
  test.each<Case>([
    ["in the committee's export", '0,2,7,8,\r\n1.5,-3,8.5,4,\r\n4,6,11,-1,\r\n0,0,0,0,\r\n'],
    ['beside one column of delays', 'delay (ns),a,b\n0,2,8\n1.5,-3,4\n4,6,-1'],
    ['under numbers for names', 'delay (ns),1,2\n0,2,8\n1.5,-3,4\n4,6,-1'],
    ['in named pairs', 't1 (ns),h1,t2 (ps),h2\n0,2,0,8\n1.5,-3,1500,4\n4,6,4000,-1'],
    ['in a long table', 'link,t_ns,h\nA,0,2\nB,0,8\nA,1.5,-3\nB,1.5,4\nA,4,6\nB,4,-1'],
    ['by antennas', 'tx,rx,t_ns,h\n0,0,0,2\n0,0,1.5,-3\n0,0,4,6\n1,0,0,8\n1,0,1.5,4\n1,0,4,-1'],
    ['by a layout', '0,2,8\n1.5,-3,4\n4,6,-1', { layout: 'delay-columns', timeUnit: 'ns' }],
    ['in rows', '0,1.5,4\n2,-3,6\n8,4,-1', { layout: 'delay-rows', timeUnit: 'ns' }],
  ])('%s', (_, text, options) => {
    const expected = [first, second].map((real) => ({ delaysNs, real }));
    expectResponses(read(text, options), expected);
  });
});

describe('samples are read', () => {
  test.each<Case>([
    ['from one column', '2\n-3\n6\n'],
    ['from one row', '2,-3,6\n'],
    ['after leading zeros', 'amplitude\n0\n0\n2\n-3\n6'],
    ['with decimal commas', '0,2\n-0,3\n0,6'],
    ['with decimal commas by a flag', '2,2\n-3,3\n6,6', { decimal: 'comma' }],
    ['beside their index', 'sample,amplitude\n0,2\n1,-3\n2,6'],
    ['under the heading "sample"', 'sample\n2\n-3\n6'],
    ['from even delays', 't_ns,h\n7,2\n7.5,-3\n8,6', { taps: 'samples', sampleNs: undefined }],
  ])('%s', (_, text, options) => {
    expectResponses(read(text, { sampleNs: 0.5, ...options }), [{ sampleNs: 0.5, real: first }]);
  });

  test.each<Case>([
    ['as columns', '2,8\n-3,4\n6,-1', { layout: 'columns' }],
    ['as rows', '2 -3 6\n8 4 -1', { layout: 'rows' }],
    ['as rows of unequal length', '0,0,2,-3,6\n8,4,-1', { layout: 'rows' }],
    ["as pandas' rows", ',0,1,2\n0,2,-3,6\n1,8,4,-1', { layout: 'rows' }],
    ['as labelled rows', 'kitchen,2,-3,6\nhall,8,4,-1'],
  ])('%s', (_, text, options) => {
    const expected = [first, second].map((real) => ({ sampleNs: 0.5, real }));
    expectResponses(read(text, { sampleNs: 0.5, ...options }), expected);
  });

  test.each<Case>([
    ["as MATLAB's complex numbers", '0.1-0.3i\n-0.5+0.4i\n0.7'],
    ['as MATLAB shows them', '  0.1 - 0.3i\n -0.5 + 0.4i\n  0.7 + 0.0i'],
    ["as Python's", '(1e-1-3e-1j)\n(-0.5+0.4j)\n(0.7+-0j)'],
    ['as complex numbers with decimal commas', '0,1-0,3i\n-0,5+0,4i\n0,7'],
    ['as named parts', 'Im,Re\n-3,1\n4,-5\n0,7'],
    ['as I and Q', 'I;Q\n1;-3\n-5;4\n7;0'],
    ['as parts by a layout', '1,-3\n-5,4\n7,0', { layout: 'real-imag' }],
  ])('%s', (_, text, options) => {
    expectResponses(read(text, { sampleNs: 1, ...options }), [{ sampleNs: 1, ...complex }]);
  });
});

test("the committee's export need not be sorted by delay", () => {
  const rows = [0, 3, 7, 2, 5, 9, 4, 6].map(
    (delay, i) => `${delay},${i - 2.5},${2 * delay},${1.5 - i}`,
  );
  const lastDelays = read(rows.join('\n')).responses.map((response) => delayAt(response, 7));
  expect(lastDelays).toEqual([6, 12]);
});

test('powers and decibels become amplitudes, marked as having no sign', () => {
  const expected = [{ delaysNs: [0, 2], real: [10, 1].map((value) => value / Math.sqrt(101)) }];
  for (const text of ['t_ns,power (dBm)\n0,-60\n2,-80', 't_ns,power\n0,100\n2,1']) {
    expectResponses(read(text), expected);
    expect(read(text).unsigned).toBe(true);
  }
});

test('magnitudes and phases in triples become complex rays', () => {
  const text = `0,3,${Math.PI / 2}\n2,4,${Math.PI}`;
  const file = read(text, { layout: 'delay-magnitude-phase', timeUnit: 'ns' });
  expectResponses(file, [{ delaysNs: [0, 2], real: [0, -0.8], imag: [0.6, 0] }]);
});

test('a line with digits that is passed over as a title is named', () => {
  expect(read('about 5\n2\n-3', { sampleNs: 1 }).notes.join()).toMatch(/"about 5" was not taken/);
});

describe('a FileError names the cause and the way out for', () => {
  const sampled = { sampleNs: 1 };
  test.each<[string, string, RegExp, ChannelFileOptions?]>([
    ['delays with no unit', 'delay,amplitude\n0,2\n1.5,-3', /no unit; give --time-unit/],
    ['two bare columns', '0,2\n1.5,-3\n4,6', /--time-unit/],
    ['a scaled unit', 'delay (1e-9 s),amplitude\n0,2\n1.5,-3', /--time-unit/],
    ['two units', 'delay_ns,h\n0,2\n1,3', /in ns, but --time-unit is ps/, { timeUnit: 'ps' }],
    ['seconds called ns', 'delay_ns,h\n0,2\n1e-9,3', /would last 1.00e-9 ns/],
    ['ns called seconds', 'delay_s,h\n0,2\n5,3', /would last 5.00e\+9 ns/],
    ['samples with no period', '2\n-3\n6', /--sample-ns/],
    ['rows or columns', '2,-3,6\n8,4,-1', /--layout columns .* or rows/, sampled],
    ['two responses or two parts', '2.5,-3\n8,4\n1,1', /or real-imag/, sampled],
    ['three bare columns', '0,2,8\n1.5,-3,4\n4,6,-1', /delay-columns .* or delay-real-imag/],
    ['a layout that does not fit', '1,2,3\n4,5,6', /not fit 3 columns/, { layout: 'real-imag' }],
    ['a layout against the header', 't_ns,h\n0,1\n2,3', /for amplitudes/, { layout: 'columns' }],
    ['one number or two', '2,5\n-3,25', /"2,5" may be one number or two; give --decimal/, sampled],
    ['a comma before three digits', 't_ns;h\n0;1,250\n2;3,500', /"1,250".*--decimal/],
    ['both decimal marks', 't_ns;h\n0;0,5\n2;0.25', /line 3, column 2: "0.25".*--decimal/],
    ['unquoted decimal commas', 't_ns,h\n0,0,5\n1,5,0,25', /names 2 columns, but the rows fill 4/],
    ['a header of another width', 't_ns,power_db,x\n0,-3,1,1\n1,-9,2,1', /names 3 columns/],
    ['a slip in the first row', 't_ns,h\n0,2x\n1,3\n2,4', /line 2, column 2: "2x"/],
    ['a slip among remarks', 'id,t_ns,h,by\na,O,2,x\na,1,3,x\na,2,4,x', /line 2, column 2: "O"/],
    ['a slip in the first sample', '2.5.1\n3\n4', /line 1, column 1: "2.5.1"/, sampled],
    ["Excel's error value", '#DIV/0!\n3\n4', /line 1, column 1: "#DIV\/0!"/, sampled],
    ['a hole', 't_ns,h\n0,2\n1,\n2,4', /line 3, column 2 is blank/],
    ['a hole in bare columns', '0,2,0,8\n,3,1,4\n4,6,2,1', /line 2, column 1 is blank/],
    ['an overflow', 't_ns,h\n0,2\n1,1e999', /line 3.*infinite/],
    ['a row of sums', 'id,t_ns,h\na,0,2\na,1,3\nTotal,1,5', /line 4 sums up/],
    ['an open quote', 't_ns,h\n0,"2\n1,3', /line 2 is never closed/],
    ['stacked responses', 't_ns,h\n0,2\n1,3\n\n0,4\n1,5', /start again at line 5/],
    ['uneven samples', 't_ns,h\n0,2\n1,3\n5,1', /not evenly spaced/, { taps: 'samples' }],
    ['a negative power', 't_ns,power\n0,0.5\n1,-0.7', /--values db/],
    ['phases beyond a turn', 't_ns,gain,phase\n0,1,900\n1,2,45', /write "deg"/],
    ['a period for a sweep', 'freq (GHz),re,im\n3,1,0\n4,0,1', /leave out --sample-ns/, sampled],
    ["Octave's text", '# Created by Octave 8\n# name: h\n1\n2', /-v7/, sampled],
    ['prose', 'Dear reader,\nhello', /no row of numbers/],
    ['an empty file', '', /empty/],
  ])('%s', (_, text, message, options) => {
    expect(() => read(text, options)).toThrow(FileError);
    expect(() => read(text, options)).toThrow(message);
  });
});
