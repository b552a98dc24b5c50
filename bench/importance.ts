// What importance sampling saves, and the time of a whole curve.
import { availableParallelism } from 'node:os';
import type { Choice } from '../src/scenario/scenario.js';
import { type BenchLink, RARE_ERRORS } from './links.js';
import { runImportance, runPlain, timePoint } from './measure.js';
import { runCommand } from './processes.js';
import { figure, linkName, printTable, printText, verdict } from './report.js';
import type { BenchOptions } from './section.js';

const SEEDS = 5;
const LEAST_GAIN = 30;
/** Independent errors for ±10%. Errors that cluster on weak links only add to it. */
const ERRORS_NEEDED = 400;
const CURVE: Choice = {
  code: 'unitary',
  tx: 4,
  ppm: 8,
  fingers: 4,
  channel: 'cm2',
  snr: '18:2:38',
};
const CURVE_SECONDS = 30;

async function plainSeconds(link: BenchLink, ser: number, options: BenchOptions): Promise<number> {
  if (options.full) {
    // A limit of our own lifts the default one, which would end the run early.
    const maxSymbols = Math.ceil((1000 * ERRORS_NEEDED) / ser);
    return (await timePoint({ ...link, method: 'plain', maxSymbols })).seconds;
  }
  const { point, seconds } = await runPlain(link, 1.5 * options.length);
  return ERRORS_NEEDED / ser / (point.symbols / seconds);
}

async function benchPoints(options: BenchOptions): Promise<void> {
  const seeds = Math.ceil(SEEDS * options.length);
  const bound = options.full ? '' : '≥ ';
  const rows: string[][] = [];
  for (const link of RARE_ERRORS) {
    const { ser, seconds, precise } = await runImportance(link, seeds);
    const plain = await plainSeconds(link, ser, options);
    rows.push([
      `${linkName(link)}, ${link.snr} dB`,
      ser.toExponential(1),
      figure(seconds) + (precise ? '' : ', short of ±10%'),
      bound + figure(plain),
      bound + figure(plain / seconds),
      verdict(`≥ ${LEAST_GAIN}`, precise && plain / seconds >= LEAST_GAIN),
    ]);
  }
  const plainTitle = options.full ? 'plain, s' : 'plain, s (extrapolated)';
  printTable(['link', 'SER', 'importance, s', plainTitle, 'ratio', 'target'], rows);
  printText(
    `Time to ±10% on one thread. Importance sampling: pilot included, median over seeds 1 to ${seeds}.`,
    options.full
      ? 'The plain method: one run.'
      : `The plain method: ${ERRORS_NEEDED}/SER symbols, the fewest that could do, at its measured speed. --full runs it.`,
  );
}

async function benchCurve(): Promise<void> {
  const { result, seconds } = await runCommand(CURVE);
  const { points } = result.curves[0];
  const [first, last] = [points[0].ser, points[points.length - 1].ser];
  const precise = points.filter(({ stop }) => stop === 'precision').length;
  const whole = precise === points.length && first >= 1e-1 && last <= 1e-9;
  printTable(
    ['curve', 'SER', 'points at ±10%', 'cores', 'whole command, s', 'target'],
    [
      [
        `${linkName(CURVE)}, ${CURVE.snr} dB`,
        `${first.toExponential(1)} to ${last.toExponential(1)}`,
        `${precise} of ${points.length}`,
        String(availableParallelism()),
        figure(seconds),
        verdict(`1e-1 to 1e-9 in < ${CURVE_SECONDS} s`, whole && seconds < CURVE_SECONDS),
      ],
    ],
  );
}

export async function benchImportance(options: BenchOptions): Promise<void> {
  await benchPoints(options);
  await benchCurve();
}
