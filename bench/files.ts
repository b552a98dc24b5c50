// How long a large table takes to read, and what noise in a file does to an error-rate curve.

import { normal } from '../src/core/random.js';
import { builtUrl, library } from './built.js';
import { figure, printTable, printText, verdict } from './report.js';

const { branchGains, channelModel, createRandom, drawLink, simulate, snrAt } = library;
const { readChannel }: typeof import('../src/formats/index.js') = await import(builtUrl('formats'));

const [RESPONSES, SAMPLES, FIRST_PATH] = [10_000, 1016, 745];
const SNR_DB = 30;
const MOST_SHIFT_DB = 0.5;
const random = createRandom('files');

function read(text: string, sampleNs: number): ReturnType<typeof readChannel> {
  return readChannel([{ name: 'bench', bytes: Buffer.from(text) }], { sampleNs });
}

/** A response a row, as magnitudes or as real and imaginary parts, of 100 different ones. */
function wideTable(complex: boolean): string {
  const names = Array.from({ length: SAMPLES }, (_, i) => (complex ? `re${i},im${i}` : `CIR${i}`));
  const rows = Array.from({ length: 100 }, () =>
    names
      .map((_, i) => {
        const size = 150 + (i < FIRST_PATH ? 0 : 3000 * Math.exp((FIRST_PATH - i) / 12));
        const parts = [0, 1].map(() => Math.round(size * normal(random)));
        return complex ? parts.join() : Math.round(Math.hypot(...parts));
      })
      .join(),
  );
  return [
    `RANGE,${names}`,
    ...Array.from({ length: RESPONSES }, (_, i) => `2.5,${rows[i % 100]}`),
  ].join('\n');
}

function loadingRow(complex: boolean): string[] {
  const text = wideTable(complex);
  const started = process.cpuUsage();
  read(text, 1.0016);
  const seconds = process.cpuUsage(started).user / 1e6;
  return [
    complex ? 'real and imaginary parts' : 'magnitudes',
    figure(text.length / 1e6),
    figure(seconds),
  ];
}

async function noiseRow(model: string): Promise<string[]> {
  const clean = Array.from({ length: 300 }, () => {
    const link = drawLink(channelModel(model), random, { shadowingDb: 0 });
    return [...new Array<number>(100).fill(0), ...branchGains(link, { fingers: 300 })];
  });
  const noisy = clean.map((samples) => {
    const deviation = Math.max(...samples.map(Math.abs)) * 10 ** (-SNR_DB / 20);
    return samples.map((value) => value + deviation * normal(random));
  });
  const needed: number[] = [];
  for (const records of [clean, noisy]) {
    const channel = read(JSON.stringify(records.map((cir) => ({ cir }))), 0.5);
    const scenario = {
      channel,
      snr: '14:2:26',
      method: 'plain',
      precision: 0.05,
      maxSymbols: 2e6,
    } as const;
    needed.push(snrAt((await simulate(scenario)).curves[0], 1e-3).db);
  }
  const met = Math.abs(needed[1] - needed[0]) <= MOST_SHIFT_DB;
  return [model, ...needed.map((db) => db.toFixed(2)), verdict(`within ${MOST_SHIFT_DB}`, met)];
}

export async function benchFiles(): Promise<void> {
  printTable(['table', 'MB', 'CPU seconds'], [false, true].map(loadingRow));
  printText(`${figure(RESPONSES)} responses of ${SAMPLES} samples, read and cleaned.`);
  printTable(
    ['channel', 'clean, dB', 'noisy, dB', 'target'],
    [await noiseRow('cm1'), await noiseRow('cm2')],
  );
  printText(
    `The Eb/N0 for an SER of 1e-3: unitary 2×1, L = 6, 300 responses, the noise ${SNR_DB} dB below each peak.`,
  );
}
