// The command's peak memory, and whether it grows with the length of a run.
import type { Choice } from '../src/scenario/scenario.js';
import { HEADLINE } from './links.js';
import { UNREACHED_PRECISION } from './measure.js';
import { MEMORY_LIMIT_MB, runCommand, symbolsOf } from './processes.js';
import { figure, linkName, printTable, printText, verdict } from './report.js';

/** For each point: enough for every thread to start and for its heap to settle. */
const SHORT_SYMBOLS = 100_000;
/** The garbage collector's timing moves the peak by up to this factor. */
const MOST_GROWTH = 1.1;
const SCENARIO: Choice = { ...HEADLINE, snr: '20:2:28', precision: UNREACHED_PRECISION };

export async function benchMemory(): Promise<void> {
  const short = await runCommand({ ...SCENARIO, maxSymbols: SHORT_SYMBOLS });
  const long = await runCommand({ ...SCENARIO, maxSymbols: 10 * SHORT_SYMBOLS });
  const growth = long.peakMb / short.peakMb;
  const rows = [short, long].map((run) => [
    figure(run.seconds),
    figure(symbolsOf(run)),
    figure(run.peakMb),
    verdict(`< ${MEMORY_LIMIT_MB}`, run.peakMb < MEMORY_LIMIT_MB),
    ...(run === long
      ? [figure(growth), verdict(`≤ ${MOST_GROWTH}`, growth <= MOST_GROWTH)]
      : ['', '']),
  ]);
  printTable(['seconds', 'symbols', 'peak RSS, MB', 'target', 'growth', 'target'], rows);
  printText(
    `The command on all cores: ${linkName(SCENARIO)}, ${SCENARIO.snr} dB, plain and importance points together.`,
  );
}
