import { constants } from 'node:os';
import { SingleBar } from 'cli-progress';
import { prepareCurves } from '../chain/prepare/curves.js';
import { InputError } from '../core/errors.js';
import { platform } from '../node/platform.js';
import { readingOf } from '../result/point.js';
import type { Result } from '../result/result.js';
import { type Progress, type SimulateOptions, simulateOn } from '../run/simulate.js';
import type { Scenario } from '../scenario/scenario.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export function warn(message: string): void {
  process.stderr.write(`ppm-stc: ${message}\n`);
}

/** Refuses a plot of bit error rates before the run, if no curve would have any. */
export async function checkHasBits(scenarios: readonly Scenario[]): Promise<void> {
  const curves = await prepareCurves(scenarios, platform);
  if (curves.every(({ chain }) => readingOf(chain.settings, chain.code).bits === null)) {
    throw new InputError('--rate', 'ber', 'ser: bits need an alphabet that is a power of two');
  }
}

function statusOf({ result, secondsLeft }: Progress): string {
  const points = result.curves.flatMap((curve) => curve.points);
  const stopped = points.filter(({ stop }) => stop !== 'running').length;
  const left = secondsLeft === null ? '' : `, about ${Math.ceil(secondsLeft)} s left`;
  return `${stopped} of ${points.length} points${left}`;
}

let interruption: AbortSignal | undefined;

function listenForInterruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (signal: (typeof SIGNALS)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    controller.abort();
  };
  // The handlers stay, as a wrapper such as npx passes the same signal on a second time.
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return controller.signal;
}

/** Simulates with a progress bar on a terminal. Ctrl-C or SIGTERM ends it with the partial result. */
export async function runSimulation(
  scenarios: readonly Scenario[],
  options: Omit<SimulateOptions, 'signal'> = {},
): Promise<Result> {
  interruption ??= listenForInterruption();
  const bar = new SingleBar({
    format: '{bar} {status}',
    barsize: 30,
    clearOnComplete: true,
    linewrap: null,
    gracefulExit: false,
  });
  let shown = false;
  try {
    return await simulateOn(platform, scenarios, {
      ...options,
      signal: interruption,
      onProgress(progress) {
        options.onProgress?.(progress);
        if (!process.stderr.isTTY) return;
        if (!shown) bar.start(1, 0, { status: '' });
        shown = true;
        bar.update(progress.fraction, { status: statusOf(progress) });
      },
    });
  } finally {
    if (shown) bar.stop();
  }
}
