// One file's records through the noise gate.
import {
  type CleanedResponse,
  cleanResponse,
  SHORTEST_RECORD,
} from '../../channel/measured/clean.js';
import { showsPulse } from '../../channel/measured/oversampled.js';
import { listed } from '../containers/source.js';
import type { CleaningTally } from './cleaning.js';
import type { ChannelSource, RawResponse } from './source.js';

/** A response on an even grid. */
export interface GridRecord {
  readonly raw: RawResponse;
  readonly stepNs: number;
}

const RECORDS_SAMPLED = 16;

function clean({ raw, stepNs }: GridRecord, source: ChannelSource): CleanedResponse {
  const { gate, align } = source.options;
  const { real, imag, firstPath, threshold } = raw;
  const gateDb = typeof gate === 'number' ? gate : undefined;
  return cleanResponse({ sampleNs: stepNs, real, imag }, { gateDb, threshold, firstPath, align });
}

/** Whether evenly spaced values with times were recorded, and so include the pulse. */
export function areRecorded(records: readonly GridRecord[], source: ChannelSource): boolean {
  const some = records.slice(0, RECORDS_SAMPLED);
  const plain = source.withOptions({ gate: undefined });
  const isRecorded = (record: GridRecord): boolean =>
    record.raw.real.length >= SHORTEST_RECORD &&
    (showsPulse({ ...record.raw, sampleNs: record.stepNs }) ||
      clean(record, plain).floorDb !== null);
  return 2 * some.filter(isRecorded).length > some.length;
}

/** Undefined for a record that holds only noise, where the others show that the file has noise. */
export function gateRecords(
  records: readonly GridRecord[],
  source: ChannelSource,
  tally: CleaningTally,
): (CleanedResponse | undefined)[] {
  const { gate, align = true } = source.options;
  const cleaned = records.map((record) => clean(record, source));
  const count = (test: (one: CleanedResponse, raw: RawResponse) => boolean): number =>
    cleaned.filter((one, i) => test(one, records[i].raw)).length;
  const buried = records.filter((_, i) => cleaned[i].buried).map(({ raw }) => raw.label);
  const noisy = count(({ floorDb, buried }) => floorDb !== null && !buried);
  const isGated = (raw: RawResponse): boolean =>
    typeof gate === 'number' || raw.threshold !== undefined;
  const skips = noisy >= buried.length || records.some(({ raw }) => isGated(raw));
  if (skips && buried.length === records.length) {
    throw source.error(
      'no sample of it lies above the gate; give a lower --gate DB, or --gate off',
    );
  }
  if (skips) source.skip(buried.length, `${listed(buried)} (only noise)`);
  else {
    source.note(
      `No path stands out in ${listed(buried)}, which may be only noise; it was left whole.`,
    );
  }
  if (count(({ offset }) => offset !== 0) > 0)
    source.note('A constant offset was taken off the samples.');
  if (
    count(
      (one, { firstPath }) => !one.buried && firstPath !== undefined && firstPath !== one.firstPath,
    ) > 0
  ) {
    source.note(
      'Where the samples do not bear out the stated first path, their own leading edge was taken.',
    );
  }
  if (count(({ floorDb, cut }, raw) => (floorDb !== null || isGated(raw)) && cut > 0) > 0) {
    const stated = gate === undefined && records.some(({ raw }) => raw.threshold !== undefined);
    source.note(
      `What lies ${stated ? "below the file's own threshold" : 'in the noise'} was cut; --gate DB sets a threshold, and --gate off keeps the noise.`,
    );
  } else if (count(({ cut }, raw) => cut > 1e-3 && raw.firstPath === undefined) > 0) {
    source.note(
      'What comes before the first sample within 20 dB of the peak was cut; --no-align keeps it.',
    );
  }
  return cleaned.map((one, i) => {
    if (one.buried && skips) return undefined;
    const { raw, stepNs } = records[i];
    tally.add({ sampleNs: stepNs, real: raw.real, imag: raw.imag }, one, align);
    return one;
  });
}
