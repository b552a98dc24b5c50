import { FileError, InputError, messageOf } from '../core/errors.js';
import { MOST_STORED_BYTES } from '../formats/json.js';
import { parseResult, resultToJson } from '../formats/result.js';
import type { Result } from '../result/result.js';
import { backUp, exists, readBytes, readReplaceable, writeAtomically } from './files.js';

/** Saves come a tenth of the run's age apart, within these bounds. */
const SOONEST_MS = 200;
const LATEST_MS = 10_000;

/** Saving may take up this share of a run's time. */
const SAVING_SHARE = 0.1;
/** A point's text grows by less than this as its numbers gain digits. */
const POINT_GROWTH = 2;

/** Refuses a run whose result would be too large to read again. */
export function checkStorable(result: Result): void {
  const sizeOf = (curves: unknown[]): number =>
    Buffer.byteLength(JSON.stringify({ curves }, null, 2));
  let [points, pointBytes, curveBytes] = [0, 0, 0];
  for (const curve of result.curves) {
    points += curve.scenario.snr.length;
    pointBytes +=
      POINT_GROWTH * curve.scenario.snr.length * sizeOf([{ points: [curve.points[0]] }]);
    curveBytes += sizeOf([{ ...curve, points: [] }]);
  }
  if (pointBytes + curveBytes <= MOST_STORED_BYTES) return;
  const limit = `for a result that can be read again (${MOST_STORED_BYTES / 2 ** 20} MiB): split the run`;
  if (curveBytes > pointBytes) throw new FileError(`the curves' codebooks are too large ${limit}`);
  const most = Math.floor((points * MOST_STORED_BYTES) / (pointBytes + curveBytes) / 1000) * 1000;
  throw new InputError('the number of points, curves × SNRs,', points, `at most ${most} ${limit}`);
}

export function readResult(path: string): Result {
  return parseResult(readBytes(path), path);
}

/** A result that the command may go on to replace. */
export function readCheckpoint(path: string): Result {
  return parseResult(readReplaceable(path), path);
}

/** What a fresh run must not write over unasked: another shard, or an interrupted run. */
function protect(path: string, shard: Result['shard'], warn: (message: string) => void): void {
  let old: Result;
  try {
    old = readCheckpoint(path);
  } catch {
    return;
  }
  if (old.shard && shard && old.shard.count === shard.count && old.shard.index !== shard.index) {
    throw new FileError(
      `${path} holds shard ${old.shard.index}: give each shard its own file, with %a in the name`,
    );
  }
  const points = old.curves.flatMap((curve) => curve.points);
  if (points.some(({ stop }) => stop === 'running' || stop === 'aborted')) {
    const kept = backUp(path);
    warn(
      `${path} held an interrupted run, now kept as ${kept}; --resume would have gone on with it`,
    );
  }
}

/** Keeps a run's progress in a result file. Nothing is touched until there is progress to save. */
export class Checkpoint {
  private readonly started = performance.now();
  private saved = Number.NEGATIVE_INFINITY;
  private saveMs = 0;
  private failing = false;
  private owned = false;

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  /** The run to go on with, or undefined if there is none yet. */
  resume(): Result | undefined {
    this.owned = true;
    return exists(this.path) ? readCheckpoint(this.path) : undefined;
  }

  /** Takes the file over for this run. */
  claim({ shard }: Result): void {
    if (!this.owned) protect(this.path, shard, this.warn);
    this.owned = true;
  }

  save(result: Result): void {
    this.claim(result);
    const begun = performance.now();
    try {
      writeAtomically(this.path, resultToJson(result));
      this.failing = false;
    } catch (error) {
      // The run is worth more than its checkpoint, and the disk may have room again later.
      if (!this.failing) this.warn(`${messageOf(error)}; the run goes on`);
      this.failing = true;
    }
    this.saved = performance.now();
    this.saveMs = this.saved - begun;
  }

  saveIfDue(result: Result): void {
    const now = performance.now();
    const interval = Math.min(LATEST_MS, Math.max(SOONEST_MS, (now - this.started) / 10));
    if (now - this.saved >= Math.max(interval, this.saveMs / SAVING_SHARE)) this.save(result);
  }
}
