import { version } from '../../package.json';
import { FileError, InputError } from '../core/errors.js';
import type { CurveSettings } from '../scenario/settings.js';
import { firstDifference, versionNotes } from './compare.js';
import { faultNotes, isFaultNote, isFaulty } from './faults.js';
import { addTally, emptyTally, isPrecise, toPoint } from './point.js';
import { type Point, RESULT_FORMAT, type Result } from './result.js';

const NOT_MERGED =
  'its batches are not mixed with others, so resume the older shards, which runs them again, and merge anew';

/** A list of integers with its runs written as ranges: "0, 3-5". */
export function listRanges(values: readonly number[]): string {
  const starts = values.filter((value, i) => values[i - 1] !== value - 1);
  const ends = values.filter((value, i) => values[i + 1] !== value + 1);
  return starts
    .map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`))
    .join(', ');
}

/** Faulty batches are left out. Where there are no others they stand, but not as reliable. */
function mergeSound(points: readonly Point[], settings: CurveSettings): Point {
  const sound = points.filter((point) => !isFaulty(settings, point));
  if (sound.length === points.length || sound.some(({ sums }) => sums.batches > 0)) {
    return mergePoints(sound, settings);
  }
  return { ...mergePoints(points, settings), reliable: false };
}

function mergePoints(points: readonly Point[], { precision, stopOn }: CurveSettings): Point {
  const tally = emptyTally(points[0].snrDb);
  for (const point of points) addTally(tally, point);
  const shortfall = points.find(({ stop }) => stop !== 'precision')?.stop ?? 'shards';
  // The bits only cap the effective count of bit errors, and no symbol holds more than 31.
  const bits = points[0].ber === null ? null : 31;
  const stop = isPrecise(tally, precision, stopOn === 'ber' ? bits : null)
    ? 'precision'
    : shortfall;
  const merged = toPoint(tally, stop === 'running' ? 'aborted' : stop, bits);
  return points.some(({ fromFormat }) => fromFormat) ? { ...merged, fromFormat: 1 } : merged;
}

/** Adds the shards' sums, point by point. `names` stand for the shards in messages. */
export function mergeShards(shards: readonly Result[], names: readonly string[] = []): Result {
  if (shards.length === 0) throw new InputError('shards', shards, 'at least one result');
  const [first] = shards;
  const nameOf = (i: number): string => names[i] ?? `result ${i}`;
  const seen = new Map<number, number>();
  for (const [i, result] of shards.entries()) {
    const { shard } = result;
    if (!shard) throw new FileError(`${nameOf(i)} is not a shard: run it with --shard I/N`);
    const difference =
      shard.count === first.shard?.count
        ? firstDifference(result.curves, first.curves)
        : `${shard.count} shards, not ${first.shard?.count}`;
    if (difference)
      throw new FileError(`${nameOf(i)} is of another run than ${nameOf(0)}: it has ${difference}`);
    const twin = seen.get(shard.index);
    if (twin !== undefined)
      throw new FileError(`${nameOf(twin)} and ${nameOf(i)} are both shard ${shard.index}`);
    seen.set(shard.index, i);
  }
  const count = first.shard?.count ?? 0;
  const indices = Array.from({ length: count }, (_, index) => index);
  const missing = indices.filter((index) => !seen.has(index));
  const notes =
    missing.length > 0 ? [`Of ${count} shards, these are missing: ${listRanges(missing)}.`] : [];
  notes.push(
    ...versionNotes(
      shards.map((shard) => shard.version),
      version,
    ),
  );
  // In the order of their indices, so that the order of the files changes no digit.
  const ordered = indices.flatMap((index) => shards[seen.get(index) ?? -1] ?? []);
  return {
    format: RESULT_FORMAT,
    version,
    merged: { count, missing },
    curves: ordered[0].curves.map((curve, c) => ({
      ...curve,
      notes: [
        ...new Set(
          ordered.flatMap(({ curves }, i) =>
            curves[c].notes.filter((note) => i === 0 || isFaultNote(note)),
          ),
        ),
        ...notes,
        ...faultNotes(
          ordered.map(({ curves }) => curves[c]),
          NOT_MERGED,
        ),
      ],
      points: curve.points.map((_, p) =>
        mergeSound(
          ordered.map(({ curves }) => curves[c].points[p]),
          curve.scenario,
        ),
      ),
    })),
  };
}
