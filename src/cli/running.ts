import { SingleBar } from 'cli-progress';
import { prepareCurves } from '../chain/prepare/curves.js';
import { InputError } from '../core/errors.js';
import { platform } from '../node/platform.js';
import { interruption, protectWork } from '../node/signals.js';
import { readingOf } from '../result/point.js';
import type { Result } from '../result/result.js';
import { type Progress, type SimulateOptions, simulateOn } from '../run/simulate.js';
import type { Scenario } from '../scenario/scenario.js';

export function warn(message: string): void {
  process.stderr.write(`ppm-stc: ${message}\n`);
}

/** Refuses a plot of bit error rates before the run, if no curve would have any. */
export async function checkHasBits(scenarios: readonly Scenario[]): Promise<void> {
  const curves = await prepareCurves(scenarios, platform);
  if (curves.every(({ chain }) => readingOf(chain.settings, chain.code).bits === null)) {
    throw new InputError(
      '--rate',
      'ber',
      'ser: bits need an alphabet that is a power of two (see --subset)',
    );
  }
}

function statusOf({ result, secondsLeft }: Progress): string {
  const points = result.curves.flatMap((curve) => curve.points);
  const stopped = points.filter(({ stop }) => stop !== 'running').length;
  const left = secondsLeft === null ? '' : `, about ${Math.ceil(secondsLeft)} s left`;
  return `${stopped} of ${points.length} points${left}`;
}

/** Simulates with a progress bar on a terminal. A stop signal ends it with the partial result. */
export async function runSimulation(
  scenarios: readonly Scenario[],
  options: Omit<SimulateOptions, 'signal'> = {},
  onReady?: (result: Result) => void,
): Promise<Result> {
  const bar = new SingleBar({
    format: '{bar} {status}',
    barsize: 30,
    clearOnComplete: true,
    linewrap: null,
    gracefulExit: false,
  });
  let shown = false;
  try {
    return await simulateOn(
      platform,
      scenarios,
      {
        ...options,
        signal: interruption(),
        onProgress(progress) {
          options.onProgress?.(progress);
          if (!process.stderr.isTTY) return;
          if (!shown) bar.start(1, 0, { status: '' });
          shown = true;
          bar.update(progress.fraction, { status: statusOf(progress) });
        },
      },
      (result) => {
        onReady?.(result);
        protectWork();
      },
    );
  } finally {
    if (shown) bar.stop();
  }
}
