import type { ChannelStatistics } from '../../analysis/channel-statistics.js';
import { plural } from '../containers/source.js';
import { alignColumns } from '../table.js';
import type { Cleaning } from './cleaning.js';

/** What `ppm-stc channel` tells of a channel. */
export interface ChannelReport extends ChannelStatistics {
  readonly channel: string;
  readonly skipped: number;
  readonly notes: readonly string[];
  readonly cleaning?: Cleaning;
}

function rounded(value: number): string {
  return value >= 1000 ? value.toFixed(0) : value.toPrecision(3);
}

function cleaningLines(
  { noisy, floorDb, firstPathNs, cut }: Cleaning,
  responses: number,
): string[] {
  const some = noisy < responses ? `, in ${noisy} of them` : '';
  return [
    `  noise floor        ${floorDb === null ? 'none' : `${(-floorDb).toFixed(1)} dB below the peak${some}`}`,
    `  first path         ${rounded(firstPathNs)} ns into the record`,
    `  energy cut         ${(100 * cut).toFixed(1)}%`,
  ];
}

export function channelReportToTable(report: ChannelReport): string {
  const { responses, skipped, sampleNs, rake, window } = report;
  const period = sampleNs ? `, ${+sampleNs.toPrecision(5)} ns apart` : '';
  const tap = `${report.complex ? 'complex' : 'real'} ${report.kind === 'rays' ? 'ray' : 'sample'}`;
  const taps = plural(Number(rounded(report.taps)), tap);
  const summary = [
    `${report.channel}: ${plural(responses, 'response')}, ${skipped} skipped`,
    '',
    `Means over the responses (${taps}${period}):`,
    `  energy             ${rounded(report.energy)}`,
    `  mean excess delay  ${rounded(report.meanExcessDelayNs)} ns`,
    `  RMS delay spread   ${rounded(report.rmsDelaySpreadNs)} ns`,
    ...(report.cleaning ? cleaningLines(report.cleaning, responses) : []),
  ];
  const rakeRows = rake.map(({ fingers, energy }) => [`${fingers}`, energy.toFixed(3)]);
  const windowRows = window.map(({ windowNs, energy }) => [`${windowNs}`, energy.toFixed(3)]);
  const blocks = [
    summary.join('\n'),
    alignColumns([['fingers', 'energy captured'], ...rakeRows]),
    alignColumns([['window (ns)', 'energy captured'], ...windowRows]),
    report.notes.map((note) => `Note: ${note}`).join('\n'),
  ];
  return `${blocks
    .map((block) => block.trimEnd())
    .join('\n\n')
    .trimEnd()}\n`;
}
