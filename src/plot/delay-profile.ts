import type { ChannelStatistics } from '../analysis/channel-statistics.js';
import type { Cleaning } from '../formats/channel/cleaning.js';
import type { Chart, Series } from './chart.js';

const FLOOR_DB = -50;

/** The records before and after the noise gate, with the floor and the first path. */
function cleaningChart({ profile, floorDb, firstPathNs, cut }: Cleaning, label: string): Chart {
  const { startNs, binNs, recordedDb, keptDb } = profile;
  const lowest = 10 * Math.floor((profile.floorDb ?? FLOOR_DB) / 10 - 1.5);
  const line = (name: string, points: Series['points']): Series => ({
    label: name,
    points,
    markers: false,
  });
  const pointsOf = (levels: number[]): Series['points'] =>
    levels.map((level, bin) => ({ x: startNs + bin * binNs, y: Math.max(level, lowest) }));
  const ends = [startNs, startNs + (recordedDb.length - 1) * binNs];
  return {
    series: [
      line(`${label}: kept, ${(100 * cut).toFixed(1)}% of the energy cut`, pointsOf(keptDb)),
      line('as recorded', pointsOf(recordedDb)),
      line(
        `noise floor, ${(-(floorDb ?? 0)).toFixed(1)} dB below a record's peak`,
        ends.map((x) => ({ x, y: profile.floorDb ?? lowest })),
      ),
      line(
        `first path, ${+firstPathNs.toPrecision(4)} ns into the record`,
        [lowest, 0].map((y) => ({ x: 0, y })),
      ),
    ],
    xLabel: 'Delay after the first path (ns)',
    yLabel: 'Power relative to the peak (dB)',
    yRange: [lowest, 0],
  };
}

/** The mean power delay profile in dB below its peak, as far as it stays above the floor. */
export function delayProfileChart(
  { profile, responses, cleaning }: ChannelStatistics & { readonly cleaning?: Cleaning },
  label: string,
): Chart {
  const over = responses > 1 ? `, mean of ${responses} responses` : '';
  if (cleaning?.noisy) return cleaningChart(cleaning, label + over);
  const peak = Math.max(...profile.energy);
  const levels = profile.energy.map((energy) => Math.max(10 * Math.log10(energy / peak), FLOOR_DB));
  const shown = levels.slice(0, levels.findLastIndex((level) => level > FLOOR_DB) + 1);
  const points = shown.map((y, bin) => ({ x: bin * profile.binNs, y }));
  return {
    series: [{ label: label + over, points, markers: false }],
    xLabel: 'Delay (ns)',
    yLabel: `Power in ${+profile.binNs.toPrecision(3)} ns, relative to the peak (dB)`,
    yRange: [FLOOR_DB, 0],
  };
}
