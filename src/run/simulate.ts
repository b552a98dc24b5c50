import { version } from '../../package.json';
import { type PreparedCurve, prepareCurves } from '../chain/prepare/curves.js';
import { isPortable } from '../chain/prepare/job.js';
import { labelsOf } from '../chain/prepare/receivers.js';
import { checkInteger } from '../core/check.js';
import { FileError, InputError } from '../core/errors.js';
import { migrateResult, resumedScenario } from '../formats/migrate.js';
import { firstDifference, isVersionNote, versionNotes } from '../result/compare.js';
import { faultNotes, isFaultNote, isFaulty } from '../result/faults.js';
import { addTally, emptyTally, readingOf } from '../result/point.js';
import { type Curve, RESULT_FORMAT, type Result } from '../result/result.js';
import type { Scenario } from '../scenario/scenario.js';
import type { Platform, Workers } from './platform.js';
import { callingThread } from './pool.js';
import { PointProgress } from './progress.js';
import { runPoints } from './schedule.js';
import { paceSetUp } from './set-up.js';

export interface Progress {
  /** The result so far. Points that have not stopped say `running`. It can be resumed. */
  readonly result: Result;
  /** An estimate of the share of the work that is done, from 0 to 1. */
  readonly fraction: number;
  /** An estimate, or null before there is one. */
  readonly secondsLeft: number | null;
}

export interface SimulateOptions {
  /** Called about ten times a second. */
  onProgress?(progress: Progress): void;
  /** Ends the run early. The promise then resolves to the partial result. */
  readonly signal?: AbortSignal;
  /** An earlier result of the same scenario to go on from, perhaps to a finer precision. */
  readonly resume?: Result;
  /** Runs one of `count` disjoint shares of the batches, numbered from 0, for `mergeResults`. */
  readonly shard?: { readonly index: number; readonly count: number };
}

const PROGRESS_MS = 100;
const MOST_SHARDS = 100_000;

function startPoints(
  curves: readonly PreparedCurve[],
  { resume, shard }: SimulateOptions,
): PointProgress[] {
  if (resume) {
    const shardOf = (share: Result['shard']): string =>
      share ? `shard ${share.index}/${share.count}` : 'no shard';
    const wanted = curves.map(({ job, modules, unused }) => ({
      scenario: job.settings,
      modules,
      unused,
    }));
    const difference =
      shardOf(resume.shard) === shardOf(shard)
        ? firstDifference(resume.curves, wanted)
        : `${shardOf(resume.shard)}, not ${shardOf(shard)}`;
    if (difference)
      throw new FileError(`the run to resume is of another scenario: it has ${difference}`);
    if (resume.merged)
      throw new FileError('a merged result cannot be resumed: resume its shards and merge again');
  }
  return curves.flatMap(({ chain }, curve) => {
    const { settings } = chain;
    return settings.snr.map((snrDb, i) => {
      const tally = emptyTally(snrDb);
      const stored = resume?.curves[curve];
      if (stored && !isFaulty(stored.scenario, stored.points[i])) addTally(tally, stored.points[i]);
      return new PointProgress(
        curve,
        settings,
        readingOf(chain.settings, chain.code),
        tally,
        shard,
      );
    });
  });
}

function resumedNotes(stored: Curve): string[] {
  const lasting = stored.notes.filter((note) => isVersionNote(note) || isFaultNote(note));
  return [...lasting, ...faultNotes([stored], 'those points were run again from the start')];
}

function plainNotes(points: readonly PointProgress[]): string[] {
  const reasons = new Set(points.flatMap(({ plainBecause }) => plainBecause ?? []));
  return [...reasons].map((reason) => `Rare errors are left to plain sampling, because ${reason}.`);
}

/** `onReady` sees each curve with its first point before any work, and may throw to refuse the run. */
export async function simulateOn(
  platform: Platform,
  scenario: Scenario | readonly Scenario[],
  options: SimulateOptions = {},
  onReady?: (result: Result) => void,
): Promise<Result> {
  const started = performance.now();
  const resume = options.resume && migrateResult(options.resume);
  const scenarios = [scenario].flat().map((one) => (resume ? resumedScenario(one, resume) : one));
  if (scenarios.length === 0) throw new InputError('scenario', scenario, 'at least one scenario');
  const { signal, onProgress, shard } = options;
  if (shard) {
    checkInteger('the number of shards', shard.count, 1, MOST_SHARDS);
    checkInteger('the index of a shard', shard.index, 0, shard.count - 1);
  }
  const least = (field: 'threads' | 'maxTime'): number =>
    Math.min(...scenarios.map((one) => one?.[field] ?? Number.POSITIVE_INFINITY));
  const deadline = started + 1000 * least('maxTime');
  const curves = await prepareCurves(scenarios, platform, paceSetUp(deadline, signal));
  let workers: Workers | undefined;
  const points = startPoints(curves, { resume, shard });
  const labels = labelsOf(curves);
  const older = versionNotes([resume?.version ?? version], version);
  const byCurve = curves.map((): PointProgress[] => []);
  for (const point of points) byCurve[point.curve].push(point);
  const result = (mostPoints?: number): Result => ({
    format: RESULT_FORMAT,
    version,
    ...(shard && { shard: { index: shard.index, count: shard.count } }),
    curves: curves.map(({ job, modules, notes }, i) => ({
      label: labels[i],
      scenario: job.settings,
      ...(modules && { modules }),
      notes: [
        ...new Set([...notes, ...(resume ? resumedNotes(resume.curves[i]) : []), ...older]),
        ...plainNotes(byCurve[i]),
        ...(workers?.note ? [workers.note] : []),
      ],
      points: byCurve[i].slice(0, mostPoints).map(({ point }) => point),
    })),
  });

  onReady?.(result(1));
  const wanted = Number.isFinite(least('threads')) ? least('threads') : platform.cores();
  const jobs = curves.map(({ job }) => job);
  const interruptible = signal !== undefined || Number.isFinite(deadline);
  const pool = jobs.every(isPortable)
    ? await platform.startWorkers(wanted, jobs, interruptible)
    : undefined;
  workers = pool ?? callingThread(jobs);

  let shown = started;
  let first: { time: number; done: number } | undefined;
  function tick(): void {
    const now = performance.now();
    if (!onProgress || now - shown < PROGRESS_MS) return;
    shown = now;
    const done = points.reduce((sum, { work }) => sum + work.done, 0);
    const left = points.reduce((sum, { work }) => sum + work.left, 0);
    first ??= { time: now, done };
    const pace =
      done > first.done ? (now - first.time) / (done - first.done) : Number.POSITIVE_INFINITY;
    const msLeft = Math.min(left * pace, deadline - now);
    const known = Number.isFinite(msLeft);
    const fraction = known ? (now - started) / (now - started + msLeft) : 0;
    onProgress({ result: result(), fraction, secondsLeft: known ? msLeft / 1000 : null });
  }

  try {
    const [threads, depth] = pool ? [wanted, 2 * wanted] : [1, 1];
    await runPoints(points, { workers, threads, depth, deadline, signal, tick });
  } finally {
    await workers.close();
  }
  return result();
}
