import { type CleanedResponse, relativePowers } from '../../channel/measured/clean.js';
import type { SampledResponse } from '../../channel/response.js';

/** What cleaning found in a channel's records, as means over them. */
export interface Cleaning {
  /** How many records show a noise floor. */
  readonly noisy: number;
  /** Of those, the mean power of the noise in dB relative to the peak. */
  readonly floorDb: number | null;
  /** From the start of a record. */
  readonly firstPathNs: number;
  /** The share of a record's energy that was cut. */
  readonly cut: number;
  /** The power around the first path, as recorded and as kept, in dB relative to the highest. */
  readonly profile: {
    readonly startNs: number;
    readonly binNs: number;
    readonly recordedDb: number[];
    readonly keptDb: number[];
    readonly floorDb: number | null;
  };
}

const MOST_BINS = 512;
const LOWEST_DB = -120;

/** Sums the records as they are cleaned, so that none has to be held. */
export class CleaningTally {
  private readonly sums = {
    count: 0,
    noisy: 0,
    floorDb: 0,
    floor: 0,
    firstPathNs: 0,
    cut: 0,
    kept: 0,
  };
  private sampleNs = 0;
  /** Samples before the first path, and for each place: records, recorded power, kept power. */
  private lead = 0;
  private places = [0, 1, 2].map(() => new Float64Array());

  add(
    record: SampledResponse,
    { response, firstPath, floorDb, cut, offset }: CleanedResponse,
    aligned: boolean,
  ): void {
    const { sums } = this;
    if (sums.count++ === 0) {
      this.sampleNs = record.sampleNs;
      this.lead = record.real.length;
      this.places = this.places.map(() => new Float64Array(2 * record.real.length));
    }
    const real = offset ? Float64Array.from(record.real, (value) => value - offset) : record.real;
    const [power] = relativePowers({ real, imag: record.imag });
    const [counts, recorded, kept] = this.places;
    const origin = aligned ? firstPath : 0;
    for (
      let i = Math.max(0, firstPath - this.lead);
      i < Math.min(power.length, firstPath + this.lead);
      i++
    ) {
      const at = i - firstPath + this.lead;
      counts[at]++;
      recorded[at] += power[i];
      if (response.real[i - origin] || response.imag?.[i - origin]) kept[at] += power[i];
    }
    sums.firstPathNs += firstPath * record.sampleNs;
    sums.cut += cut;
    sums.kept += response.real.length + origin - firstPath;
    if (floorDb === null) return;
    sums.noisy++;
    sums.floorDb += floorDb;
    sums.floor += 10 ** (floorDb / 10);
  }

  summary(): Cleaning | undefined {
    const { count, noisy, floorDb, floor, firstPathNs, cut, kept } = this.sums;
    if (count === 0) return undefined;
    const [counts, ...powers] = this.places;
    const span = Math.ceil(kept / count) + 8;
    const from = Math.max(
      this.lead - (span >> 1),
      counts.findIndex((seen) => 2 * seen >= count),
    );
    const to = Math.min(
      this.lead + 3 * span,
      counts.findLastIndex((seen) => 2 * seen >= count) + 1,
    );
    const width = Math.max(1, Math.ceil((to - from) / MOST_BINS));
    const sum = (values: Float64Array, bin: number): number =>
      values.subarray(from + bin * width, from + (bin + 1) * width).reduce((a, b) => a + b, 0);
    const [recorded, remaining] = powers.map((values) =>
      Array.from(
        { length: Math.ceil((to - from) / width) },
        (_, bin) => sum(values, bin) / sum(counts, bin),
      ),
    );
    const top = Math.max(...recorded);
    const inDb = (power: number): number =>
      +Math.max(10 * Math.log10(power / top), LOWEST_DB).toFixed(2);
    return {
      noisy,
      floorDb: noisy > 0 ? floorDb / noisy : null,
      firstPathNs: firstPathNs / count,
      cut: cut / count,
      profile: {
        startNs: (from - this.lead) * this.sampleNs,
        binNs: width * this.sampleNs,
        recordedDb: recorded.map(inDb),
        keptDb: remaining.map(inDb),
        floorDb: noisy > 0 ? inDb(floor / noisy) : null,
      },
    };
  }
}
