import { version } from '../../../package.json';
import { messageOf } from '../../core/errors.js';
import { emptyTally, toPoint } from '../../result/point.js';
import { type Curve, RESULT_FORMAT, type Result } from '../../result/result.js';
import { simulateOn } from '../../run/simulate.js';
import type { CurveSettings } from '../../scenario/settings.js';
import { pagePlatform } from './files.js';

const CURVES_KEPT = 200;

const keyOf = (settings: CurveSettings): string => JSON.stringify(settings);
const resultOf = (curves: Curve[]): Result => ({ format: RESULT_FORMAT, version, curves });

function notStarted(scenario: CurveSettings): Omit<Curve, 'label'> {
  const points = scenario.snr.map((snrDb) => toPoint(emptyTally(snrDb), 'running', null));
  return { scenario, notes: [], points };
}

function isFinished(curve: Curve | undefined): boolean {
  return curve?.points.every(({ stop }) => stop !== 'running' && stop !== 'aborted') ?? false;
}

/** Runs the curves that are wanted. A curve depends on its settings alone, so each runs once. */
export class Runner {
  status = '';
  fraction = 0;
  private wanted: readonly CurveSettings[] = [];
  private labels: readonly string[] = [];
  private readonly known = new Map<string, Curve>();
  private controller?: AbortController;

  constructor(private readonly onChange: () => void) {}

  get running(): boolean {
    return this.controller !== undefined;
  }

  get pending(): CurveSettings[] {
    const open = this.wanted.filter((settings) => !isFinished(this.known.get(keyOf(settings))));
    return [...new Map(open.map((settings) => [keyOf(settings), settings])).values()];
  }

  /** Every wanted curve, as far as it has come. */
  get result(): Result {
    return resultOf(
      this.wanted.map((scenario, i) => ({
        ...(this.known.get(keyOf(scenario)) ?? notStarted(scenario)),
        label: this.labels[i],
      })),
    );
  }

  want(settings: readonly CurveSettings[], labels: readonly string[]): void {
    const same = JSON.stringify(settings) === JSON.stringify(this.wanted);
    this.wanted = settings;
    this.labels = labels;
    if (!same) void this.start();
  }

  stop(): void {
    this.controller?.abort();
  }

  async start(): Promise<void> {
    this.stop();
    const controller = new AbortController();
    this.controller = controller;
    const { pending } = this;
    const begun = pending.flatMap((settings) => this.known.get(keyOf(settings)) ?? []);
    const report = (status: string, fraction: number, curves: Curve[] = []): void => {
      // A run that a newer one has replaced has nothing more to say.
      if (this.controller !== controller) return;
      for (const [i, curve] of curves.entries()) this.keep(pending[i], curve);
      Object.assign(this, { status, fraction });
      this.onChange();
    };
    report('Running', 0);
    try {
      const { curves } =
        pending.length === 0
          ? resultOf([])
          : await simulateOn(pagePlatform, pending, {
              signal: controller.signal,
              resume: begun.length === pending.length ? resultOf(begun) : undefined,
              onProgress: ({ result, fraction }) => report('Running', fraction, result.curves),
            });
      const finished = curves.every(isFinished);
      report(finished ? 'Done' : 'Stopped', finished ? 1 : this.fraction, curves);
    } catch (error) {
      report(`Failed: ${messageOf(error)}`, 0);
    }
    if (this.controller === controller) this.controller = undefined;
    this.onChange();
  }

  private keep(settings: CurveSettings, curve: Curve): void {
    this.known.set(keyOf(settings), curve);
    if (this.known.size <= CURVES_KEPT) return;
    const shown = new Set(this.wanted.map(keyOf));
    for (const key of this.known.keys()) if (!shown.has(key)) this.known.delete(key);
  }
}
